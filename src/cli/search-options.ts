import { type Command, Option } from 'commander';
import { InputError } from '../formats/input-error.js';
import type { RunDirectory } from '../runs/run-directory.js';
import { seconds, wholeNumber } from './arguments.js';

const MOST_JOBS = 1024;

/** The flags that all searches share. */
export interface SearchFlags {
  readonly format?: string;
  readonly count?: boolean;
  readonly limit?: number;
  readonly jobs?: number;
  readonly timeout?: number;
  readonly certificate?: string;
  readonly runDir?: string;
  readonly cubeSeconds?: number;
  /** Set by `resume`, in place of a new run in `runDir`. */
  readonly resumed?: RunDirectory;
  readonly output?: string;
  readonly stats?: boolean;
  readonly quiet?: boolean;
}

export function addSearchOptions(command: Command): Command {
  command
    .optionsGroup('Search:')
    .option('--count', 'print the number alone')
    .addOption(
      new Option('--limit <K>', 'stop after K objects')
        .argParser(wholeNumber(0, Number.MAX_SAFE_INTEGER))
        .conflicts('certificate'),
    )
    .option('--certificate <DIR>', 'write a certificate for `isofree verify`')
    .option('--run-dir <DIR>', "keep the run's state there, for `isofree resume`, `status` and `slurm`");
  return addSessionOptions(command);
}

/** The flags that may differ each time a run is taken up. */
export function addSessionOptions(command: Command): Command {
  return command
    .option('-j, --jobs <J>', 'threads (default: all cores)', wholeNumber(1, MOST_JOBS))
    .option('--timeout <SECONDS>', 'stop after this long, and exit 3', seconds)
    .option('--cube-seconds <SECONDS>', 'in a run directory, split and save a cube after this long', seconds)
    .option('-o, --output <FILE>', 'write there in place of stdout')
    .option('--stats', 'print statistics on stderr')
    .option('-q, --quiet', 'show no progress');
}

/** A table is many searches, and these flags are about one. */
export function refuseForTables({ certificate, limit, runDir }: SearchFlags, needed: string): void {
  for (const [name, value] of Object.entries({ certificate, limit, 'run-dir': runDir })) {
    if (value !== undefined) throw new InputError(`--${name} needs ${needed}`);
  }
}
