import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { mayCall } from '../../../../core/scopes/may-call';
import { callTo } from '../../../../core/scopes/read-calls';

const { connectors } = JSON.parse(readFileSync('tests/fixtures/connector-calls.json', 'utf8'));

function countVerdicts(part) {
  const counts = { allowed: 0, unknown: 0, denied: 0 };
  for (const connector of connectors)
    for (const line of connector[part]) {
      const [method, path] = line.split(' ');
      counts[mayCall(connector.scopes, callTo(method, connector.base + path)).verdict]++;
    }
  return counts;
}

// Only counts are compared, so that a failure does not show the calls that are held out. docs/products.md quotes them.
test.each([
  ['working', { allowed: 280, unknown: 12, denied: 0 }],
  ['heldOut', { allowed: 139, unknown: 6, denied: 0 }],
])('the verdicts on the %s calls of public connectors', (part, counts) => {
  expect(countVerdicts(part)).toEqual(counts);
});
