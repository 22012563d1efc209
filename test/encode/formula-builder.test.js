import { expect, test } from 'vitest';
import { FormulaBuilder } from '../../dist/encode/formula-builder.js';
import { fromDimacs } from '../../dist/sat/literal.js';
import { Solver } from '../../dist/sat/solver.js';
import { labelledModels } from '../objects/graph/support.js';
import { range, size } from '../support/matroids.js';

/** The values of the inputs in each model. They repeat if the fresh variables are no functions of the inputs. */
function inputsOfModels(inputs, write) {
  const clauses = [];
  const builder = new FormulaBuilder(inputs, (clause) => clauses.push(clause.map(fromDimacs)));
  write(builder);
  return labelledModels(builder.variables, builder.variables, (solver) => {
    for (const clause of clauses) solver.addClause(clause);
  })
    .map((bits) => bits & (2 ** inputs - 1))
    .sort((a, b) => a - b);
}

test.each([0, 1, 2, 6])('all bounds on %i literals', (inputs) => {
  // The first literal is negative.
  const literals = range(inputs).map((i) => (i === 0 ? -1 : i + 1));
  const trueIn = (bits) => size(inputs === 0 ? 0 : bits ^ 1);
  for (let least = -1; least <= inputs + 1; least++) {
    for (let most = -1; most <= inputs + 1; most++) {
      const expected = range(2 ** inputs).filter((bits) => trueIn(bits) >= least && trueIn(bits) <= most);
      expect(inputsOfModels(inputs, (builder) => builder.between(literals, least, most))).toEqual(expected);
    }
  }
});

test('unit propagation alone gives a sorting network of any height the count of its inputs', () => {
  for (const inputs of range(12)) {
    for (let height = 1; height <= inputs; height++) {
      const clauses = [];
      const builder = new FormulaBuilder(inputs, (clause) => clauses.push(clause.map(fromDimacs)));
      const literals = range(inputs).map((i) => i + 1);
      const outputs = builder.sort(literals, height).map(fromDimacs);
      const solver = new Solver(builder.variables);
      for (const clause of clauses) solver.addClause(clause);
      const counted = range(2 ** inputs).map((bits) => {
        solver.solve(literals.map((literal, i) => fromDimacs((bits >> i) & 1 ? literal : -literal)));
        return outputs.map((output) => Number(solver.isTrue(output))).join('');
      });
      expect(counted).toEqual(
        range(2 ** inputs).map((bits) => '1'.repeat(Math.min(size(bits), height)).padEnd(height, '0')),
      );
      expect(solver.statistics.decisions).toBe(0);
    }
  }
});

test.each([
  ['and', (b) => b.addClause([b.and([1, -2])]), [1]],
  ['not and', (b) => b.addClause([-b.and([1, -2])]), [0, 2, 3]],
  ['or', (b) => b.addClause([b.or([1, -2])]), [0, 1, 3]],
  ['and of nothing', (b) => b.addClause([b.and([])]), [0, 1, 2, 3]],
  ['or of nothing', (b) => b.addClause([b.or([])]), []],
  ['at most one', (b) => b.between([1, 2], 0, 1), [0, 1, 2]],
  ['at least one', (b) => b.between([1, 2], 1, 2), [1, 2, 3]],
  ['exactly one', (b) => b.between([1, 2], 1, 1), [1, 2]],
])('%s', (_, write, expected) => {
  expect(inputsOfModels(2, write)).toEqual(expected);
});
