import { stringify } from 'csv-stringify/sync';
import { InputError } from '../../formats/input-error.js';
import type { Problem, Spec } from '../../objects/problem.js';
import { loadProblems } from '../../search/registry.js';
import { warn } from '../exit.js';
import { folderName } from '../files/row-folders.js';
import { type Counted, countObjects } from './listing.js';
import type { SearchFlags } from './options.js';
import { SearchSession } from './session.js';
import { type FormulaFlags, refuseFormula } from './user-formula.js';

export interface TableRow {
  /** The columns before the count. */
  readonly sizes: Readonly<Record<string, number>>;
  readonly spec: Spec;
  /** Where the row keeps a run or a certificate of its own. */
  readonly flags?: SearchFlags;
}

/** Prints a count for each size of a family. `single` names the flags that would make it one search. */
export async function printSizes(
  rows: readonly TableRow[],
  flags: SearchFlags & FormulaFlags,
  single: string,
): Promise<void> {
  if (flags.limit !== undefined) throw new InputError(`--limit needs ${single}`);
  refuseWithSeveral(flags, single);
  await printTable(rows, flags);
}

/** Prints a count for each row. `prepare` is called once all are accepted, and gives the rows to search. */
export async function printTable(
  given: readonly TableRow[],
  flags: SearchFlags,
  prepare = async (_problems: readonly Problem[]): Promise<readonly TableRow[]> => given,
): Promise<void> {
  const { format = 'csv' } = flags;
  if (format !== 'csv' && format !== 'jsonl')
    warn(`a table of counts is csv or jsonl, so --format ${format} is ignored`);
  // Every row is refused or accepted before the first one is searched.
  const problems = await loadProblems(given.map(({ spec }) => spec));
  const hasOptimum = problems.some(({ objective }) => objective !== undefined);
  if (hasOptimum && 'optimum' in given[0].sizes) {
    throw new InputError('a parameter named optimum takes no range: the table has that column');
  }
  await SearchSession.run(flags, async (session) => {
    const rows = await prepare(problems);
    // A family's rows may repeat a claim. A module's claim leaves out its propagators.
    const counts = new Map<string, Counted>();
    for (const [index, { sizes, spec, flags: own }] of rows.entries()) {
      const key = spec.kind === 'module' ? `${index}` : JSON.stringify(problems[index].claim);
      const row = session.with({ ...own, row: folderName(sizes) });
      const counted = counts.get(key) ?? (await countObjects(row, spec, problems[index]));
      counts.set(key, counted);
      const columns = { ...sizes, ...(hasOptimum && { optimum: counted.optimum ?? null }) };
      // JSON.stringify takes no bigint.
      const json = `${JSON.stringify(columns).slice(0, -1)},"count":${counted.total}}\n`;
      const lines = [
        ...(index === 0 ? [[...Object.keys(columns), 'count']] : []),
        [...Object.values(columns), counted.total],
      ];
      await session.print(format === 'jsonl' ? json : stringify(lines));
      if (!counted.complete) warn(`${folderName(sizes)} stopped at --limit ${counted.total}; there may be more`);
    }
  });
}

/** These flags are about one search. */
export function refuseWithSeveral(flags: SearchFlags & FormulaFlags, single: string): void {
  const { certificate, runDir, part, estimate } = flags;
  for (const [name, value] of Object.entries({ certificate, 'run-dir': runDir, part, estimate })) {
    if (value !== undefined) throw new InputError(`--${name} needs ${single}`);
  }
  refuseFormula(flags, single);
}
