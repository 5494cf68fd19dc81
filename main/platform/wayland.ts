/** Also when the app itself runs on XWayland, whose clipboard reaches the desktop's only while an X window has focus. */
export const usesWayland = (platform: string, env: NodeJS.ProcessEnv) =>
  platform === 'linux' && Boolean(env.WAYLAND_DISPLAY || env.XDG_SESSION_TYPE === 'wayland');
