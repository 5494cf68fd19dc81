import { useState } from 'preact/hooks';
import { EXPORT_KINDS, EXPORTS, type ExportKind } from '../../core/output/exports';
import { isUnknownToSdks, sdkHosts } from '../../core/output/sdk-store';
import type { TokenView } from '../../core/tokens';
import { DATA_CENTERS } from '../../core/zoho/regions';
import { say } from '../actions';
import { call, useTask } from '../api';
import { closeDialog } from '../state';
import { Callout } from '../ui/Callout';
import { Dialog, fieldValue } from '../ui/Dialog';
import { CheckField, SelectField } from '../ui/fields';

function SdkNotes({ token }: { token: TokenView }) {
  const hosts = sdkHosts(token);
  return (
    <>
      {isUnknownToSdks(token.region) && (
        <>
          <Callout tone="warn" title={`Zoho’s SDKs do not know ${DATA_CENTERS[token.region].accounts}.`}>
            They would send the secret and refresh token to whichever data center your program names. It must build an
            Environment from <code>{hosts.api}</code>, <code>{hosts.accounts}</code> and <code>{hosts.upload}</code>.
          </Callout>
          <CheckField name="ownEnvironment" label="My program builds its own Environment" />
        </>
      )}
      {token.environment !== 'production' && (
        <Callout tone="info" title={`Keep the SDK on the ${token.environment} host.`}>
          Name that environment in your program, as 2.x ignores the file’s. 8.0 may switch to production at its first
          refresh, unless you set <code>updateAPIDomain(false)</code> in Node or <code>update_api_domain=False</code> in
          Python.
        </Callout>
      )}
    </>
  );
}

export function ExportDialog({ token }: { token: TokenView }) {
  const task = useTask();
  const [kind, setKind] = useState<ExportKind>('env');

  async function save(form: HTMLFormElement) {
    const ownEnvironment = fieldValue(form, 'ownEnvironment') !== '';
    const path = await call('exportToken', { id: token.id, kind, ownEnvironment });
    if (!path) return;
    closeDialog();
    say(`Exported to ${path}.`);
  }

  return (
    <Dialog
      title={`Export “${token.name}”`}
      task={task}
      onClose={closeDialog}
      submit={{ label: 'Export…', run: (form) => task.run(() => save(form)) }}
    >
      <SelectField
        label="Format"
        value={kind}
        options={EXPORT_KINDS.filter((option) => option !== 'csv' || token.renewal === 'refresh-token').map(
          (option) => [option, EXPORTS[option].label] as const,
        )}
        onChange={setKind}
      />
      {kind === 'csv' && <SdkNotes token={token} />}
      <Callout tone="warn" title="The file holds long-lived secrets in plain text.">
        Anyone who gets it has this token’s access until you revoke it. Keep it out of version control, chat and synced
        folders. For a script on this computer, <code>ztm exec</code> needs no file.
      </Callout>
    </Dialog>
  );
}
