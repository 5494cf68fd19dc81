import { expect, test } from 'vitest';
import { callerName, parseProcessTable } from '../../../../main/platform/caller-name';

const SECRET = `1000.${'ab12'.repeat(8)}.${'cd34'.repeat(8)}`;

test.each([
  [['/usr/bin/python3 /srv/jobs/nightly.py --password hunter2'], 'python3 nightly.py'],
  [['python3.12 -u nightly.py hunter2'], 'python3.12 nightly.py'],
  [['/bin/sh -c ztm token crm', 'node sync.mjs'], 'node sync.mjs'],
  [['timeout 5 ztm', 'bash /usr/local/bin/deploy hunter2'], 'bash deploy'],
  [['-zsh'], 'zsh'],
  [['bash -c PASSWORD=hunter2'], 'bash'],
  [['python3 -c hunter2.py'], 'python3'],
  [['node --password hunter2 app.js'], 'node'],
  [[`node ${SECRET}`], 'node'],
  [['mysql hunter2'], 'mysql'],
  [['java -jar /opt/sync.jar'], 'java sync.jar'],
  [
    ['C:\\Windows\\cmd.exe /d /c ztm', '"C:\\Program Files\\Python\\python.exe" "C:\\My Jobs\\night ly.py"'],
    'python night ly.py',
  ],
  [[], null],
])('%j is named %s', (lines, name) => {
  const table = parseProcessTable(lines.map((line, step) => `  ${10 + step} ${11 + step} ${line}`).join('\r\n'));
  expect(callerName(10, (pid) => table.get(pid))).toBe(name);
});
