/**
 * With a variable of this name set, the desktop app prints this word once its page has loaded. That is how the launcher
 * tells an Electron that cannot start from one that failed later.
 */
export const STARTED_SIGNAL = 'QUADRILLE_STARTED'
