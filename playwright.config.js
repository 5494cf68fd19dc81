import { readFileSync } from 'node:fs';

// A test needs the clipboard, the keyboard focus and the keyring to itself, so each worker has a desktop of its own.
const desktops = process.env.TEST_DESKTOPS?.split(':') ?? [];
const own = desktops[process.env.TEST_PARALLEL_INDEX];
for (const line of own ? readFileSync(`${own}/environment`, 'utf8').split('\0') : []) {
  const [, name, value] = /^(HOME|XDG_RUNTIME_DIR|DISPLAY|XAUTHORITY|DBUS_SESSION_BUS_ADDRESS)=(.*)$/s.exec(line) ?? [];
  if (name) process.env[name] = value;
}

export default {
  projects: ['e2e', 'network', 'install', 'wine', 'wayland', 'soak'].map((name) => ({
    name,
    testDir: `tests/${name}`,
    fullyParallel: name === 'e2e',
  })),
  workers: Math.max(1, desktops.length),
  // Many of these are tests of races, which a second try would hide.
  retries: 0,
  timeout: 90_000,
  expect: { timeout: 10_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
};
