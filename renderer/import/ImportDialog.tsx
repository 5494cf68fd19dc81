import { ClipboardPaste, FileDown, FolderOpen } from 'lucide-preact';
import { useEffect } from 'preact/hooks';
import type { Problem } from '../../core/errors';
import type { ImportPreview } from '../../core/ipc';
import { attempt } from '../actions';
import { call } from '../api';
import { appState, closeDialog } from '../state';
import { Button } from '../ui/Button';
import { ProblemBox } from '../ui/Callout';
import { Dialog } from '../ui/Dialog';
import { ImportReview } from './ImportReview';
import { importFrom } from './sources';

export function ImportDialog({ preview, problem }: { preview?: ImportPreview; problem?: Problem }) {
  useEffect(() => () => void attempt(call('endImport')), []);
  if (preview) return <ImportReview key={preview.id} preview={preview} />;

  const sample = appState.value.mode === 'demo' && (
    <Button look="link" onClick={() => importFrom('demo')}>
      Try a sample file
    </Button>
  );
  return (
    <Dialog title="Import" size="medium" onClose={closeDialog} closeLabel="Cancel" aside={sample}>
      <div class="drop-zone">
        <FileDown size={28} class="idle" aria-hidden="true" />
        <strong>Drop a file here, or paste</strong>
        <p class="muted">
          A self_client.json, a .env, a Postman environment, an SDK’s token store, a token reply or a curl command. You
          see what was found before anything is sent.
        </p>
        <div class="cluster">
          <Button icon={FolderOpen} onClick={() => importFrom('chooser')}>
            Choose file…
          </Button>
          <Button icon={ClipboardPaste} onClick={() => importFrom('clipboard')}>
            Paste
          </Button>
        </div>
      </div>
      <ProblemBox problem={problem ?? null} />
    </Dialog>
  );
}
