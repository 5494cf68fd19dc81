import { tokenRoute, type RevokeReply } from '../../core/contracts/socket';
import { plural } from '../../core/text/clean';
import { defineCommand } from './command';
import { EXIT, UsageError } from './session';

export const command = defineCommand({
  usages: [['NAME --yes', 'Revoke a token at Zoho and forget it']],
  arguments: ['NAME'],
  offers: ['@names'],
  flags: { yes: { does: 'Confirm: every tool that uses it will stop' } },
  example: 'ztm revoke crm --yes',
  async run(ztm, { flags, args: [name = ''] }) {
    if (!flags.yes)
      throw new UsageError(
        'Revoking cannot be undone, and stops every tool that uses the token. Add --yes to go ahead.',
      );
    // An older app does not send the loans.
    const { revoked, endedLoans = [] } = await ztm.askJson<Partial<RevokeReply>>({
      method: 'POST',
      path: tokenRoute(name, 'revoke'),
      adviceIfLost: 'The token may have been revoked. See ztm list.',
    });
    ztm.print([`Revoked "${revoked}".`]);
    const tools = endedLoans.map((loan) => loan.borrower);
    if (tools.length > 0) ztm.print([`This ended ${plural(tools.length, 'loan')}: ${tools.join(', ')}.`]);
    return EXIT.ok;
  },
});
