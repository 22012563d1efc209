import { join } from 'node:path';
import { requireEmpty } from '../../formats/certificate-directory.js';
import { sha256 } from '../../formats/digest.js';
import { InputError } from '../../formats/input-error.js';
import type { SymmetryPolicy } from '../../objects/module/invariance.js';
import { buildModule, type ModuleDescription, tested } from '../../objects/module/load.js';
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
  const descriptions: ModuleDescription[] = [];
  for (const sizes of choices) descriptions.push(await buildModule(path, { ...given, ...sizes }));
  const id = sha256(
    ...descriptions.map(({ module: { digest, blueprintDigest, parameters, sources } }) =>
      JSON.stringify([digest, blueprintDigest, parameters, sources]),
    ),
  );
  const names = choices.map(folderName);
  const rows: TableRow[] = [];
  for (const [index, sizes] of choices.entries()) {
    const range = { id, rows: names, row: names[index] };
    const { module } = await tested(
      { ...descriptions[index], module: { ...descriptions[index].module, range } },
      policy,
    );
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
    for (const parent of parents) makeRowFolders(parent, names);
    return rows.map((row, index) => planned(row, problems[index], flags));
  });
}

/** All runs are created before the first begins, so that `resume` finds the whole table. */
function planned(row: TableRow, problem: Problem, { limit, cubeSeconds, format }: SearchFlags): TableRow {
  const { runDir, certificate, outerDir } = row.flags as SearchFlags;
  if (runDir === undefined) return row;
  const stored = { count: true, outerDir, limit, cubeSeconds, format: format === 'jsonl' ? format : undefined };
  const resumed = openRun(runDir, row.spec, problem, { countOnly: true, limit, certificate }, stored);
  return { ...row, flags: { ...row.flags, resumed } };
}
