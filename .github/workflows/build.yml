name: Test and build
on:
  push:
    branches: [main]
  pull_request:
permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
          cache: npm
      - run: npm ci
      - name: Get the official Electron, so that the fallback is never used
        run: npx --no install-electron
      - name: Set up the Linux desktop
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install -y xvfb xauth dbus gnome-keyring libsecret-1-0 libsecret-tools xclip libgtk-3-0t64 libnss3 libasound2t64 libgbm1 libnotify4 libxss1 fonts-dejavu-core
          # Chromium's sandbox needs user namespaces, which Ubuntu restricts.
          sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
      - run: npm test
      - if: runner.os == 'Linux'
        run: npm run test:install
      - run: npm run package
        env:
          CSC_IDENTITY_AUTO_DISCOVERY: false
          HOMEPAGE: ${{ github.server_url }}/${{ github.repository }}
      - uses: actions/upload-artifact@v4
        with:
          name: installers-${{ matrix.os }}
          if-no-files-found: error
          path: |
            release/*.dmg
            release/*.exe
            release/*.AppImage
            release/*.deb
