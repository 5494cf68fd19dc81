// Fills the Add token form from a self_client.json that is dropped on it, or pasted anywhere in it.
import type { RefObject } from 'preact';
import { useEffect } from 'preact/hooks';
import { AppError } from '../../core/errors';
import { readSelfClientFile, type SelfClientFile } from '../../core/import/self-client-file';
import { LIMITS } from '../../core/limits';
import type { Task } from '../api';
import { setField } from './ClientFields';

async function bytesOf(file: File): Promise<Uint8Array> {
  // One byte past the limit is enough to refuse a larger file. A folder cannot be read, and is refused as empty.
  const start = file.slice(0, LIMITS.inputBytes + 1);
  return new Uint8Array(await start.arrayBuffer().catch(() => new ArrayBuffer(0)));
}

export async function fillFields({
  clientId,
  clientSecret,
  code,
  codeExpiresAt,
  refreshToken,
}: SelfClientFile): Promise<void> {
  // The file may have changed the method, whose field is not drawn yet.
  await new Promise((resolve) => setTimeout(resolve));
  const isCodeExpired = codeExpiresAt !== null && codeExpiresAt <= Date.now();
  setField('clientId', clientId);
  setField('clientSecret', clientSecret);
  setField('refreshToken', refreshToken);
  setField('code', isCodeExpired ? '' : code);
  if (!isCodeExpired || refreshToken) return;
  throw new AppError('code_expired', {
    field: 'code',
    message: 'The code in that file has expired.',
    next: 'Its client and scopes are filled in. Generate a new code, and paste it here.',
  });
}

export function useSelfClientFile(
  form: RefObject<HTMLFormElement | null>,
  task: Task,
  fill: (file: SelfClientFile) => Promise<void>,
): void {
  useEffect(() => {
    const isTopDialog = () => [...document.querySelectorAll('dialog[open]')].at(-1)?.contains(form.current);

    function onDrop(event: DragEvent) {
      const file = event.dataTransfer?.files[0];
      if (file && isTopDialog()) task.run(async () => fill(readSelfClientFile(await bytesOf(file))));
    }

    function onPaste(event: ClipboardEvent) {
      const file = event.clipboardData?.files[0];
      const text = event.clipboardData?.getData('text/plain') ?? '';
      const isTheFile = file !== undefined || /^\s*\{[^]*"client_id"/.test(text);
      if (!isTheFile || !isTopDialog()) return;
      event.preventDefault();
      event.stopPropagation();
      task.run(async () => fill(readSelfClientFile(file ? await bytesOf(file) : text)));
    }

    const listening = new AbortController();
    const options = { capture: true, signal: listening.signal };
    document.addEventListener('drop', onDrop, options);
    document.addEventListener('paste', onPaste, options);
    return () => listening.abort();
  });
}
