import { join } from 'node:path';
import { requireEmpty } from '../../formats/certificate-directory.js';
import { InputError } from '../../formats/input-error.js';
import type { SymmetryPolicy } from '../../objects/module/invariance.js';
import { describeModule } from '../../objects/module/load.js';
import type { Problem } from '../../objects/problem.js';
import { certificatePath } from '../../runs/run-directory.js';
import { folderName, makeRowFolders, type Values } from '../files/row-folders.js';
import { guardSearch } from './guard.js';
import type { SearchFlags } from './options.js';
import { openRun } from './stored.js';
import { printTable, type TableRow } from './table.js';

/** Counts a module's objects for each choice of values. Each gets a folder in `--certificate` and in `--run-dir`. */
export async function searchRanges(
  path: string,
  given: Readonly<Record<string, string>>,
  choices: readonly Values[],
  flags: SearchFlags,
  policy: SymmetryPolicy,
): Promise<void> {
  const { runDir, certificate, part, estimate } = flags;
  if (part !== undefined || estimate !== undefined) {
    throw new InputError(`--${part ? 'part' : 'estimate'} needs one value for each parameter`);
  }
  if ('count' in choices[0]) throw new InputError('a parameter named count takes no range: the table has that column');
  const rows: TableRow[] = [];
  for (const sizes of choices) {
    const { module } = await describeModule(path, { ...given, ...sizes }, policy);
    const [ownRun, ownCertificate] = [runDir, certificate].map((parent) => parent && join(parent, folderName(sizes)));
    const own = { count: true, module, runDir: ownRun, certificate: ownCertificate, outerDir: runDir };
    guardSearch({ ...own, output: flags.output });
    if (ownRun && ownCertificate) certificatePath(ownRun, ownCertificate);
    rows.push({ sizes, spec: module, flags: own });
  }
  await printTable(rows, flags, async (problems) => {
    const { uncertifiable } = problems.find((problem) => problem.uncertifiable) ?? {};
    if (certificate !== undefined && uncertifiable !== undefined) throw new InputError(uncertifiable);
    const parents = [runDir ?? [], certificate ?? []].flat();
    for (const parent of parents) requireEmpty(parent, 'a search');
    for (const parent of parents) makeRowFolders(parent, choices.map(folderName));
    return rows.map((row, index) => planned(row, problems[index], flags));
  });
}

/** All runs are created before the first begins, so that `resume` finds the whole table. */
function planned(row: TableRow, problem: Problem, { limit, cubeSeconds, format }: SearchFlags): TableRow {
  const { runDir, certificate } = row.flags as SearchFlags;
  if (runDir === undefined) return row;
  const stored = { count: true, limit, cubeSeconds, format: format === 'jsonl' ? format : undefined };
  const resumed = openRun(runDir, row.spec, problem, { countOnly: true, limit, certificate }, stored);
  return { ...row, flags: { ...row.flags, resumed } };
}
