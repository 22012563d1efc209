import { type Command, Option } from 'commander';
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
  readonly output?: string;
  readonly stats?: boolean;
  readonly quiet?: boolean;
}

export function addSearchOptions(command: Command): Command {
  return command
    .optionsGroup('Search:')
    .option('--count', 'print the number alone')
    .addOption(
      new Option('--limit <K>', 'stop after K objects')
        .argParser(wholeNumber(0, Number.MAX_SAFE_INTEGER))
        .conflicts('certificate'),
    )
    .option('-j, --jobs <J>', 'threads (default: all cores)', wholeNumber(1, MOST_JOBS))
    .option('--timeout <SECONDS>', 'stop after this long, and exit 3', seconds)
    .option('--certificate <DIR>', 'write a certificate for `isofree verify`')
    .option('-o, --output <FILE>', 'write there in place of stdout')
    .option('--stats', 'print statistics on stderr')
    .option('-q, --quiet', 'show no progress');
}
