/** A lock suggests a password, so every place that shows it says what unlocking really takes. */
export const whoCanUnlock = (touchId: boolean) =>
  touchId ? 'Unlocking asks for Touch ID.' : 'Anyone at this desktop can unlock. The app asks for no password.';
