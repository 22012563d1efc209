import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { FileWriter } from '../../dist/files/file-writer.js';
import { DratWriter } from '../../dist/proofs/drat-writer.js';
import { fromDimacs } from '../../dist/sat/literal.js';
import { Solver } from '../../dist/sat/solver.js';
import { dimacsText, randomClauses, seededRandom } from '../support/random.js';
import { connectMock, RESTLESS, recordingSink, refutes, satisfies } from '../support/sat.js';
import { hasTool, rateAccepts, runTool, scratchDirectory } from '../support/tools.js';

function randomFormula(random, mostVariables) {
  const variables = 1 + random(mostVariables);
  const mixed = random(3) === 0;
  const width = () => (mixed ? (random(400) === 0 ? 0 : [1, 2, 2, 2, 3, 3, 3, 4, 4, 5, 6, 7][random(12)]) : 3);
  const count = Math.round(variables * (mixed ? 1.5 + random(20) / 10 : 3.8 + random(12) / 10));
  return { variables, clauses: randomClauses(random, variables, count, width) };
}

function solverFor({ variables, clauses }, options) {
  const solver = new Solver(variables, options);
  for (const clause of clauses) solver.addClause(clause.map(fromDimacs), 'given');
  return solver;
}

function mockedSolverFor({ variables, clauses }, random, options, seen) {
  const [first, second] = [random(clauses.length + 1), random(clauses.length + 1)].sort((a, b) => a - b);
  const solver = solverFor({ variables, clauses: clauses.slice(0, first) }, options);
  connectMock(solver, clauses.slice(first, second), random, seen);
  connectMock(solver, clauses.slice(second), random, seen);
  return solver;
}

function solveAndCheckModel(solver, clauses, assumptions = []) {
  const satisfiable = solver.solve(assumptions.map(fromDimacs));
  const isTrue = (literal) => solver.isTrue(fromDimacs(literal));
  if (satisfiable) expect(satisfies(isTrue, clauses) && assumptions.every(isTrue)).toBe(true);
  return satisfiable;
}

describe('the solver', () => {
  test.skipIf(!hasTool('cadical'))('agrees with CaDiCaL on 3,000 formulas, plain and under mock propagators', () => {
    const directory = scratchDirectory();
    const random = seededRandom(1);
    const formulas = Array.from({ length: 3000 }, () => randomFormula(random, 60));
    formulas.forEach(({ variables, clauses }, index) => {
      writeFileSync(join(directory, `${index}.cnf`), dimacsText(variables, clauses));
    });
    const script = 'i=0; while [ -f $i.cnf ]; do cadical -q -n $i.cnf; i=$((i + 1)); done';
    const answers = runTool('sh', ['-c', script], { cwd: directory }).stdout.trim().split('\n');
    expect(answers).toHaveLength(formulas.length);
    expect(answers.filter((answer) => answer === 's SATISFIABLE').length).toBeGreaterThan(500);
    expect(answers.filter((answer) => answer === 's UNSATISFIABLE').length).toBeGreaterThan(500);

    const seen = {};
    formulas.forEach((formula, index) => {
      const options = { tuning: index % 2 ? RESTLESS : {} };
      for (const solver of [solverFor(formula, options), mockedSolverFor(formula, random, options, seen)]) {
        expect(solveAndCheckModel(solver, formula.clauses), `formula ${index}`).toBe(
          answers[index] === 's SATISFIABLE',
        );
      }
    });
    const ways = ['empty', 'explained', 'false', 'implied', 'implied false', 'open', 'satisfied', 'unit'];
    expect(Object.keys(seen).sort()).toEqual(ways);
  });

  test('answers a series of assumptions as brute force does', () => {
    const random = seededRandom(2);
    for (let round = 0; round < 400; round++) {
      const variables = 1 + random(9);
      const clauses = randomClauses(random, variables, random(3 * variables), () => 1 + random(4) + random(2));
      const models = Array.from({ length: 1 << variables }, (_, bits) => (literal) => {
        return ((bits >> (Math.abs(literal) - 1)) & 1) === (literal > 0 ? 1 : 0);
      }).filter((isTrue) => satisfies(isTrue, clauses));
      const solver = mockedSolverFor({ variables, clauses }, random, { tuning: RESTLESS });
      for (const assumptions of randomClauses(random, variables, 12, () => random(4))) {
        const expected = models.some((isTrue) => assumptions.every(isTrue));
        expect(solveAndCheckModel(solver, clauses, assumptions)).toBe(expected);
      }
    }
  });

  test('refuses a literal of a variable that it does not have', () => {
    expect(() => new Solver(2).addClause([fromDimacs(3)])).toThrow('no variable 3');
  });
});

describe('its proofs', () => {
  test('report every premise that they use, and no other clause as one', () => {
    const random = seededRandom(3);
    const key = (clause) => [...new Set(clause)].sort().join();
    let refuted = 0;
    for (let round = 0; round < 600; round++) {
      const formula = randomFormula(random, 30);
      const proof = recordingSink();
      const satisfiable = mockedSolverFor(formula, random, { proof, tuning: RESTLESS }).solve();
      expect(refutes(proof), `formula ${round}`).toBe(!satisfiable);
      const given = new Set(formula.clauses.map(key));
      expect(proof.premises.every(({ clause }) => given.has(key(clause)))).toBe(true);
      if (!satisfiable) refuted++;
    }
    expect(refuted).toBeGreaterThan(200);
  });

  test.skipIf(!hasTool('rate')).each(['text', 'binary'])('are accepted by rate as %s', (encoding) => {
    const directory = scratchDirectory();
    const [formulaPath, proofPath] = [join(directory, 'formula.cnf'), join(directory, 'proof.drat')];
    const random = seededRandom(4);
    for (let refuted = 0; refuted < 25; ) {
      const variables = 40 + random(130);
      const clauses = randomClauses(random, variables, Math.round(4.6 * variables));
      const proof = new DratWriter(new FileWriter(proofPath), encoding);
      const satisfiable = solverFor({ variables, clauses }, { proof, tuning: { reduceAfter: 100 } }).solve();
      proof.close();
      writeFileSync(formulaPath, dimacsText(variables, clauses));
      expect(rateAccepts(formulaPath, proofPath)).toBe(!satisfiable);
      if (!satisfiable) refuted++;
    }
  });
});
