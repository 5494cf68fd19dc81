// The ways in which an import starts. Main does the reading, so the page never sees the file's secrets.
import { hasCode, toProblem, type Problem } from '../../core/errors';
import type { ImportPreview, Input } from '../../core/contracts/ipc';
import { call, unwrap } from '../api';
import { dialog, panes } from '../state';

async function show(reading: Promise<ImportPreview | null>): Promise<void> {
  let searching = false;
  // Closing the dialog ends a search, and what it had sent by then must not bring the dialog back.
  const wasClosed = () => searching && dialog.value?.kind !== 'import';
  const stopListening = window.ztm.onImportProgress((progress) => {
    if (!wasClosed()) dialog.set({ kind: 'import', progress });
    searching = true;
  });
  function showOutcome(outcome: { preview: ImportPreview } | { problem: Problem }) {
    if (!wasClosed()) dialog.set({ kind: 'import', ...outcome });
  }
  try {
    const preview = await reading;
    if (preview) showOutcome({ preview });
  } catch (error) {
    if (!hasCode(error, 'cancelled')) showOutcome({ problem: toProblem(error) });
  } finally {
    stopListening();
  }
}

export const importFrom = (from: Input<'beginImport'>['from']) => void show(call('beginImport', { from }));

/** Another dialog, or a preview, may hold typing that an import would replace. */
const mayStart = () =>
  !dialog.value || (dialog.value.kind === 'import' && !dialog.value.preview && !dialog.value.progress);

export function acceptDropsAndPastes(): void {
  const hasFiles = (event: DragEvent) => event.dataTransfer?.types.includes('Files') ?? false;
  const highlight = (on: boolean) => document.body.classList.toggle('dropping', on);

  document.addEventListener('dragover', (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    highlight(mayStart());
  });
  document.addEventListener('dragleave', (event) => {
    if (!event.relatedTarget) highlight(false);
  });
  document.addEventListener('drop', (event) => {
    const file = event.dataTransfer?.files[0];
    highlight(false);
    if (!file) return;
    event.preventDefault();
    if (mayStart()) void show(window.ztm.importDropped(file).then(unwrap));
  });
  document.addEventListener('paste', (event) => {
    const inField = event.target instanceof Element && event.target.closest('input, textarea');
    if (inField || !mayStart()) return;
    const text = event.clipboardData?.getData('text/plain') ?? '';
    if (!panes.value?.isPastedError(text)) return importFrom('clipboard');
    // Otherwise the dialog's field, which gets the focus, would take the paste a second time.
    event.preventDefault();
    panes.value.openExplain(text);
  });
}
