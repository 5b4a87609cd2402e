/** Something that cannot be done for a reason outside the program. Its message is for the user. */
export class Refusal extends Error {}

const SYSTEM_CAUSES: Readonly<Record<string, string>> = {
  EACCES: 'permission denied',
  EISDIR: 'it is a folder',
  ELOOP: 'its symbolic links form a loop',
  ENOENT: 'no such file or folder',
  ENOTDIR: 'no such file or folder',
  EPERM: 'permission denied'
};

/** The cause of a failed file operation, in plain words. */
export function causeOf(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return SYSTEM_CAUSES[code] ?? message;
}
