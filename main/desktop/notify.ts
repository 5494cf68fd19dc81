import { Notification } from 'electron';
import type { Problem } from '../../core/errors';

/** Token names go in the title only: some desktops read markup in the body. */
export function notify(title: string, { message, next }: Problem, onClick: () => void): void {
  if (!Notification.isSupported()) return;
  new Notification({ title, body: `${message} ${next}`.replace(/[<>&]/g, ' ') }).on('click', onClick).show();
}
