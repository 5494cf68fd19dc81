/**
 * On Windows, Electron's first notification adds the executable to the Start menu. For npm's copy of the app, that
 * would be an entry named "Electron" which does not open the app.
 */
export const mayUseNotifications = (platform: string, packaged: boolean) => packaged || platform !== 'win32';
