const OFFICIAL_ELECTRON_MAJOR = 45;

/** No fuse covers these. Each lets another program drive the page, read what is sent, or run its own code in the app. */
const OPENING_SWITCHES = [
  'remote-debugging-port',
  'remote-debugging-pipe',
  'js-flags',
  'log-net-log',
  'ssl-key-log-file',
  'ignore-certificate-errors',
  'ignore-certificate-errors-spki-list',
  'browser-subprocess-path',
  'renderer-cmd-prefix',
  'utility-cmd-prefix',
  'zygote-cmd-prefix',
  'gpu-launcher',
];

interface Launch {
  packaged: boolean;
  electron: string;
  allowFallback: boolean;
  hasSwitch: (name: string) => boolean;
}

/** Why a packaged app, started this way, may not open real tokens. The launcher speaks for an unpackaged one. */
export function refusalOfRealTokens({ packaged, electron, allowFallback, hasSwitch }: Launch) {
  if (!packaged) return null;
  const opening = OPENING_SWITCHES.find(hasSwitch);
  if (opening)
    return {
      message: `The app does not open real tokens with --${opening}, which would let another program take them.`,
      next: 'Start it without that, or add --demo.',
    };
  if (parseInt(electron) >= OFFICIAL_ELECTRON_MAJOR || allowFallback) return null;
  return {
    message: 'This copy was built on the fallback Electron, which is old and unofficial.',
    next: 'Start it with --demo, or set ZTM_ALLOW_FALLBACK=1 to use it for real tokens.',
  };
}
