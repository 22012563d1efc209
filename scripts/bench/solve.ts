// Times `isofree solve` beside minisat, and checks that they agree.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ISOFREE, onPath, printHeader, printRow, scratchDirectory, timed } from '../lib/measure.js';
import { MIXED_FORMULAS, mixedDimacs } from './lib/mixed-formulas.js';

const ANSWERS = new Map<number | null, string>([
  [10, 'satisfiable'],
  [20, 'unsatisfiable'],
]);
const directory = scratchDirectory();
const [formula, output] = [join(directory, 'formula.cnf'), join(directory, 'output')];
const hasPeer = onPath('minisat');
const totals = { ours: 0, theirs: 0 };

printHeader('Formula', 'Answer', 'isofree (s)', 'minisat (s)', 'Ratio');
for (const name of Object.keys(MIXED_FORMULAS)) {
  writeFileSync(formula, mixedDimacs(name));
  const ours = timed([...ISOFREE, 'solve', formula], output);
  const theirs = hasPeer ? timed(['minisat', formula], output) : undefined;
  if (!ANSWERS.has(ours.status) || (theirs && theirs.status !== ours.status)) {
    throw new Error(`${name}: isofree exited ${ours.status}, and minisat ${theirs?.status}`);
  }
  totals.ours += ours.seconds;
  totals.theirs += theirs?.seconds ?? 0;
  printRow(name, ANSWERS.get(ours.status), ours.seconds, theirs?.seconds, theirs && ours.seconds / theirs.seconds);
}
if (hasPeer) printRow('All', '', totals.ours, totals.theirs, totals.ours / totals.theirs);
