// The ways to get a token: what each asks for, and the request that it makes of the form.
import type { ComponentChildren } from 'preact';
import type { NewToken } from '../../core/contracts/ipc';
import { usesClient, type ClientType, type SavedClient, type TokenView } from '../../core/tokens';
import { TextField } from '../ui/fields';

export type MethodName = NewToken['grant']['kind'];

export interface MethodProps {
  /** A link that helps to get the value. */
  source: ComponentChildren;
  codeHint: string;
  /** What is known from the saved client, or from the token being reconnected. */
  known: { redirectUri?: string; orgId?: string };
}

interface Method {
  label: string;
  submit: string;
  /** Set for those that wait for a sign-in. */
  type?: ClientType;
  /** Its scopes are still to be asked for, and no organization is named beforehand. */
  makesNewGrant?: true;
  /** What to do at Zoho in the form's second, third and fourth steps. */
  guide: { scopes: ComponentChildren; client: ComponentChildren; grant: ComponentChildren };
  Fields: (props: MethodProps) => ComponentChildren;
  grant: (value: (field: string) => string) => NewToken['grant'];
}

function RedirectField({ source, known }: MethodProps) {
  return (
    <TextField
      // Another saved client brings its own.
      key={known.redirectUri}
      label="Redirect URI"
      name="redirectUri"
      kind="id"
      initial={known.redirectUri}
      placeholder="http://localhost:8765/callback"
      aside={source}
      hint="Exactly as registered for the client. It must be on localhost."
    />
  );
}

const clientGuide = (type: string) => (
  <>
    In the console, choose <b>Add Client</b>, then <b>{type}</b>. Its <b>Client Secret</b> tab has the ID and the
    secret.
  </>
);

const signInGuide = (type: string, grant = 'Your browser opens Zoho’s page. Sign in there, and accept.') => ({
  scopes: 'Choose what the token may do. Zoho will ask you to accept these scopes.',
  client: clientGuide(type),
  grant,
});

export const METHODS: Record<MethodName, Method> = {
  'grant-code': {
    label: 'Self Client code',
    submit: 'Exchange',
    makesNewGrant: true,
    guide: {
      scopes: 'Build or paste the scopes, and copy the list for the console. Entering them here does not grant them.',
      client: clientGuide('Self Client'),
      grant: (
        <>
          On its <b>Generate Code</b> tab, paste the scopes and choose <b>Create</b>. Do this last: a code works once,
          for 3 minutes by default.
        </>
      ),
    },
    Fields: ({ source, codeHint }) => (
      <TextField label="Grant code" name="code" kind="secret" aside={source} hint={codeHint} />
    ),
    grant: (value) => ({ kind: 'grant-code', code: value('code') }),
  },
  'refresh-token': {
    label: 'Existing refresh token',
    submit: 'Add',
    guide: {
      scopes: 'Optional. They are only a note, for when Zoho does not say which scopes the token has.',
      client: 'Use the client that the refresh token was made with.',
      grant: 'Paste the refresh token that you already have.',
    },
    Fields: ({ source }) => (
      <TextField
        label="Refresh token"
        name="refreshToken"
        kind="secret"
        aside={source}
        hint="It is checked with one refresh, and keeps working wherever else it is used."
      />
    ),
    grant: (value) => ({ kind: 'refresh-token', refreshToken: value('refreshToken') }),
  },
  'client-credentials': {
    label: 'Client credentials',
    submit: 'Get token',
    guide: {
      scopes: 'Choose what the token may do. The app asks Zoho for these scopes.',
      client: clientGuide('Self Client'),
      grant: 'This method needs no code. Say which organization the token is for.',
    },
    Fields: ({ source, known }) => (
      <TextField
        label="Organization ID"
        name="orgId"
        kind="id"
        initial={known.orgId}
        aside={source}
        hint="From the product’s organization settings; in CRM, the number after “org” in the address. Service.123 also names the product."
      />
    ),
    grant: (value) => ({ kind: 'client-credentials', orgId: value('orgId') }),
  },
  browser: {
    label: 'Server-based client (browser sign-in)',
    submit: 'Sign in',
    type: 'server',
    makesNewGrant: true,
    guide: signInGuide('Server-based Applications'),
    Fields: RedirectField,
    grant: (value) => ({ kind: 'browser', redirectUri: value('redirectUri') }),
  },
  mobile: {
    label: 'Mobile-based client (PKCE)',
    submit: 'Sign in',
    type: 'mobile',
    makesNewGrant: true,
    guide: signInGuide('Mobile-based Applications'),
    Fields: RedirectField,
    grant: (value) => ({ kind: 'mobile', redirectUri: value('redirectUri') }),
  },
  device: {
    label: 'Non-browser client (device code)',
    submit: 'Get a code',
    type: 'device',
    makesNewGrant: true,
    guide: signInGuide('Non-browser Applications', 'No redirect address is needed.'),
    Fields: ({ source }) => (
      <p class="cluster hint">
        <span class="grow">You get a short code to enter on Zoho’s page, here or on another device.</span>
        {source}
      </p>
    ),
    grant: () => ({ kind: 'device' }),
  },
  org: {
    label: 'ORG client (organization consent)',
    submit: 'Sign in',
    type: 'org',
    makesNewGrant: true,
    guide: signInGuide('ORG'),
    Fields: (props) => (
      <div class="pair">
        <RedirectField {...props} />
        <TextField
          label="Organization ID (optional)"
          name="orgId"
          kind="id"
          initial={props.known.orgId}
          hint="An administrator must sign in, and otherwise picks the organization there."
        />
      </div>
    ),
    grant: (value) => ({ kind: 'org', redirectUri: value('redirectUri'), orgId: value('orgId') }),
  },
};

export const METHOD_NAMES = Object.keys(METHODS) as MethodName[];
export const methodOptions = (names: MethodName[]) => names.map((name) => [name, METHODS[name].label] as const);

/** How a saved client gets tokens, if it has signed in before. */
export function signInMethodOf(client: SavedClient | undefined): MethodName | undefined {
  const type = client?.type ?? (client?.redirectUri && 'server');
  return type ? METHOD_NAMES.find((name) => METHODS[name].type === type) : undefined;
}

export function methodOf(token: TokenView, clients: SavedClient[]): MethodName {
  if (token.renewal === 'client-credentials') return 'client-credentials';
  return signInMethodOf(clients.find((client) => usesClient(token, client))) ?? 'grant-code';
}
