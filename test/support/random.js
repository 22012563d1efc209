// The benchmarks use these too, so they have types.

/** @typedef {(bound: number) => number} Random */

/**
 * A seeded source of whole numbers: `random(n)` is below n.
 * @param {number} seed
 * @returns {Random}
 */
export function seededRandom(seed) {
  let state = seed | 0;
  return (bound) => {
    state = (state + 0x9e3779b9) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return Math.floor((((mixed ^ (mixed >>> 15)) >>> 0) / 2 ** 32) * bound);
  };
}

/**
 * @template T
 * @param {Iterable<T>} items
 * @param {Random} random
 */
export function shuffled(items, random) {
  const result = [...items];
  for (let i = result.length - 1; i > 0; i--) {
    const j = random(i + 1);
    [result[i], result[j]] = [result[j], result[i]];
  }
  return result;
}

/**
 * Clauses of signed literals. `width()` gives each one's length.
 * @param {Random} random
 * @param {number} variables
 * @param {number} count
 */
export function randomClauses(random, variables, count, width = () => 3) {
  const literal = () => (1 + random(variables)) * (random(2) ? 1 : -1);
  return Array.from({ length: count }, () => Array.from({ length: width() }, literal));
}

/**
 * @param {number} variables
 * @param {number[][]} clauses
 */
export function dimacsText(variables, clauses) {
  return `p cnf ${variables} ${clauses.length}\n${clauses.map((clause) => `${[...clause, 0].join(' ')}\n`).join('')}`;
}
