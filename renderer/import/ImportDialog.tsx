import { ClipboardPaste, FileDown, FileText, FolderOpen, LoaderCircle } from 'lucide-preact';
import { useEffect } from 'preact/hooks';
import type { Problem } from '../../core/errors';
import type { ImportPreview, ImportProgress } from '../../core/contracts/ipc';
import { LIMITS } from '../../core/limits';
import { plural } from '../../core/text/clean';
import { attempt } from '../actions';
import { call } from '../api';
import { appState, closeDialog } from '../state';
import { Button } from '../ui/Button';
import { ProblemBox } from '../ui/Callout';
import { Dialog } from '../ui/Dialog';
import { ImportReview } from './ImportReview';
import { importFrom } from './sources';

interface Props {
  preview?: ImportPreview;
  problem?: Problem;
  progress?: ImportProgress;
}

function Searching({ folder, files }: ImportProgress) {
  return (
    <Dialog title="Import" size="medium" onClose={closeDialog} closeLabel="Cancel">
      <div class="drop-zone">
        <LoaderCircle size={28} class="idle spin" aria-hidden="true" />
        <strong role="status">Looking through {folder}…</strong>
        <p class="muted figures">
          {plural(files, 'file')} so far, of at most {LIMITS.folderFiles.toLocaleString('en-US')}. Nothing in it is
          changed.
        </p>
      </div>
    </Dialog>
  );
}

export function ImportDialog({ preview, problem, progress }: Props) {
  useEffect(() => () => void attempt(call('endImport')), []);
  if (preview) return <ImportReview key={preview.id} preview={preview} />;
  if (progress) return <Searching {...progress} />;

  const sample = appState.value.mode === 'demo' && (
    <Button look="link" onClick={() => importFrom('demo')}>
      Try a sample file
    </Button>
  );
  return (
    <Dialog title="Import" size="medium" onClose={closeDialog} closeLabel="Cancel" aside={sample}>
      <div class="drop-zone">
        <FileDown size={28} class="idle" aria-hidden="true" />
        <strong>Drop a file or a project folder here, or paste</strong>
        <p class="muted">
          A self_client.json, a token reply, a settings file, a script, or another tool’s export. You see what was found
          before anything is sent.
        </p>
        <div class="cluster">
          <Button icon={FileText} onClick={() => importFrom('chooser')}>
            Choose file…
          </Button>
          <Button icon={FolderOpen} onClick={() => importFrom('folder')}>
            Choose folder…
          </Button>
          <Button icon={ClipboardPaste} onClick={() => importFrom('clipboard')}>
            Paste
          </Button>
        </div>
        {/* Electron cannot make Linux's file chooser show them. */}
        {appState.value.platform === 'linux' && (
          <p class="muted">To see hidden files such as .env in the file chooser, press Ctrl+H.</p>
        )}
      </div>
      <ProblemBox problem={problem ?? null} />
    </Dialog>
  );
}
