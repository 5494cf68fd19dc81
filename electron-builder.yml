appId: org.zoho-token-manager.app
productName: Token Manager for Zoho
icon: assets/icon-large.png
directories:
  output: release
artifactName: ${name}-${version}-${os}-${arch}.${ext}
publish: null
electronLanguages: [en-US]

# Everything but keytar is bundled, and keytar ships a binary for each system.
npmRebuild: false
files:
  - dist/{main,preload,renderer}/**
  - LICENSE
  - '!node_modules/{electron,node-addon-api}/**'
  - '!node_modules/**/keytar/{src,script,build}/**'
  - '!node_modules/**/keytar/prebuilds/!(${platform}-*)/**'
asarUnpack:
  - '**/*.node'

electronFuses:
  # Each of these would let another program run its own code under this app's keychain permission.
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  onlyLoadAppFromAsar: true
  enableEmbeddedAsarIntegrityValidation: true
  # The page comes from app://, never file://.
  grantFileProtocolExtraPrivileges: false
  # The app stores no cookies, and encrypting them would add a keychain prompt.
  enableCookieEncryption: false
  loadBrowserProcessSpecificV8Snapshot: false
  resetAdHocDarwinSignature: true

# scripts/package.js adds the relay, as resources/bin.

mac:
  target: [{ target: dmg, arch: [arm64, x64] }]
  minimumSystemVersion: '13.0'
  category: public.app-category.developer-tools

win:
  target: nsis
nsis:
  oneClick: false
  deleteAppDataOnUninstall: false
  include: scripts/packaging/installer.nsh

# The default AppImage runtime needs libfuse2, which current systems lack, and its menu entry turns the sandbox off.
toolsets:
  appimage: 1.0.3
# scripts/deb.js makes the deb.
linux:
  target: AppImage
  executableName: zoho-token-manager
  category: Development
  synopsis: Zoho OAuth tokens, kept in the system keychain
  syncDesktopName: true
