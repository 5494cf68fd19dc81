import { useState } from 'preact/hooks';
import { splitScopes } from '../../core/scopes/read-list';
import { call, type Task } from '../api';
import { Button } from '../ui/Button';

/** Copies scopes as Zoho's console takes them. It answers in place, since a toast would be behind the dialog. */
export function CopyList({ scopes, task }: { scopes: string; task: Task }) {
  const [copied, setCopied] = useState('');
  const copy = async () => call('copyPlain', { text: splitScopes(scopes).join() }).then(() => setCopied(scopes));
  return scopes ? (
    <Button look="link" onClick={() => task.run(copy)}>
      <span aria-live="polite">{copied === scopes ? 'Copied' : 'Copy list'}</span>
    </Button>
  ) : null;
}
