import { UserError } from '../user-error.js';

const CAUSES: Readonly<Record<string, string>> = {
  EACCES: 'permission is denied. Check the permissions of the file and its folder',
  EPERM: 'the system does not permit it. Check its permissions, and close any program that holds it',
  EBUSY: 'another program holds it. Close that program',
  EDQUOT: 'the disk quota is used up. Free some space',
  ENOSPC: 'the disk is full. Free some space',
  EFBIG: 'it exceeds the limit that the system sets on file size',
  EROFS: 'the file system is read-only',
  EISDIR: 'it is a folder',
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'a part of its path is not a folder',
  ELOOP: 'its symbolic links form a loop',
};

/** The operating system's code for a failure, such as `ENOSPC`. */
export function systemCodeOf(error: unknown): string | undefined {
  const code: unknown = typeof error === 'object' && error !== null && 'code' in error && error.code;
  return typeof code === 'string' && /^E[A-Z]+$/.test(code) ? code : undefined;
}

/** Puts a failure of the file system in the user's terms, after what was tried; any other error is returned as it is. */
export function explainSystemError(error: unknown, attempt: string): unknown {
  const code = systemCodeOf(error);
  if (!code) return error;
  return new UserError(`${attempt}: ${CAUSES[code] ?? `the system reports ${code}`}.`, { cause: error });
}

/** For a step that is worth trying but that nothing depends on, such as tidying up. */
export function ignoringSystemErrors(step: () => void): void {
  try {
    step();
  } catch (error) {
    if (!systemCodeOf(error)) throw error;
  }
}
