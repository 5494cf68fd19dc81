import { useState } from 'preact/hooks';
import { EXPORT_KINDS, EXPORTS, type ExportKind } from '../../core/output/exports';
import type { TokenView } from '../../core/model';
import { say } from '../actions';
import { call, useTask } from '../api';
import { closeDialog } from '../state';
import { Callout } from '../ui/Callout';
import { Dialog } from '../ui/Dialog';
import { SelectField } from '../ui/fields';

export function ExportDialog({ token }: { token: TokenView }) {
  const task = useTask();
  const [kind, setKind] = useState<ExportKind>('env');

  async function save() {
    const path = await call('exportToken', { id: token.id, kind });
    if (!path) return;
    closeDialog();
    say(`Exported to ${path}.`);
  }

  return (
    <Dialog
      title={`Export “${token.name}”`}
      task={task}
      onClose={closeDialog}
      submit={{ label: 'Export…', run: () => task.run(save) }}
    >
      <SelectField
        label="Format"
        value={kind}
        options={EXPORT_KINDS.filter((option) => option !== 'csv' || token.renewal === 'refresh-token').map(
          (option) => [option, EXPORTS[option].label] as const,
        )}
        onChange={setKind}
      />
      <Callout tone="warn" title="The file holds long-lived secrets in plain text.">
        Anyone who gets it has this token’s access until you revoke it. Keep it out of version control, chat and synced
        folders. For a script on this computer, <code>ztm exec</code> needs no file.
      </Callout>
    </Dialog>
  );
}
