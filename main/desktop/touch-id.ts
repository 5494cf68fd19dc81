import { systemPreferences } from 'electron';

/** Asked anew each time, because closing a laptop's lid takes its sensor away. */
export const usesTouchId = () => process.platform === 'darwin' && systemPreferences.canPromptTouchID();
