import { ipcMain, type IpcMainInvokeEvent } from 'electron';
import * as v from 'valibot';
import { AppError, toProblem } from '../../core/errors';
import { REQUESTS, type Action, type Outcome } from '../../core/contracts/ipc';
import type { Context } from '../context';
import { PAGE_URL } from '../desktop/security';
import { createHandlers } from './handlers';
import { pushUpdates } from './updates';

/** These only read what is in memory, so the list can show before the service has started. */
const READ_ONLY: Action[] = ['load', 'shown', 'history', 'openManual', 'reportError'];

/** The one door from the window: checks who asks and what, and lets only a Problem out of a failure. */
export function serveWindow(starting: Promise<Context>): void {
  // The page may ask before the demo has made its samples.
  const started = starting.then((context) => ({
    context,
    handlers: createHandlers(context),
    flushUpdates: pushUpdates(context),
  }));

  async function answer(action: Action, event: IpcMainInvokeEvent, input: unknown): Promise<unknown> {
    const { context, handlers } = await started;
    const page = context.window.current?.webContents.mainFrame;
    const checked = v.safeParse(REQUESTS[action], input);
    if (!page || event.senderFrame !== page || page.url !== PAGE_URL || !checked.success)
      throw new AppError('invalid_input');
    if (!READ_ONLY.includes(action)) {
      await context.service.start();
      if (action !== 'retryStorage') context.service.assertOpen();
    }
    return (handlers[action] as (input: unknown) => unknown)(checked.output);
  }

  for (const action of Object.keys(REQUESTS) as Action[]) {
    ipcMain.handle(action, async (event, input: unknown): Promise<Outcome<unknown>> => {
      try {
        return { ok: true, value: await answer(action, event, input) };
      } catch (error) {
        return { ok: false, problem: toProblem(error) };
      } finally {
        // The page hears of a change before it hears that the action which made it is done.
        (await started).flushUpdates();
      }
    });
  }
}
