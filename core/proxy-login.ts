/** A proxy that asks for a login, when the app has none that it accepts. */
export interface ProxyChallenge {
  /** As HOST:PORT. */
  address: string;
  /** Where the login that it last refused came from, if it was sent one. */
  refused: 'variable' | 'keychain' | null;
}
