import { AppError, systemCode } from '../../core/errors';

/** As after `| head`, which is no failure. Windows calls it EOF. */
export const isReaderGone = (error: unknown) => ['EPIPE', 'EOF', 'ECONNRESET'].includes(systemCode(error));

/** cli/relay/relay.c has the same words. */
export function outputNotWritten({ afterWrite = false } = {}): AppError {
  const advice = 'Check the disk, and where the output is sent.';
  return new AppError('disk', {
    message: 'The output could not be written.',
    next: afterWrite ? `${advice} Zoho did get the call, so check its result before you repeat it.` : advice,
  });
}
