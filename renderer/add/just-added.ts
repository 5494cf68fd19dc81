// What follows a new grant on the token's page: its first test, its name, and the scopes that it did not get.
import { scopesLacking } from '../../core/scopes/granted';
import { shorten } from '../../core/text/clean';
import { LIMITS } from '../../core/limits';
import type { TokenView } from '../../core/tokens';
import { uniqueName } from '../../core/unique-name';
import { attempt } from '../actions';
import { call } from '../api';
import { runTest } from '../detail/test-run';
import { index, selected } from '../state';
import { Store } from '../store';

/** Scopes that the user entered, and that Zoho says the grant does not have. */
export const scopesNotGranted = new Store<{ tokenId: string; scopes: string[] } | null>(null);

/** A token that the user did not name, and the names that the app has given it. */
let unnamed: { tokenId: string; names: string[]; organizationName: string } | null = null;

export function followNewGrant(token: TokenView, entered: { scopes: string[]; isUnnamed: boolean }): void {
  const lacking = token.scopesConfirmed ? scopesLacking(token.scopes, entered.scopes) : [];
  scopesNotGranted.set(lacking.length > 0 ? { tokenId: token.id, scopes: lacking } : null);
  unnamed = entered.isUnnamed ? { tokenId: token.id, names: [token.name], organizationName: '' } : null;
  if (token.health === 'ok') void runTest(token.id, { wasJustIssued: true });
}

/** A name that has been copied into a command must not change by itself. */
export function keepName(): void {
  unnamed = null;
}

async function takeOrganizationName(token: TokenView | null): Promise<void> {
  if (!unnamed) return;
  // Once the user has gone on to another token, or has renamed this one, scripts may rely on its name.
  if (token?.id !== unnamed.tokenId || !unnamed.names.includes(token.name)) return keepName();
  const organizationName = token.organizations[0]?.name;
  if (!organizationName || organizationName === unnamed.organizationName) return;

  const others = index.all.filter(({ id }) => id !== token.id);
  const name = uniqueName(shorten(organizationName, LIMITS.nameLength), others);
  unnamed.organizationName = organizationName;
  unnamed.names.push(name);
  await call('rename', { id: token.id, name });
}

selected.subscribe(() => void attempt(takeOrganizationName(selected.value), 'The token keeps its first name'));
