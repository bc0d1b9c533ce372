import { getSystemErrorMap } from 'node:util';

/** A file could not be read, written or removed. The message names it and the cause. */
export class FileError extends Error {}

/** Runs `action`, and turns a refusal by the system into a FileError: "cannot `verb` `file`: cause". */
export function attempt<Result>(verb: string, file: string, action: () => Result): Result {
  try {
    return action();
  } catch (thrown) {
    const { errno, code } = thrown as NodeJS.ErrnoException;
    if (errno === undefined) throw thrown;
    throw new FileError(`cannot ${verb} ${file}: ${getSystemErrorMap().get(errno)?.[1] ?? code}`);
  }
}
