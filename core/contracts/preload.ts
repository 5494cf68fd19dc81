/**
 * Main tells the preload script the names of the actions, with commas, after this flag. So a preload script that an
 * update has replaced still fits the running app.
 */
export const ACTIONS_FLAG = '--ztm-actions=';
