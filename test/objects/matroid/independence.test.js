import { expect, test } from 'vitest';
import { SetVariables } from '../../../dist/matroid/subsets.js';
import { addLocalAxioms } from '../../../dist/objects/matroid/axioms/clauses.js';
import { Exchange } from '../../../dist/objects/matroid/axioms/exchange.js';
import { Extensions } from '../../../dist/objects/matroid/axioms/extensions.js';
import { Focus } from '../../../dist/objects/matroid/axioms/focus.js';
import { Independence } from '../../../dist/objects/matroid/axioms/independence.js';
import { Grid } from '../../../dist/objects/rota/grid.js';
import { positive } from '../../../dist/sat/literal.js';
import { PAUSE, Solver } from '../../../dist/sat/solver.js';
import { seededRandom, shuffled } from '../../support/random.js';

const range = (count) => Array.from({ length: count }, (_, i) => i);
const keyOf = (clause) => [...clause].sort((a, b) => a - b).join(' ');

function storedAxioms(grid) {
  const clauses = [];
  const sink = {
    addClause: (clause, rule) => (rule === 'hereditary' || rule === 'augment' ? clauses.push(clause) : 0),
  };
  addLocalAxioms(sink, new SetVariables(grid.elements, grid.rank));
  return clauses;
}

function storedSolver(grid, clauses) {
  const solver = new Solver(grid.emptySet);
  for (const clause of clauses) solver.addClause(clause);
  return solver;
}

function lazySolver(grid, focused, { proof, lines } = {}) {
  const solver = new Solver(grid.emptySet, { proof });
  const extensions = new Extensions(grid, solver.trail);
  solver.connect(new Independence(solver, grid, extensions, new Focus(solver, extensions, focused)));
  if (lines) solver.connect(new Exchange(solver, grid, extensions, lines));
  return solver;
}

/** The trail after unit propagation, or undefined on a conflict. */
function closure(solver, literals) {
  if (!solver.assume(literals) || solver.search(1, { nextDecision: () => PAUSE }) === 'refuted') return undefined;
  return solver.trail.literals.slice(0, solver.trail.size).sort();
}

function randomLiterals(random, grid, count) {
  const large = grid.firstOfSize(grid.rank - 3) - 1;
  return range(count).map(() => positive(1 + random(large)) + random(2));
}

test.each([
  [3, 3],
  [4, 2],
  [5, 2],
])('rank %i, %i columns: with all in focus it propagates as the stored clauses do', (rank, columns) => {
  const grid = new Grid(rank, columns);
  const everything = range(grid.emptySet).map((i) => positive(i + 1));
  const [stored, lazy] = [storedSolver(grid, storedAxioms(grid)), lazySolver(grid, everything)];
  const random = seededRandom(rank);
  const outcomes = new Set();
  for (let round = 0; round < 300; round++) {
    const literals = randomLiterals(random, grid, 1 + random(20));
    const expected = closure(stored, literals);
    expect(closure(lazy, literals)).toEqual(expected);
    outcomes.add(expected === undefined);
  }
  expect(outcomes.size).toBe(2);
});

test('with nothing in focus it has the same models, and explains by stored clauses alone', () => {
  const grid = new Grid(4, 2);
  const clauses = storedAxioms(grid);
  const premises = [];
  const proof = {
    premise: (literals, start, size) => premises.push(keyOf(literals.subarray(start, start + size))),
    lemma() {},
    deletion() {},
  };
  const [stored, lazy] = [storedSolver(grid, clauses), lazySolver(grid, [], { proof })];
  const random = seededRandom(1);
  const outcomes = new Set();
  for (let round = 0; round < 300; round++) {
    const literals = randomLiterals(random, grid, 1 + random(14));
    const satisfiable = lazy.solve(literals);
    expect(satisfiable).toBe(stored.solve(literals));
    if (satisfiable) expect(clauses.every((clause) => clause.some((literal) => lazy.isTrue(literal)))).toBe(true);
    outcomes.add(satisfiable);
  }
  const known = new Set(clauses.map(keyOf));
  expect(outcomes.size).toBe(2);
  expect(premises.length).toBeGreaterThan(100);
  expect(premises.filter((premise) => !known.has(premise))).toEqual([]);
});

test('on 36 elements, what it implies from part of a binary matroid is true of that matroid', () => {
  const grid = new Grid(6, 6);
  const random = seededRandom(6);
  const isIndependent = (vectors) => {
    const pivots = [];
    for (const vector of vectors) pivots.push(pivots.reduce((rest, pivot) => Math.min(rest, rest ^ pivot), vector));
    return !pivots.includes(0);
  };
  const vectors = range(6).flatMap(() => {
    for (;;) {
      const row = range(6).map(() => random(64));
      if (isIndependent(row)) return row;
    }
  });
  const truthOf = (set) => positive(set) + (isIndependent(grid.elementsOf(set).map((cell) => vectors[cell])) ? 0 : 1);
  const lines = [grid.row(4), grid.row(5)];
  const facts = range(300).map(() =>
    shuffled(range(12), random)
      .slice(0, 4 + random(3))
      .map((i) => 24 + i),
  );
  const given = [...lines, ...facts].map((cells) => truthOf(grid.setOf(cells)));
  const implied = closure(lazySolver(grid, [], { lines }), given);
  expect(implied.length).toBeGreaterThan(10 * given.length);
  expect(implied.filter((literal) => literal !== truthOf(literal >> 1)).length).toBe(0);
  expect(grid.setOf([30, 31, 32, 33, 34, 35])).toBe(grid.firstSmall - 1);
});
