name: Test, build and release
on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:
permissions:
  contents: read
defaults:
  run:
    shell: bash

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
          cache: npm
      - name: Check that the tag names this version
        if: github.ref_type == 'tag'
        run: test "$GITHUB_REF_NAME" = "v$(node -p "require('./package.json').version")"
      - run: npm ci
      - name: Get the official Electron, so that the fallback is never used
        run: npx --no install-electron
      - name: Let Chromium's sandbox use user namespaces, which Ubuntu restricts
        if: runner.os == 'Linux'
        run: sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
      - run: npm test
      - if: runner.os == 'Linux'
        run: npm run test:relay && npm run test:network && npm run test:install && npm run test:wayland

      - name: Build the installers, signed where a tag has the certificates
        env:
          HOMEPAGE: ${{ github.server_url }}/${{ github.repository }}
          CERTIFICATE: ${{ github.ref_type == 'tag' && (runner.os == 'macOS' && secrets.MAC_CERTIFICATE || runner.os == 'Windows' && secrets.WINDOWS_CERTIFICATE) || '' }}
          PASSWORD: ${{ runner.os == 'macOS' && secrets.MAC_CERTIFICATE_PASSWORD || secrets.WINDOWS_CERTIFICATE_PASSWORD }}
          APPLE_ID: ${{ secrets.APPLE_ID }}
          APPLE_APP_SPECIFIC_PASSWORD: ${{ secrets.APPLE_APP_SPECIFIC_PASSWORD }}
          APPLE_TEAM_ID: ${{ secrets.APPLE_TEAM_ID }}
        # electron-builder takes an empty CSC_LINK for a path, so it is set only when there is a certificate.
        run: |
          if [ -n "$CERTIFICATE" ]; then
            export CSC_LINK="$CERTIFICATE" CSC_KEY_PASSWORD="$PASSWORD"
          else
            export CSC_IDENTITY_AUTO_DISCOVERY=false
            unset APPLE_ID APPLE_APP_SPECIFIC_PASSWORD APPLE_TEAM_ID
          fi
          npm run package

      - name: Smoke-test the deb and the AppImage
        if: runner.os == 'Linux'
        run: |
          sudo apt-get install -y ./release/*.deb
          node scripts/smoke.js /usr/bin/ztm
          image=$(realpath release/*.AppImage)
          (cd "$RUNNER_TEMP" && "$image" --appimage-extract > /dev/null)
          ln -s "$image" "$RUNNER_TEMP/squashfs-root/resources/bin/app"
          node scripts/smoke.js "$RUNNER_TEMP/squashfs-root/resources/bin/ztm"
      - name: Smoke-test both dmgs, the Intel one under Rosetta
        if: runner.os == 'macOS'
        run: |
          for image in release/*.dmg; do
            mount=$(mktemp -d) copy=$(mktemp -d)
            hdiutil attach "$image" -nobrowse -mountpoint "$mount"
            cp -R "$mount/Token Manager for Zoho.app" "$copy"
            hdiutil detach "$mount"
            node scripts/smoke.js "$copy/Token Manager for Zoho.app/Contents/Resources/bin/ztm"
          done
      - name: Smoke-test the Windows installer and its Path entry
        if: runner.os == 'Windows'
        shell: pwsh
        run: |
          $folder = "$env:RUNNER_TEMP\app"
          $onPath = { [Environment]::GetEnvironmentVariable('Path', 'User') -split ';' -contains "$folder\resources\bin" }
          Start-Process -Wait (Get-Item release\*.exe) "/S /currentuser /D=$folder"
          if (-not (& $onPath)) { throw 'ztm is not on the Path.' }
          node scripts/smoke.js "$folder\resources\bin\ztm.exe"
          if ($LASTEXITCODE) { exit $LASTEXITCODE }
          Start-Process -Wait (Get-Item "$folder\Uninstall*.exe") "/S /currentuser _?=$folder"
          if (& $onPath) { throw 'ztm is still on the Path.' }

      - uses: actions/upload-artifact@v4
        with:
          name: installers-${{ matrix.os }}
          if-no-files-found: error
          path: |
            release/*.dmg
            release/*.exe
            release/*.AppImage
            release/*.deb

  release:
    if: github.ref_type == 'tag'
    needs: build
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          pattern: installers-*
          merge-multiple: true
      - run: sha256sum -- * > SHA256SUMS
      - run: gh release create "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY" --verify-tag --generate-notes -- *
        env:
          GH_TOKEN: ${{ github.token }}
