// The ways in which an import starts. Main does the reading, so the page never sees the file's secrets.
import { hasCode, toProblem } from '../../core/errors';
import type { ImportPreview, Input } from '../../core/contracts/ipc';
import { call, unwrap } from '../api';
import { dialog } from '../state';

function show(reading: Promise<ImportPreview | null>): void {
  let searching = false;
  // Closing the dialog ends a search, and what it had sent by then must not bring the dialog back.
  const wasClosed = () => searching && dialog.value?.kind !== 'import';
  const stopListening = window.ztm.onImportProgress((progress) => {
    if (!wasClosed()) dialog.set({ kind: 'import', progress });
    searching = true;
  });
  void reading
    .then(
      (preview) => preview && !wasClosed() && dialog.set({ kind: 'import', preview }),
      (error: unknown) =>
        !hasCode(error, 'cancelled') && !wasClosed() && dialog.set({ kind: 'import', problem: toProblem(error) }),
    )
    .finally(stopListening);
}

export const importFrom = (from: Input<'beginImport'>['from']) => show(call('beginImport', { from }));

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
  document.addEventListener('dragleave', (event) => event.relatedTarget || highlight(false));
  document.addEventListener('drop', (event) => {
    const file = event.dataTransfer?.files[0];
    highlight(false);
    if (!file) return;
    event.preventDefault();
    if (mayStart()) show(window.ztm.importDropped(file).then(unwrap));
  });
  document.addEventListener('paste', (event) => {
    const inField = event.target instanceof Element && event.target.closest('input, textarea');
    if (!inField && mayStart()) importFrom('clipboard');
  });
}
