// The ways to get a token: what each asks for, and the request that it makes of the form.
import type { ComponentChildren } from 'preact';
import type { NewToken } from '../../core/ipc';
import { TextField } from '../ui/fields';

export type MethodName = NewToken['grant']['kind'];

export interface MethodProps {
  /** A link to the place where the value comes from. */
  source: ComponentChildren;
}

interface Method {
  label: string;
  submit: string;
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
};
