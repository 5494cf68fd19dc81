import { afterEach, beforeEach, expect, test } from 'vitest';
import { World } from '../../../support/world';
import { ztm } from '../../../support/ztm';

let world;
beforeEach(async () => {
  world = await World.create();
  world.service.setPreferences({ commandLine: true });
  await world.add({ name: 'both' }, { scopes: ['Site24x7.Admin.Read', 'ZohoCRM.org.READ'] });
});
afterEach(() => world.destroy());

test.each([
  ['/api/monitors', 'Cookie:zaaid=123', 200, 'zaaid=123', undefined],
  ['/api/monitors', 'Cookie:session=1;zaaid=123', 200, 'zaaid=123', 'cookie'],
  ['/crm/v8/org', 'Cookie:zaaid=123', 200, undefined, 'cookie'],
  ['/crm/v8/org', 'Origin:null', 400, undefined, 'origin'],
])(
  'ztm api %s with %s sends only the product’s own cookie, and names what it drops',
  async (path, header, status, cookie, dropped) => {
    const received = [];
    world.simulator.faults.push((response, _usual, { headers }) => {
      received.push(headers.cookie);
      response.writeHead(status).end('{}');
    });
    const { stderr } = await ztm(world, `api both GET ${path} -H ${header}`);
    expect(received).toEqual([cookie]);
    expect(/left out.*: (\w+)\./.exec(stderr)?.[1]).toBe(dropped);
  },
);
