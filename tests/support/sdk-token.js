// Prints an access token that Zoho's official Node SDK got from the simulator.
// The SDK keeps global state, so each use is a process. Its options come as JSON in SDK_OPTIONS.
import { dirname } from 'node:path';
import * as sdk from '@zohocrm/nodejs-sdk-8.0';

const {
  simulator,
  accounts = 'accounts.zoho.com',
  store,
  id,
  clientId,
  clientSecret,
  code,
  refreshToken,
} = JSON.parse(process.env.SDK_OPTIONS);
const environment = new sdk.Environment(simulator, `${simulator}/${accounts}/oauth/v2/token`, simulator);
// findUser and updateAPIDomain must stay off: with either on, the SDK leaves loopback for the real Zoho.
const builder = new sdk.OAuthBuilder().findUser(false);
// So would it with a stored token whose data center it knows.
if (id) builder.id(id);
else
  builder
    .clientId(clientId)
    .clientSecret(clientSecret)
    [code ? 'grantToken' : 'refreshToken'](code ?? refreshToken);
const token = builder.build();
const config = new sdk.SDKConfigBuilder().updateAPIDomain(false).build();

const initializer = await new sdk.InitializeBuilder();
await initializer
  .environment(environment)
  .token(token)
  .store(new sdk.FileStore(store))
  .SDKConfig(config)
  .resourcePath(dirname(store))
  .initialize();
console.log(await token.getToken());
