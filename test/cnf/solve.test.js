import { expect, test } from 'vitest';
import { checkedCost } from '../../dist/cnf/model.js';
import { FormulaSolver } from '../../dist/cnf/solve.js';
import { analyse, breakSymmetries } from '../../dist/cnf/symmetry/break.js';
import { fromDimacs, toDimacs } from '../../dist/sat/literal.js';
import { channel } from '../../encodings/cnf/channel.js';
import { cliqueColouring } from '../../encodings/cnf/clique-colouring.js';
import { range, shuffle } from '../../encodings/cnf/common.js';
import { counting } from '../../encodings/cnf/counting.js';
import { pigeonhole } from '../../encodings/cnf/pigeonhole.js';
import { ramsey } from '../../encodings/cnf/ramsey.js';
import { relativisedPigeonhole } from '../../encodings/cnf/relativised-pigeonhole.js';
import { twoPigeons } from '../../encodings/cnf/two-pigeons.js';
import { urquhart } from '../../encodings/cnf/urquhart.js';
import { finish, fromCnf, permutationsIn, satisfies, toCnf } from '../support/formulas.js';
import { dimacsText } from '../support/random.js';
import { hasTool, runTool } from '../support/tools.js';
import { mixedParityFormula, modelsOf, randomFormula } from './planted.js';

const MODES = ['none', 'static', 'propagate'];

function run(formula, mode) {
  const cnf = toCnf(formula);
  const solver = new FormulaSolver(cnf, {
    symmetry: mode === 'none' ? undefined : { mode, analysis: finish(analyse(cnf)) },
  });
  const model = finish(solver.solve());
  if (model !== undefined) {
    expect(model).toHaveLength(formula.variables + 1);
    const literals = range(formula.variables).map((i) => (model[i + 1] ? i + 1 : -i - 1));
    expect(satisfies(literals, formula.clauses)).toBe(true);
  }
  return { satisfiable: model !== undefined, ...solver.counters() };
}

/** The classes of the models under the generators, each as the number of its models that survive breaking. */
function survivorsByClass(formula, options = {}) {
  const analysis = finish(analyse(toCnf(formula), options));
  const added = fromCnf(finish(breakSymmetries(analysis, options))).clauses.slice(formula.clauses.length);
  // An auxiliary variable occurs positively only where it is forced, and before it is used.
  const survives = (model) => {
    const holds = new Set(model);
    const isTrue = (literal) => holds.has(literal) || (-literal > formula.variables && !holds.has(-literal));
    return added.every(
      (clause) => clause.some(isTrue) || (clause.at(-1) > formula.variables && holds.add(clause.at(-1))),
    );
  };
  const seen = new Set();
  return modelsOf(formula).flatMap((first) => {
    if (seen.has(String(first))) return [];
    seen.add(String(first));
    const orbit = [first];
    for (const model of orbit) {
      for (const generator of analysis.group.generators) {
        const image = model.map((literal) => toDimacs(generator.image(fromDimacs(literal))));
        image.sort((a, b) => Math.abs(a) - Math.abs(b));
        if (!seen.has(String(image))) orbit.push(image);
        seen.add(String(image));
      }
    }
    return orbit.filter(survives).length;
  });
}

test.skipIf(!hasTool('cadical'))('every mode agrees with CaDiCaL', () => {
  const answers = range(320).map((seed) => {
    const formula = randomFormula(seed, 9 + (seed % 7));
    const { status } = runTool('cadical', ['-q', '-n'], { input: dimacsText(formula.variables, formula.clauses) });
    for (const mode of MODES) expect(run(formula, mode).satisfiable ? 10 : 20, `seed ${seed}, ${mode}`).toBe(status);
    return status;
  });
  for (const status of [10, 20]) expect(answers.filter((answer) => answer === status).length).toBeGreaterThan(60);
});

test('breaking keeps a model of every class', () => {
  for (const seed of range(240)) {
    const survivors = survivorsByClass(randomFormula(seed, 6 + (seed % 5)), { lexLimit: seed % 3 ? 50 : 1 });
    expect(survivors, `seed ${seed}`).not.toContain(0);
  }
});

test('breaking keeps a model of every class where parity constraints meet other clauses', () => {
  for (const seed of range(120))
    expect(survivorsByClass(mixedParityFormula(seed, 6 + (seed % 5))), `seed ${seed}`).not.toContain(0);
});

test('interchangeable rows are broken completely, also from generators that swap only two of them', () => {
  const rows = range(4).map((row) => range(3).map((column) => 3 * row + column + 1));
  const formula = {
    variables: 12,
    clauses: rows.flatMap(([a, b, c]) => [
      [a, b, c],
      [a, -b],
    ]),
  };
  const symmetries = permutationsIn('(1 4)(2 5)(3 6)\n(1 4 7 10)(2 5 8 11)(3 6 9 12)');
  // A row has five models, and a class is a multiset of four.
  const once = range(70).map(() => 1);
  expect(survivorsByClass(shuffle(formula, 3))).toEqual(once);
  expect(survivorsByClass(formula, { symmetries })).toEqual(once);
});

test.each([
  ['static', 'pigeonhole', pigeonhole(20), pigeonhole(20, 20)],
  ['static', 'two pigeons', twoPigeons(7), pigeonhole(7, 14, 2)],
  ['static', 'channel', channel(11, 20), channel(11, 11)],
  ['static', 'clique colouring', cliqueColouring(12, 7, 6), cliqueColouring(12, 6, 6)],
  ['static', 'counting', counting(21, 2), counting(20, 2)],
  ['static', 'Ramsey', ramsey(3, 5, 14), ramsey(3, 5, 13)],
  ['static', 'Urquhart', urquhart(5), { ...urquhart(5), clauses: urquhart(5).clauses.slice(16) }],
  ['propagate', 'pigeonhole', pigeonhole(12), pigeonhole(12, 12)],
  ['propagate', 'Urquhart', urquhart(5), { ...urquhart(5), clauses: urquhart(5).clauses.slice(16) }],
])('%s refutes %s in few conflicts, and solves its satisfiable neighbour', (mode, _, formula, control) => {
  const { satisfiable, conflicts } = run(shuffle(formula, 1), mode);
  expect(satisfiable).toBe(false);
  expect(conflicts).toBeLessThan(10_000);
  expect(run(shuffle(control, 1), mode).satisfiable).toBe(true);
});

test('the strength of breaking does not hang on the numbering', () => {
  for (const seed of range(6))
    expect(run(shuffle(relativisedPigeonhole(8, 16), seed), 'static').conflicts, `seed ${seed}`).toBeLessThan(2000);
});

test('both active and inactive symmetries propagate', () => {
  const { activePropagations, inactivePropagations } = run(shuffle(pigeonhole(16), 1), 'propagate');
  expect(activePropagations).toBeGreaterThan(0);
  expect(inactivePropagations).toBeGreaterThan(0);
});

test('a wrong model is caught', () => {
  const cnf = toCnf({ variables: 2, clauses: [[1, 2], [-1]] });
  expect(() => checkedCost(cnf, Uint8Array.of(0, 1, 1))).toThrow('clause 2');
});
