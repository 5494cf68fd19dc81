// Ctrl+C signals a whole process group, and `kill` one process. Node does not say which of them happened.
// So an idle shell is kept in our group: if a signal has ended that shell too, the group got it.
import { spawn } from 'node:child_process';

const ANSWER_UNTIL_SIGNALED = 'trap exit INT QUIT; while read -r line; do echo; done';

/** The shell ends with ztm, when its input closes. */
function startShell() {
  const shell = spawn('/bin/sh', ['-c', ANSWER_UNTIL_SIGNALED], { stdio: ['pipe', 'pipe', 'ignore'], env: {} });
  const ended = new Promise<boolean>((resolve) => {
    shell.on('exit', () => resolve(true));
    // With no shell to ask, passing a signal on is safer than dropping it.
    shell.on('error', () => resolve(false));
  });
  shell.stdin.on('error', () => {});
  return function hasEnded(): Promise<boolean> {
    const answered = new Promise<boolean>((resolve) => shell.stdout.once('data', () => resolve(false)));
    shell.stdin.write('\n');
    return Promise.race([ended, answered]);
  };
}

/** Returns a function that says whether the SIGINT or SIGQUIT that just came was sent to the whole group. */
export function watchGroupSignals(): () => Promise<boolean> {
  // A Windows console has no other kind.
  if (process.platform === 'win32') return async () => true;
  let hasEnded = startShell();
  async function ask(): Promise<boolean> {
    const wasSentToGroup = await hasEnded();
    if (wasSentToGroup) hasEnded = startShell();
    return wasSentToGroup;
  }
  // One question at a time, so that a shell's end is counted for only one signal.
  let lastAnswer = Promise.resolve(false);
  return () => {
    lastAnswer = lastAnswer.then(ask);
    return lastAnswer;
  };
}
