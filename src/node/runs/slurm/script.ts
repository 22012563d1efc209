import shellQuote from 'shell-quote';
import { InputError } from '../../../formats/input-error.js';

export interface BatchJob {
  /** sbatch's options. Of two for the same thing, the later one holds. */
  readonly options: readonly string[];
  /** Where its output goes. `%a` after the folder stands for the index of an array's task. */
  readonly log: { readonly folder: string; readonly name: string };
  readonly command: readonly string[];
  /** The command's last argument is the index of the task. */
  readonly indexed?: boolean;
}

/** These would replace the job array, or change what sbatch reports. */
const RESERVED_NAMES = ['array', 'wrap', 'wait', 'quiet', 'test-only', 'help', 'usage', 'version'];
/** Their letters, also after those that take no value. */
const RESERVED_LETTERS = /^-[HOsv]*[aWQhV]/;

/** sbatch takes any start of a long name. */
function isReserved(option: string): boolean {
  const name = /^--([^=]*)/.exec(option)?.[1];
  return name === undefined ? RESERVED_LETTERS.test(option) : RESERVED_NAMES.some((full) => full.startsWith(name));
}

export function requirePassable(options: readonly string[]): void {
  for (const option of options) {
    if (isReserved(option)) throw new InputError(`${option} cannot be passed to sbatch: see \`isofree slurm --help\``);
    if (/[\n\r]/.test(option)) throw new InputError('an option for sbatch cannot hold a line break');
  }
  if (options.length > 0 && !options[0].startsWith('-')) throw new InputError(`${options[0]} is no option for sbatch`);
}

/** The command replaces the shell, so that it gets the SIGTERM that comes before Slurm's SIGKILL. */
export function scriptOf({ options, log, command, indexed }: BatchJob): string {
  // No directive can name a folder with a backslash or a line break, so there the script opens its log itself.
  const nameable = !/[\\\n\r]/.test(log.folder);
  const output = nameable ? `${log.folder.replaceAll('%', '%%')}/${log.name}` : '/dev/null';
  const all = ['--job-name=isofree', `--output=${output}`, '--open-mode=append', '--requeue', ...options];
  const index = '"$SLURM_ARRAY_TASK_ID"';
  const redirection = ` >>${shellQuote.quote([log.folder])}/${log.name.replace('%a', () => index)} 2>&1`;
  const directives = all.map((word) => `${word.startsWith('-') ? '\n#SBATCH' : ''} ${directiveWord(word)}`);
  const line = `exec ${shellQuote.quote([...command])}${indexed ? ` ${index}` : ''}${nameable ? '' : redirection}`;
  return `#!/bin/sh${directives.join('')}\n${line}\n`;
}

/** sbatch reads quotes and backslashes in a directive, and expands nothing. */
function directiveWord(word: string): string {
  return /^[\w%+,./:=@-]+$/.test(word) ? word : `"${word.replace(/["\\]/g, '\\$&')}"`;
}
