export default {
  projects: ['e2e', 'install', 'wine', 'wayland'].map((name) => ({ name, testDir: `tests/${name}` })),
  // The tests share one clipboard and one keyboard focus.
  workers: 1,
  // A real desktop can drop an event. A test that needs its second try is listed as flaky.
  retries: 1,
  timeout: 90_000,
  expect: { timeout: 10_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
};
