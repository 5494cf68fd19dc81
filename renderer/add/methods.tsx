// The ways to get a token: what each asks for, and the request that it makes of the form.
import type { ComponentChildren } from 'preact';
import type { NewToken } from '../../core/contracts/ipc';
import { TextField } from '../ui/fields';

export type MethodName = NewToken['grant']['kind'];

export interface MethodProps {
  /** A link to the place where the value comes from. */
  source: ComponentChildren;
  /** What is known from the saved client, or from the token being reconnected. */
  known: { redirectUri?: string; orgId?: string };
}

interface Method {
  label: string;
  submit: string;
  needsScopes?: true;
  Fields: (props: MethodProps) => ComponentChildren;
  grant: (value: (field: string) => string) => NewToken['grant'];
}

export const METHODS: Record<MethodName, Method> = {
  'grant-code': {
    label: 'Self Client code',
    submit: 'Exchange',
    Fields: ({ source }) => (
      <TextField
        label="Grant code"
        name="code"
        kind="secret"
        aside={source}
        hint="Generate it last: it works once, and for 3 minutes by default."
      />
    ),
    grant: (value) => ({ kind: 'grant-code', code: value('code') }),
  },
  'refresh-token': {
    label: 'Existing refresh token',
    submit: 'Add',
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
    needsScopes: true,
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
    label: 'Browser sign-in (server-based client)',
    submit: 'Sign in',
    needsScopes: true,
    Fields: ({ source, known }) => (
      <TextField
        label="Redirect URI"
        name="redirectUri"
        kind="id"
        initial={known.redirectUri}
        placeholder="http://localhost:8765/callback"
        aside={source}
        hint="Exactly as registered for the client. It must be on localhost."
      />
    ),
    grant: (value) => ({ kind: 'browser', redirectUri: value('redirectUri') }),
  },
};
