/** The appId in electron-builder.yml. */
export const APP_ID = 'org.zoho-token-manager.app';

/** Windows would otherwise name the entry after the model ID of the moment. Electron quotes the arguments itself. */
export const loginSettings = (platform: string, openAtLogin: boolean, args: string[]) =>
  platform === 'win32' ? { openAtLogin, args, name: APP_ID } : { openAtLogin };

/** Electron reads this path as a command line. Without quotes it ends at the first space, and no entry is found. */
export const windowsLoginQuery = (executable: string) => ({ path: `"${executable}"` });

/** Why macOS, by the status that it reports, will not start the app although it was asked to. */
export function loginRefusal(status: string | undefined) {
  if (status === 'enabled') return null;
  return status === 'requires-approval'
    ? {
        message: 'macOS wants your approval before the app may start at login.',
        next: 'Allow it in System Settings, under General and Login Items, then turn this on again.',
      }
    : {
        message: 'macOS did not add the app to the login items, as can happen with an unsigned app.',
        next: 'Add it yourself in System Settings, under General and Login Items.',
      };
}

/** The Desktop Entry format unescapes an Exec line twice: as a string, then as quoted arguments. */
const desktopArgument = (text: string) =>
  `"${text
    .replace(/["`$\\]/g, '\\$&')
    .replaceAll('\\', '\\\\')
    .replaceAll('\n', '\\n')
    .replaceAll('%', '%%')}"`;

export const execLine = (command: string[]) => `Exec=${command.map(desktopArgument).join(' ')}`;
