// @ts-check
// Makes the deb from electron-builder's unpacked app. Its own deb target downloads fpm, which neither npm nor apt has.
import { execFileSync } from 'node:child_process';
import {
  chmodSync,
  copyFileSync,
  cpSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { root } from './setup.js';

const { name, version, description } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
// No space: Chromium's set-uid sandbox helper cannot run from a path that has one.
const APP_FOLDER = `/opt/${name}`;
const ARCHITECTURE = process.arch === 'x64' ? 'amd64' : process.arch;

const DEPENDS = [
  'libgtk-3-0t64 | libgtk-3-0',
  'libnss3',
  // On Ubuntu 24.04 the old name is also provided by another package, which lacks symbols Electron needs.
  'libasound2t64 | libasound2',
  'libgbm1',
  'libudev1',
  'libsecret-1-0',
  'dbus-bin | dbus',
  'xdg-utils',
];
const RECOMMENDS = [
  'gnome-keyring | libkf6wallet6 | libkf5wallet-bin | keepassxc',
  'libnotify4',
  'wl-clipboard',
  'xvfb',
  'xauth',
];

const FILES = {
  [`usr/bin/${name}`]: `scripts/packaging/${name}`,
  [`usr/share/applications/${name}.desktop`]: `scripts/packaging/${name}.desktop`,
  [`usr/share/icons/hicolor/scalable/apps/${name}.svg`]: 'assets/icon.svg',
  [`usr/share/icons/hicolor/128x128/apps/${name}.png`]: 'assets/icon.png',
  [`usr/share/doc/${name}/copyright`]: 'LICENSE',
};

/** @typedef {{ official: boolean }} Runtime */

const COMPLETIONS = {
  bash: 'usr/share/bash-completion/completions/ztm',
  zsh: 'usr/share/zsh/vendor-completions/_ztm',
  fish: 'usr/share/fish/vendor_completions.d/ztm.fish',
};

/**
 * @param {string} stage
 * @param {Runtime} runtime
 */
function control(stage, runtime) {
  const fields = {
    Package: name,
    Version: version.replace('-', '~'),
    Architecture: ARCHITECTURE,
    Maintainer: process.env.MAINTAINER || 'Token Manager for Zoho contributors',
    'Installed-Size': parseInt(execFileSync('du', ['-sk', stage], { encoding: 'utf8' })),
    Depends: DEPENDS.join(', '),
    Recommends: RECOMMENDS.join(', '),
    Section: 'devel',
    Priority: 'optional',
    ...(process.env.HOMEPAGE && { Homepage: process.env.HOMEPAGE }),
    Description: [
      'Zoho OAuth tokens, kept in the system keychain',
      description,
      ...(runtime.official ? [] : ['This build holds the fallback runtime, and is for trying the app only.']),
    ].join('\n '),
  };
  return Object.entries(fields)
    .map(([field, value]) => `${field}: ${value}\n`)
    .join('');
}

/**
 * It has no maintainer scripts, and owns no file in anyone's home, so installing or removing it cannot touch tokens.
 * @param {string} unpacked
 * @param {string} folder
 * @param {Runtime} runtime
 */
export function buildDeb(unpacked, folder, runtime) {
  const stage = mkdtempSync(join(tmpdir(), 'ztm-deb-'));
  /** @param {string} path */
  function placeFor(path) {
    mkdirSync(dirname(join(stage, path)), { recursive: true });
    return join(stage, path);
  }
  const deb = join(folder, `${name}_${version}_${ARCHITECTURE}.deb`);
  try {
    cpSync(unpacked, placeFor(APP_FOLDER), { recursive: true });
    for (const [path, source] of Object.entries(FILES)) copyFileSync(join(root, source), placeFor(path));
    for (const [shell, path] of Object.entries(COMPLETIONS))
      copyFileSync(join(unpacked, `resources/bin/answers/completion-${shell}`), placeFor(path));
    symlinkSync(`${APP_FOLDER}/resources/bin/ztm`, placeFor('usr/bin/ztm'));
    const fields = control(stage, runtime);
    writeFileSync(placeFor('DEBIAN/control'), fields);
    execFileSync('chmod', ['-R', 'u=rwX,go=rX', stage]);
    // The sandbox falls back on this helper where user namespaces are restricted, as on Ubuntu 24.04.
    chmodSync(join(stage, APP_FOLDER, 'chrome-sandbox'), 0o4755);
    const level = runtime.official ? '-z6' : '-z1';
    execFileSync('dpkg-deb', ['--root-owner-group', '-Zxz', level, '--build', stage, deb], { stdio: ['ignore', 2, 2] });
    return deb;
  } finally {
    rmSync(stage, { recursive: true, force: true });
  }
}
