// How the launcher and the app that it started agree on a restart. The app cannot restart itself there, since it ends
// with the launcher, and may run on the launcher's virtual display.

export const FROM_LAUNCHER_FLAG = '--from-launcher';
export const RESTART_EXIT_CODE = 75;
