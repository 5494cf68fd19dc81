// The private desktop's session bus.
import dbus from '@homebridge/dbus-native';

function connectToBus() {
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

/** Plays the desktop's part as the owner of a bus name, handing each call on it to `answer`. */
async function provide(name, answer) {
  const { bus, call, close } = connectToBus();
  const exportedCalls = bus.connection.listeners('message');
  bus.connection.removeAllListeners('message').on('message', (message) => {
    if (message.type !== dbus.messageType.methodCall) return exportedCalls.forEach((listener) => listener(message));
    const [signature, ...body] = answer(message) ?? [];
    bus.connection.message({
      type: dbus.messageType.methodReturn,
      serial: bus.serial++,
      destination: message.sender,
      replySerial: message.serial,
      ...(signature && { signature, body }),
    });
  });
  await call('org.freedesktop.DBus', '/', 'org.freedesktop.DBus.RequestName', 'su', [name, 0]);
  return { bus, call, close };
}

/** A tray, as KDE or GNOME's extension provides one: it reads and clicks the app's menu over the bus. */
export async function startTrayHost() {
  let item;
  const { call, close } = await provide('org.kde.StatusNotifierWatcher', ({ member, sender }) => {
    if (member === 'RegisterStatusNotifierItem') item = sender;
    return member === 'Get' ? ['v', ['b', true]] : undefined;
  });
  const menu = (method, ...request) =>
    call(item, '/com/canonical/dbusmenu', `com.canonical.dbusmenu.${method}`, ...request);
  async function entries() {
    if (!item) return [];
    const [, [, , children]] = await menu('GetLayout', 'iias', [0, -1, []]);
    return children.map(([, [[id, properties]]]) => ({
      id,
      label: properties.find(([key]) => key === 'label')?.[1][1][0] ?? '',
    }));
  }
  return {
    close,
    labels: async () => (await entries()).map(({ label }) => label),
    click: async (start) =>
      menu('Event', 'isvu', [
        (await entries()).find(({ label }) => label.startsWith(start)).id,
        'clicked',
        ['s', ''],
        0,
      ]),
  };
}

export async function startNotificationHost() {
  const titles = [];
  const name = 'org.freedesktop.Notifications';
  const { bus, close } = await provide(name, ({ member, body }) => {
    if (member === 'Notify') return ['u', titles.push(body[3])];
    return { GetServerInformation: ['ssss', 'test', 'test', '1', '1.2'], GetCapabilities: ['as', ['body', 'actions']] }[
      member
    ];
  });
  const clickLast = () =>
    bus.sendSignal('/org/freedesktop/Notifications', name, 'ActionInvoked', 'us', [titles.length, 'default']);
  return { titles, clickLast, close };
}
