import { defineCommand } from './command';
import { EXIT } from './session';

export const command = defineCommand({
  usages: [['', "Print the path of the app's socket"]],
  arguments: [],
  flags: { demo: { does: "The demo's socket" } },
  example: 'ztm socket',
  async run(ztm, { flags }) {
    const { path, missing } = await ztm.app.socket(flags);
    const next = flags.demo ? 'Open the demo.' : 'Open the app, or for the demo add --demo.';
    if (missing) ztm.warn(`ztm: Nothing is listening there yet. ${next}`);
    ztm.print([path]);
    return EXIT.ok;
  },
});
