// The private desktop's session bus.
import dbus from '@homebridge/dbus-native';

export function connectToBus() {
  const bus = dbus.sessionBus();
  const call = (destination, path, method, signature, body) =>
    new Promise((resolve, reject) => {
      const split = method.lastIndexOf('.');
      const message = {
        destination,
        path,
        interface: method.slice(0, split),
        member: method.slice(split + 1),
        signature,
        body,
      };
      bus.invoke(message, (error, ...values) => (error ? reject(new Error(JSON.stringify(error))) : resolve(values)));
    });
  return { bus, call, close: () => bus.connection.end() };
}

const LOGIN_KEYRING = '/org/freedesktop/secrets/collection/login';

async function withSecretService(work) {
  const { call, close } = connectToBus();
  await work((...request) => call('org.freedesktop.secrets', '/org/freedesktop/secrets', ...request)).finally(close);
}

export const lockKeyring = () =>
  withSecretService((call) => call('org.freedesktop.Secret.Service.Lock', 'ao', [[LOGIN_KEYRING]]));

export const unlockKeyring = () =>
  withSecretService(async (call) => {
    const [, session] = await call('org.freedesktop.Secret.Service.OpenSession', 'sv', ['plain', ['s', '']]);
    const password = [session, Buffer.alloc(0), Buffer.from('test'), 'text/plain'];
    await call('org.gnome.keyring.InternalUnsupportedGuiltRiddenInterface.UnlockWithMasterPassword', 'o(oayays)', [
      LOGIN_KEYRING,
      password,
    ]);
  });
