import { expect, test } from 'vitest';
import { count, defineObjects, graphs, matroids, range } from '../../dist/index.js';
import { scratchDirectory } from '../support/tools.js';
import { listed } from './support.js';

/** At most `bound` of the literals, kept incrementally and explained lazily. */
function atMost(bound, literals) {
  return (solver) => {
    const held = [];
    return {
      assigned: (literal) => literals.includes(literal) && held.push(literal),
      unassigned(literal) {
        if (literals.includes(literal)) expect(held.pop()).toBe(literal);
      },
      propagate() {
        if (held.length < bound) return;
        for (const literal of literals) if (!held.slice(0, bound).includes(literal) && !solver.imply(-literal)) return;
      },
      explain: (literal) => [...held.slice(0, bound).map((each) => -each), literal],
    };
  };
}

const objectLiterals = (problem) => range(problem.objectVariables).map((i) => i + 1);
const free = () => defineObjects({ variables: range(4), symmetries: [] });

test.each([
  ['matroids', () => matroids({ elements: 6, rank: 3 }), 12, (matroid) => matroid.bases.length],
  ['graphs', () => graphs({ vertices: 6 }), 6, (graph) => graph.edges.length],
  ['a new object', free, 2, (set) => set.length],
])('a propagator on %s keeps what a filter keeps', async (_, make, bound, sizeOf) => {
  const expected = (await listed(make())).filter((object) => sizeOf(object) <= bound);
  expect(expected.length).toBeGreaterThan(5);

  const direct = make();
  direct.addPropagator(atMost(bound, objectLiterals(direct)));
  expect(await listed(direct)).toEqual(expected);

  // The user's own variables lie past the family's auxiliary ones, and before those of a counter.
  const indirect = make();
  const copies = objectLiterals(indirect).map((literal) => {
    const copy = indirect.newVariable();
    indirect.addClause([-literal, copy]);
    return copy;
  });
  indirect.atMost(bound + 1, objectLiterals(indirect));
  indirect.addPropagator(atMost(bound, copies));
  expect(await listed(indirect)).toEqual(expected);

  const late = make();
  late.addPropagator((solver) => ({
    checkModel() {
      const held = objectLiterals(late).filter(solver.value);
      if (held.length > bound)
        solver.addClause(
          held.map((literal) => -literal),
          { forgettable: true },
        );
    },
  }));
  expect(await listed(late)).toEqual(expected);
});

test('a propagator may repeat a clause at each call', async () => {
  const problem = free();
  problem.addPropagator((solver) => ({ propagate: () => solver.addClause([1, 2, 3]) }));
  expect(await count(problem)).toBe(14);
});

const implying = (explain) => (solver) => ({ propagate: () => solver.value(1) && solver.imply(-1), explain });

test.each([
  [implying(() => [-1, 2]), /explain\(-1\) gave the clause \[-1, 2\], in which 2 was not false when -1 was implied/],
  [implying(() => []), /lacks -1 itself/],
  [implying(() => undefined), /the reason for -1 must be an array/],
  [implying(undefined), /needs a method explain/],
  [(solver) => ({ propagate: () => solver.addClause([5]) }), /5 is not a literal: the variables are 1 to 4/],
  [(solver) => ({ propagate: () => solver.value(0) }), /0 is not a literal/],
  [(solver) => ({ checkModel: () => solver.imply(1) }), /only from propagate/],
  [(solver) => ({ assigned: () => solver.addClause([1]), checkModel() {} }), /only from propagate or checkModel/],
  [(solver) => ({ checkModel: () => solver.addClause([1, -1]) }), /clauses that the model satisfies/],
  [() => ({ checkModel: () => false }), /checkModel must return nothing/],
  [() => ({ async propagate() {} }), /cannot be async/],
  [() => ({ checkmodel() {} }), /a method propagate or checkModel/],
])('wrong use is an error, not a count: %#', async (create, message) => {
  const problem = free();
  problem.addPropagator(create);
  await expect(count(problem)).rejects.toThrow(message);
});

test('a reason may not rest on what was implied later', async () => {
  const problem = free();
  problem.addClause([-1, -2, -3, 4]);
  problem.addClause([-1, -2, -3, -4]);
  problem.addPropagator((solver) => ({
    propagate: () => solver.value(1) && solver.imply(2) && solver.imply(3),
    explain: (literal) => [literal, literal === 2 ? -3 : -2],
  }));
  await expect(count(problem)).rejects.toThrow(/-3 was not false when 2 was implied/);
});

test('a propagator is warned of, and has no certificate', async () => {
  const problem = free();
  problem.addPropagator(() => ({ checkModel() {} }));
  const warnings = [];
  expect(await count(problem, { onWarning: (message) => warnings.push(message) })).toBe(16);
  expect(warnings).toEqual([expect.stringMatching(/each propagator/)]);
  await expect(count(problem, { certificate: scratchDirectory() })).rejects.toThrow(/cannot check a propagator/);
});
