import { ipcMain, type IpcMainInvokeEvent } from 'electron';
import * as v from 'valibot';
import { ACTIONS, REQUESTS, type Action, type Outcome } from '../../core/contracts/ipc';
import { AppError, toProblem } from '../../core/errors';
import { PAGE_URL } from '../desktop/page-security';
import type { MainWindow } from '../desktop/window';

/** Carries out an action whose input has been checked. */
export type AnswerAction = (action: Action, input: unknown) => Promise<unknown>;

/**
 * Takes the window's requests: it checks who asks and what, and lets only a Problem out of a failure. All but the first
 * list wait until the returned function is given their handler.
 */
export function serveWindow(window: MainWindow, firstList: string | null): (answer: AnswerAction) => void {
  let handler: AnswerAction | undefined;
  let resolveHandler = (_answer: AnswerAction) => {};
  const whenHandled = new Promise<AnswerAction>((resolve) => {
    resolveHandler = resolve;
  });

  async function answer(action: Action, event: IpcMainInvokeEvent, input: unknown): Promise<unknown> {
    const page = window.current?.webContents.mainFrame;
    const checked = v.safeParse(REQUESTS[action], input);
    if (!page || event.senderFrame !== page || page.url !== PAGE_URL || !checked.success)
      throw new AppError('invalid_input');
    if (action === 'shown') return window.pageShown();
    if (action === 'load' && firstList && !handler) return firstList;
    return (await whenHandled)(action, checked.output);
  }

  for (const action of ACTIONS) {
    ipcMain.handle(action, async (event, input: unknown): Promise<Outcome<unknown>> => {
      try {
        return { ok: true, value: await answer(action, event, input) };
      } catch (error) {
        return { ok: false, problem: toProblem(error) };
      }
    });
  }
  return (given) => {
    handler = given;
    resolveHandler(given);
  };
}
