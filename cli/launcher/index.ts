// What the project's own scripts use.
export { ensureLibraries } from './libraries';
export { openApp } from './open-app';
export { cacheDirectory } from './paths';
export { ensureRuntime } from './runtime';
export { assertSandboxCanStart, settingToAllowNamespaces } from './sandbox';
export { ensureSystemPackages } from './system-packages';
