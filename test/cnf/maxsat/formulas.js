// Seeded MaxSAT formulas. A clause is a list: its weight or 'h', and then its literals.
import { shuffled } from '../../support/random.js';

const pick = (random, items) => items[random(items.length)];
const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));

export const WEIGHTS = {
  equal: () => 1n,
  small: (random) => BigInt(random(6)),
  spread: (random) => BigInt(1 + random(1000)),
  multiples: (random) => 6n * BigInt(1 + random(9)),
  huge: (random) => 2n ** 63n - BigInt(random(4)),
  mixed: (random) => 2n ** pick(random, [0n, 2n, 31n, 53n, 62n]) + BigInt(random(3)),
};

/** Literals are drawn with repeats, so some clauses repeat one or are tautologies. */
function clauseOf(random, variables, size) {
  return times(size, () => (1 + random(variables)) * pick(random, [1, -1]));
}

/** With empty and repeated clauses, and sometimes with gaps among its variables. */
export function untidy(random, variables, weight) {
  const clauses = [
    ...times(random(2 * variables), () => ['h', ...clauseOf(random, variables, pick(random, [1, 2, 2, 3, 3, 3, 4]))]),
    ...times(random(5 * variables), () => [
      weight(random),
      ...clauseOf(random, variables, pick(random, [0, 1, 1, 1, 1, 2, 2, 2, 3])),
    ]),
  ];
  if (random(30) === 0) clauses.push(['h']);
  const stride = pick(random, [1, 1, 1, 1000]);
  return shuffled([...clauses, ...clauses.filter(() => random(10) === 0)], random).map(([first, ...literals]) => [
    first,
    ...literals.map((literal) => stride * literal),
  ]);
}

/** A lightest set that meets all edges, of two or three vertices. It has at-most-ones, and cores that overlap. */
export function cover(random, variables, weight) {
  const edge = () => times(pick(random, [2, 2, 3, 3]), () => 1 + random(variables));
  return [...times(3 * variables, () => ['h', ...edge()]), ...times(variables, (i) => [weight(random), -i - 1])];
}

/** Soft clauses of two literals, of which many must be false. */
export function dense(random, variables, weight) {
  return times(6 * variables, () => [weight(random), ...clauseOf(random, variables, 2)]);
}
