/**
 * An AppImage runs from a temporary mount, so its own path is the one that lasts. A terminal inside another AppImage
 * hands down that one's variables, so they count only if the app runs from the mount that they name.
 */
export function appImagePath({ APPIMAGE, APPDIR }: NodeJS.ProcessEnv, execPath: string): string | null {
  const mount = APPDIR?.replace(/\/+$/, '');
  return APPIMAGE && mount && execPath.startsWith(`${mount}/`) ? APPIMAGE : null;
}
