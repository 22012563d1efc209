import { CommanderError } from 'commander';
import { InputError } from '../formats/input-error.js';

export const EXIT = {
  finished: 0,
  rejected: 1,
  badInput: 2,
  incomplete: 3,
  satisfiable: 10,
  unsatisfiable: 20,
  optimum: 30,
  interrupted: 130,
} as const;

/** The user pressed Ctrl-C. */
export class InterruptedError extends Error {
  override readonly name = 'InterruptedError';
}

/** System errors that come from a path the user gave. Any other, such as a full disk, leaves the work incomplete. */
const BAD_PATH_CODES = ['ENOENT', 'EACCES', 'EISDIR', 'ENOTDIR', 'EEXIST', 'EROFS', 'ENAMETOOLONG', 'ELOOP'];

let ended = false;

/** The command has given its result, or said why there is none. */
export function markEnded(): void {
  ended = true;
}

export function hasEnded(): boolean {
  return ended;
}

/** The reader has seen enough, as `head` does. */
export function isClosedPipe(error: unknown): boolean {
  return (error as NodeJS.ErrnoException | undefined)?.code === 'EPIPE';
}

export function warn(message: string): void {
  process.stderr.write(`isofree: ${message}\n`);
}

export function comment(line: string): void {
  // Unlike a write to the stream, this does not throw where the reader has gone.
  console.error('c %s', line);
}

/** Says what went wrong, without a stack trace unless ISOFREE_DEBUG is set, and returns the exit code. */
export function reportFailure(error: unknown): number {
  markEnded();
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.finished : EXIT.badInput;
  const failure: NodeJS.ErrnoException = error instanceof Error ? error : new Error(String(error));
  if (isClosedPipe(failure)) return EXIT.finished;
  warn((process.env.ISOFREE_DEBUG && failure.stack) || failure.message);
  if (failure instanceof InterruptedError) return EXIT.interrupted;
  return BAD_PATH_CODES.includes(failure.code ?? '') || failure instanceof InputError ? EXIT.badInput : EXIT.incomplete;
}

/** Left to itself, Node ends these cases with a stack trace and exit code 1, which means a wrong proof. */
export function guardExitCodes(): void {
  process.stderr.on('error', () => {});
  process.on('uncaughtException', (error) => {
    // While the command is at work, this is the pipe of a user's code, and no reader of the result has seen enough.
    const cutShort = isClosedPipe(error) && !ended;
    process.exit(reportFailure(cutShort ? new Error(`${error.message}: the search is incomplete`) : error));
  });
  process.on('exit', (code) => {
    if (!ended)
      process.exitCode = reportFailure(
        new Error(`the process was made to exit with ${code}: the search is incomplete`),
      );
  });
}
