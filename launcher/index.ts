// What the project's own scripts use.
export { openApp } from './open-app';
export { cacheDirectory } from './paths';
export { ensureRuntime } from './runtime';
export { assertSandboxCanStart } from './sandbox';
export { ELECTRON_PACKAGES, ensureSystemPackages } from './system-packages';
