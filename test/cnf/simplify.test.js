import { expect, test } from 'vitest';
import { Simplification } from '../../dist/cnf/simplify/simplification.js';
import { FormulaSolver } from '../../dist/cnf/solve.js';
import { finish, fromCnf, toCnf } from '../support/formulas.js';
import { randomClauses, seededRandom } from '../support/random.js';
import { recordingSink, refutes, satisfies } from '../support/sat.js';

/** Gates over earlier variables, and random clauses. */
function randomCircuit(random, variables) {
  const clauses = randomClauses(random, variables, random(3 * variables), () => 1 + random(3) + random(3));
  for (let out = 3; out <= variables; out++) {
    const [a, b] = [0, 1].map(() => (1 + random(out - 1)) * (random(2) ? 1 : -1));
    const and = [
      [-out, a],
      [-out, b],
      [out, -a, -b],
    ];
    const xor = [1, -1].flatMap((s) => [1, -1].map((t) => [s * a, t * b, -s * t * out]));
    clauses.push(...[and, xor, []][random(3)]);
  }
  return { variables, clauses };
}

const isTrueIn = (model) => (literal) => model[Math.abs(literal)] === Number(literal > 0);
const assignments = (variables) =>
  Array.from({ length: 1 << variables }, (_, bits) =>
    Uint8Array.from({ length: variables + 1 }, (_, variable) => ((2 * bits) >> variable) & 1),
  );

test('each model of the formula stays one, and each model of what is left extends to one', () => {
  const random = seededRandom(1);
  let [eliminated, left] = [0, 0];
  for (let round = 0; round < 1500; round++) {
    const formula = randomCircuit(random, 1 + random(8));
    const simplification = new Simplification(toCnf(formula));
    const simpler = fromCnf(finish(simplification.run([]))).clauses;
    const faults = assignments(formula.variables).filter((model) => {
      if (!satisfies(isTrueIn(model), simpler)) return satisfies(isTrueIn(model), formula.clauses);
      simplification.extend(model);
      return !satisfies(isTrueIn(model), formula.clauses);
    });
    expect(faults, JSON.stringify(formula)).toEqual([]);
    eliminated += simplification.eliminated;
    if (simpler.some((clause) => clause.length > 0)) left++;
  }
  expect(eliminated).toBeGreaterThan(1000);
  expect(left).toBeGreaterThan(20);
});

test('a solver that simplifies after a few conflicts gives the same answer, and a proof of it', () => {
  const random = seededRandom(2);
  const seen = { models: 0, refutations: 0 };
  for (let round = 0; round < 300; round++) {
    const variables = 10 + random(70);
    const formula =
      round % 2
        ? randomCircuit(random, variables)
        : { variables, clauses: randomClauses(random, variables, Math.round(4.2 * variables)) };
    // The plain checker finds a deleted clause by its distinct literals.
    const clauses = formula.clauses.map((clause) => [...new Set(clause)]);
    const proof = recordingSink();
    const solver = new FormulaSolver(toCnf(formula), { proof, plainConflicts: random(3) });
    const model = finish(solver.solve());
    if (model !== undefined) expect(satisfies(isTrueIn(model), clauses)).toBe(true);
    expect(refutes({ premises: clauses.map((clause) => ({ clause })), steps: proof.steps })).toBe(model === undefined);
    if (solver.counters().eliminated > 0) seen[model ? 'models' : 'refutations']++;
  }
  expect(Math.min(seen.models, seen.refutations)).toBeGreaterThan(10);
});
