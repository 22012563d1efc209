// Times `isofree solve` beside minisat and CaDiCaL, and checks that they agree. Each peer has the best of its settings
// for each formula.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fastest, ISOFREE, mustRun, onPath, printHeader, printRow, scratchDirectory } from '../lib/measure.js';
import { HARD_FORMULAS, MIXED_FORMULAS, mixedDimacs } from './lib/mixed-formulas.js';

const [SATISFIABLE, UNSATISFIABLE] = [10, 20];
const CAP_SECONDS = 600;
const directory = scratchDirectory();
const [formula, output] = [join(directory, 'formula.cnf'), join(directory, 'output')];
const [hasMinisat, hasCadical] = ['minisat', 'cadical'].map(onPath);

function peerSeconds(peer: string, setting: string, answer: number): number | undefined {
  const commands = [[], [setting]].map((flags) => [peer, ...flags, formula]);
  return fastest(commands, output, [answer], CAP_SECONDS)?.seconds;
}

function printTimes(name: string, answer: string, [ours = 0, minisat, cadical]: (number | undefined)[]): void {
  printRow(name, answer, ours, minisat, minisat && ours / minisat, cadical, cadical && ours / cadical);
}

for (const formulas of [MIXED_FORMULAS, HARD_FORMULAS]) {
  printHeader('Formula', 'Answer', 'isofree (s)', 'minisat (s)', 'Ratio', 'CaDiCaL (s)', 'Ratio');
  let totals: (number | undefined)[] = [0, 0, 0];
  for (const name of Object.keys(formulas)) {
    writeFileSync(formula, mixedDimacs(name));
    const ours = mustRun([...ISOFREE, 'solve', formula], output, [SATISFIABLE, UNSATISFIABLE]);
    const hasModel = ours.status === SATISFIABLE;
    const answer = hasModel ? SATISFIABLE : UNSATISFIABLE;
    const times = [
      ours.seconds,
      hasMinisat ? peerSeconds('minisat', '-no-pre', answer) : undefined,
      hasCadical ? peerSeconds('cadical', hasModel ? '--sat' : '--unsat', answer) : undefined,
    ];
    totals = times.map((seconds, i) =>
      seconds === undefined || totals[i] === undefined ? undefined : seconds + totals[i],
    );
    printTimes(name, hasModel ? 'satisfiable' : 'unsatisfiable', times);
  }
  printTimes('All', '', totals);
}
