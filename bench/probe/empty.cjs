// @ts-check
// The yardstick: one window of the app's size with nothing in it. For the copy measure alone it gets a bare IPC call.
const path = require('node:path');
const { app, BrowserWindow, clipboard, ipcMain } = require('electron');

app.setPath('userData', String(process.env.ZTM_HOME));
void app.whenReady().then(() => {
  ipcMain.handle('copy', () => clipboard.writeText(`1000.${'a'.repeat(32)}.${'b'.repeat(32)}`));
  const webPreferences = process.env.PROBE_IPC ? { preload: path.join(__dirname, 'empty-preload.cjs') } : {};
  return new BrowserWindow({ width: 1120, height: 780, webPreferences }).loadFile(path.join(__dirname, 'empty.html'));
});
