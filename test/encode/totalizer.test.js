import { expect, test } from 'vitest';
import { WeightedTotalizer } from '../../dist/encode/weighted-totalizer.js';
import { NO_LITERAL, negate, positive } from '../../dist/sat/literal.js';
import { Solver } from '../../dist/sat/solver.js';
import { seededRandom } from '../support/random.js';

function counterOf(weights) {
  const solver = new Solver(weights.length);
  const sink = {
    clauses: 0,
    define: () => positive(solver.addVariable()),
    addStep(output, _left, leftOutput, _right, rightOutput) {
      sink.clauses++;
      solver.addClause([output, ...[leftOutput, rightOutput].filter((part) => part !== NO_LITERAL).map(negate)]);
    },
  };
  const terms = weights.map((weight, i) => ({ literal: positive(i + 1), weight }));
  return { solver, sink, terms, counter: new WeightedTotalizer(sink, terms) };
}

test.each([[[1n, 1n, 1n, 1n, 1n]], [[6n, 9n, 9n, 3n, 21n]], [[5n, 1n, 8n, 13n, 2n]], [[7n]]])(
  'with the weights %s, an output is forced just where the sum reaches its bound',
  (weights) => {
    const { solver, terms, counter } = counterOf(weights);
    for (let bound = counter.total; bound > 0n; bound--) {
      const output = counter.atLeast(bound);
      for (let bits = 0; bits < 2 ** terms.length; bits++) {
        const sum = terms.reduce((before, { weight }, i) => before + ((bits >> i) & 1 ? weight : 0n), 0n);
        const values = terms.map(({ literal }, i) => ((bits >> i) & 1 ? literal : negate(literal)));
        expect(solver.solve([...values, negate(output)])).toBe(sum < bound);
      }
    }
  },
);

test('weights of 60 bits take few clauses, and no more than the estimate', () => {
  const random = seededRandom(1);
  const { sink, counter } = counterOf(Array.from({ length: 30 }, () => BigInt(random(2 ** 30)) ** 2n + 1n));
  const { shared, own } = counter.clausesFor(counter.total / 3n);
  counter.atLeast(counter.total / 3n);
  expect(sink.clauses).toBeLessThanOrEqual(shared + own);
  expect(shared + own).toBeLessThan(60 * 30 * 30);
});
