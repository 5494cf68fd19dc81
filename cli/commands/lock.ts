import { LOCK_ROUTE } from '../../core/contracts/socket';
import { defineCommand } from './command';
import { EXIT } from './session';

export const command = defineCommand({
  usages: [['', 'Lock the app until you unlock its window']],
  arguments: [],
  example: 'ztm lock',
  async run(ztm) {
    await ztm.ask({ method: 'POST', path: LOCK_ROUTE });
    ztm.print(['Locked. Anyone at this desktop can unlock in the window, unless the app asks for Touch ID.']);
    return EXIT.ok;
  },
});
