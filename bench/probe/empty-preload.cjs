// @ts-check
const { contextBridge, ipcRenderer } = require('electron');

contextBridge.exposeInMainWorld('copy', () => ipcRenderer.invoke('copy'));
