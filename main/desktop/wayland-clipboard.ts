// Wayland takes a copy only from a window that has just had a click or key, and Chromium reads its own copy back even
// when it was ignored. wl-clipboard can write without a window, and tells what the desktop really holds.
import { spawn } from 'node:child_process';
import { AppError } from '../../core/errors';
import { LIMITS } from '../../core/limits';

const TOOL_TIMEOUT_MS = 3000;
const READ_BACKS = 3;

/** Null if the tool is not installed. */
function runTool(tool: 'wl-copy' | 'wl-paste', args: string[], input = ''): Promise<string | null> {
  return new Promise((resolve) => {
    // wl-copy stays behind to serve the copy, and buffers it in a file, which belongs in the user's own memory.
    const env = { ...process.env, TMPDIR: process.env.XDG_RUNTIME_DIR };
    const reads = tool === 'wl-paste';
    const child = spawn(tool, args, {
      env,
      stdio: ['pipe', reads ? 'pipe' : 'ignore', 'ignore'],
      timeout: TOOL_TIMEOUT_MS,
    });
    let output = '';
    child.stdout?.setEncoding('utf8').on('data', (chunk: string) => {
      output += chunk;
      if (output.length > LIMITS.inputBytes) child.kill();
    });
    child.stdin?.on('error', () => {}).end(input);
    child.on('error', () => resolve(null)).on('close', () => resolve(output));
  });
}

/** The clipboard's text, or null without wl-clipboard. */
export const paste = () => runTool('wl-paste', ['--no-newline', '--type', 'text']);

export const clear = () => runTool('wl-copy', ['--clear']);

/** The compositor may take a moment to hear of a copy. */
async function holds(text: string): Promise<boolean | null> {
  for (let attempt = 0; attempt < READ_BACKS; attempt++) {
    const found = await paste();
    if (found === null) return null;
    if (found === text) return true;
  }
  return false;
}

/** `inFocusedWindow` is Chromium's own copy, which is preferred as it can ask clipboard managers to look away. */
export async function copy(text: string, inFocusedWindow: (() => Promise<void>) | null): Promise<void> {
  if (inFocusedWindow) {
    await inFocusedWindow();
    if ((await holds(text)) !== false) return;
  }
  if ((await runTool('wl-copy', ['--type', 'text/plain;charset=utf-8'], text)) === null)
    throw new AppError('clipboard', {
      message: 'On Wayland, only a window that has the focus can copy.',
      next: 'Copy from the window, or install wl-clipboard.',
    });
  if (!(await holds(text))) throw new AppError('clipboard', { next: 'Try again from the window.' });
}
