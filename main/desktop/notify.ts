import { app, Notification } from 'electron';
import type { Problem } from '../../core/errors';
import type { Context } from '../context';
import { mayUseNotifications } from '../platform/notifications';

/** A notification that nothing holds is garbage collected, and a click on it then does nothing. */
const clickable = new Set<Notification>();

function holdWhileClickable(notification: Notification): void {
  const release = () => clickable.delete(notification);
  clickable.add(notification);
  notification.on('click', release).on('failed', release);
  notification.on('close', ({ reason }) => {
    // Windows moves one that timed out to its notification center.
    if (reason !== 'timedOut') release();
  });
}

/** Token names go in the title only: some desktops read markup in the body. */
export function notify({ window, service }: Context, title: string, { message, next }: Problem): void {
  function showInWindow() {
    service.showNotice(`${title}. ${message} ${next}`);
    window.open();
  }
  // In this order, since asking Electron already sets up its notifications.
  if (!mayUseNotifications(process.platform, app.isPackaged) || !Notification.isSupported()) return showInWindow();
  const notification = new Notification({ title, body: `${message} ${next}`.replace(/[<>&]/g, ' ') });
  holdWhileClickable(notification);
  notification
    .on('click', () => window.open())
    .on('failed', showInWindow)
    .show();
}
