// What only a real terminal, pipe or signal can show of ztm.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, forEachForm, test } from '../support/desk.js';
import { answer } from '../support/zoho.js';

/** It counts each SIGINT, and gives the total at SIGQUIT, which ztm passes on after any SIGINT before it. */
const COUNTER = `let count = 0;
process.on('SIGINT', () => console.log('interrupt ' + ++count));
process.on('SIGQUIT', () => { console.log('total ' + count); process.exit(); });
console.log('ready ' + process.ppid + ' is ztm');
setInterval(() => {}, 1e6);`;

/** Runs a bash script on a terminal of its own. */
async function onTerminal(desk, script) {
  // This also puts ztm in the folder.
  await desk.shell('true');
  desk.file('script.sh', script);
  const env = { ...process.env, ...desk.env, SHELL: '/bin/sh', PATH: `${desk.folder}:${process.env.PATH}` };
  const child = spawn('script', ['-qec', 'exec bash script.sh', '/dev/null'], { cwd: desk.folder, env });
  let screen = '';
  child.stdout.setEncoding('utf8').on('data', (text) => (screen += text));
  return {
    pressCtrlC: () => child.stdin.write('\x03'),
    ended: once(child, 'close').then(() => screen.replaceAll('\r', '')),
    async shows(pattern) {
      while (!pattern.test(screen)) await once(child.stdout, 'data');
      return pattern.exec(screen);
    },
  };
}

forEachForm(() => {
  test.beforeEach(async ({ desk }) => {
    await desk.open();
    await desk.seed('crm');
  });

  test('Ctrl+C stops a script around ztm, and reaches a program once, as does a SIGINT for ztm alone', async ({
    desk,
  }) => {
    const waiting = `sh -c 'echo ready; exec sleep 600'`;
    for (const command of [`exec crm ${waiting}`, `lend crm ${waiting}`, `exec crm setsid ${waiting}`]) {
      const terminal = await onTerminal(desk, `ztm ${command}; echo went on`);
      await terminal.shows(/ready/);
      terminal.pressCtrlC();
      expect(await terminal.ended, command).not.toContain('went on');
    }
    expect((await desk.ztm(['exec', 'crm', 'sh', '-c', 'kill -INT $$'])).code).toBe(130);

    desk.file('counter.cjs', COUNTER);
    for (const start of ['', 'echo |']) {
      const terminal = await onTerminal(desk, `${start} ztm exec crm '${process.execPath}' counter.cjs`);
      const [, pid] = await terminal.shows(/ready (\d+) is ztm/);
      process.kill(Number(pid), 'SIGINT');
      await terminal.shows(/interrupt 1/);
      terminal.pressCtrlC();
      await terminal.shows(/interrupt 2/);
      process.kill(Number(pid), 'SIGQUIT');
      expect(await terminal.ended).toContain('total 2');
    }
  });

  test('output suits a terminal, a pipe, a closed pipe and a full disk', async ({ desk }) => {
    const { faults } = desk.simulator;
    const call = 'ztm api crm GET /crm/v8/org';
    const json = '{"id":4150868000000224005,"name":"株\u009b"}';
    faults.push(answer(200, json), answer(200, json));
    expect(await (await onTerminal(desk, call)).ended).toBe(
      '{\n  "id": 4150868000000224005,\n  "name": "株\\u009b"\n}\n',
    );
    expect((await desk.shell(call)).stdout).toBe(json);

    let closed;
    faults.push((response) => {
      closed = once(response, 'close');
      response.write('line\n'.repeat(1_000_000));
    });
    expect(await desk.shell(`(${call}; echo $? >&2) | head -1`)).toEqual({ code: 0, stdout: 'line\n', stderr: '0\n' });
    await closed;

    for (const command of ['ztm token crm', call])
      expect(await desk.shell(`${command} > /dev/full`)).toMatchObject({
        code: 1,
        stderr: 'ztm: The output could not be written. [disk]\nCheck the disk, and where the output is sent.\n',
      });
    expect((await desk.shell('ztm tokn 2> /dev/full')).code).toBe(2);
  });

  test('bytes that are not UTF-8 are never changed silently', async ({ desk, form }) => {
    const latin = `"$(printf 'new\\351')"`;
    const requests = desk.simulator.requests.length;
    for (const command of [`exec crm touch ${latin}`, `api crm POST /crm/v8/Leads -d ${latin}`])
      expect(await desk.shell(`ztm ${command}`)).toMatchObject({
        code: 2,
        stderr: expect.stringContaining('is not UTF-8'),
      });
    expect(existsSync(join(desk.folder, 'new\uFFFD'))).toBe(false);
    expect(desk.simulator.requests).toHaveLength(requests);
    expect((await desk.ztm(['exec', 'crm', 'echo', '\uFFFD'])).stdout).toBe('\uFFFD\n');

    const { stdout, stderr } = await desk.shell(`OLD=${latin} ztm exec crm printenv OLD | od -An -tx1`);
    const outcome = { isKept: stdout.includes('e9'), warns: stderr.includes('is not UTF-8') };
    expect(outcome).toEqual({ isKept: form !== 'npm', warns: form === 'npm' });
  });
});
