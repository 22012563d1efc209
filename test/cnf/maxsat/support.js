import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { verifyProof } from '../../../dist/checkers/formula-proof.js';
import { Optimiser } from '../../../dist/cnf/maxsat/optimiser.js';
import { FileWriter } from '../../../dist/files/file-writer.js';
import { readWcnf } from '../../../dist/files/formulas.js';
import { hasTool, runTool } from '../../support/tools.js';

export const HAS_VERIPB = hasTool('veripb');

/** A clause is a list: its weight or 'h', and then its literals. */
export function wcnfText(clauses) {
  return clauses.map((clause) => `${clause.join(' ')} 0\n`).join('');
}

/** Undefined where a hard clause is false. */
export function costUnder(clauses, isTrue) {
  let cost = 0n;
  for (const clause of clauses) {
    if (clause.some((literal, i) => i > 0 && isTrue(Math.abs(literal)) === literal > 0)) continue;
    if (clause[0] === 'h') return undefined;
    cost += BigInt(clause[0]);
  }
  return cost;
}

export function bruteForce(clauses) {
  const names = [...new Set(clauses.flatMap((clause) => clause.slice(1).map(Math.abs)))];
  let least;
  for (let bits = 0; bits < 2 ** names.length; bits++) {
    const cost = costUnder(clauses, (variable) => ((bits >> names.indexOf(variable)) & 1) === 1);
    if (cost !== undefined && (least === undefined || cost < least)) least = cost;
  }
  return least;
}

/** Writes `f.wcnf` into the folder, and reads it. */
export function written(folder, clauses) {
  writeFileSync(join(folder, 'f.wcnf'), wcnfText(clauses));
  return readWcnf(join(folder, 'f.wcnf'));
}

/** Solves `f.wcnf` into `f.pbp`, both in the folder, for at most `yields` steps. */
export async function solved(folder, clauses, algorithm, yields = Number.POSITIVE_INFINITY) {
  const [formula, proof] = [join(folder, 'f.wcnf'), join(folder, 'f.pbp')];
  const costs = [];
  const optimiser = await Optimiser.open(await written(folder, clauses), {
    algorithm,
    proof: new FileWriter(proof),
    onImproved: (cost) => costs.push(cost),
  });
  const stop = new Error('stopped');
  let left = yields;
  await optimiser
    .solve(async (task) => {
      do if (left-- === 0) throw stop;
      while (!task.next().done);
    })
    .catch((error) => expect(error).toBe(stop));
  optimiser.conclude();
  optimiser.close();
  return { optimiser, costs, formula, proof };
}

/** Our checker, and VeriPB where it is on PATH, must find these bounds. An undefined one is infinite. */
export async function expectBounds(formula, proof, lower, upper) {
  const [least, most] = [lower, upper].map((bound) => String(bound ?? 'INF'));
  const { conclusion } = await verifyProof(formula, proof);
  expect([conclusion.kind, String(conclusion.lower ?? 'INF'), String(conclusion.upper ?? 'INF')]).toEqual([
    'BOUNDS',
    least,
    most,
  ]);
  if (!HAS_VERIPB) return;
  const { stdout, stderr } = runTool('veripb', ['--force-checked-deletion', formula, proof]);
  expect(/^s VERIFIED (.*)/m.exec(stdout)?.[1], stderr).toBe(`BOUNDS ${least} <= obj <= ${most}`);
}
