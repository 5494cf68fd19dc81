import { AppError, systemCode } from '../../core/errors';

const REASONS: Record<string, string> = {
  ENOSPC: 'the disk is full',
  EDQUOT: 'your disk quota is used up',
  EFBIG: 'a limit on file size was reached',
  EROFS: 'the disk is read-only',
  EACCES: 'permission was denied',
  EPERM: 'permission was denied',
  EBUSY: 'another program has it open',
};

export function diskError(verb: 'read' | 'write', path: string, error: unknown): AppError {
  const code = systemCode(error);
  return new AppError('disk', {
    message: `Could not ${verb} ${path}: ${REASONS[code] ?? code}.`,
    ...(verb === 'read' && { next: 'Check that it is a file and that you may read it, then try again.' }),
  });
}
