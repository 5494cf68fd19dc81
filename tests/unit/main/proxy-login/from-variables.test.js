import { expect, test } from 'vitest';
import { loginsInVariables } from '../../../../main/proxy-login/from-variables';

test.each([
  ['https_proxy', 'http://corp%5Cana:p%40ss%3a%C3%A9@Proxy.example:8080/', 'proxy.example:8080', 'corp\\ana', 'p@ss:é'],
  ['HTTPS_PROXY', 'ana:100%@proxy.example:3128', 'proxy.example:3128', 'ana', '100%'],
  ['all_proxy', 'https://ana:a+b@proxy.example', 'proxy.example:443', 'ana', 'a+b'],
  ['HTTP_PROXY', 'http://ana@proxy.example', 'proxy.example:80', 'ana', ''],
])('%s=%s holds a login', (name, value, address, username, password) => {
  expect(loginsInVariables({ [name]: value })).toEqual([{ address, username, password }]);
});

test.each(['', 'http://proxy.example:8080', 'http://ana:secret@', 'not a URL'])('"%s" holds none', (value) => {
  expect(loginsInVariables({ https_proxy: value })).toEqual([]);
});
