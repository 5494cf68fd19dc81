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

mac:
  target: dmg
  category: public.app-category.developer-tools

win:
  target: nsis
nsis:
  oneClick: false
  deleteAppDataOnUninstall: false

linux:
  target: [AppImage, deb]
  executableName: zoho-token-manager
  category: Development
  maintainer: Token Manager for Zoho contributors
  synopsis: Zoho OAuth tokens, kept in the system keychain
  syncDesktopName: true
deb:
  depends: [libsecret-1-0, libgtk-3-0, libnss3, libasound2, libgbm1, libnotify4, libxss1, xdg-utils]
  recommends: [gnome-keyring]
