import { Notification } from 'electron';
import type { Problem } from '../../core/errors';
import type { Context } from '../context';

/** Token names go in the title only: some desktops read markup in the body. */
export function notify({ window, service }: Context, title: string, { message, next }: Problem): void {
  function showInWindow() {
    service.showNotice(`${title}. ${message} ${next}`);
    window.open();
  }
  if (!Notification.isSupported()) return showInWindow();
  new Notification({ title, body: `${message} ${next}`.replace(/[<>&]/g, ' ') })
    .on('click', () => window.open())
    .on('failed', showInWindow)
    .show();
}
