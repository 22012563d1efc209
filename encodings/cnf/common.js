// What the generators share.
import { realpathSync } from 'node:fs';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';

/** @typedef {{ variables: number, clauses: number[][] }} Cnf A clause is an array of signed literals. */

/** A larger formula would not fit in Node's default heap. */
const MOST_LITERALS = 20_000_000;

export class Formula {
  variables = 0;
  /** @type {number[][]} */
  clauses = [];
  #literals = 0;
  /** @type {Map<string, number>} */
  #numbers = new Map();

  /**
   * The variable of this name, numbered at its first use.
   * @param {(string | number)[]} name
   */
  variable(...name) {
    const key = name.join();
    const variable = this.#numbers.get(key) ?? ++this.variables;
    this.#numbers.set(key, variable);
    return variable;
  }

  /** @param {number[]} clause */
  add(clause) {
    this.#literals += clause.length;
    if (this.#literals > MOST_LITERALS)
      throw new RangeError(`the formula is past the limit of ${MOST_LITERALS} literals`);
    this.clauses.push(clause);
  }

  /**
   * @param {number} count
   * @param {number[]} literals
   */
  atMost(count, literals) {
    for (const subset of subsets(literals, count + 1)) this.add(subset.map((literal) => -literal));
  }
}

/** @param {number} size */
export function range(size) {
  return Array.from({ length: size }, (_, i) => i);
}

/**
 * @template T
 * @param {T[]} items
 * @param {number} size
 * @returns {Generator<T[], void, void>}
 */
export function* subsets(items, size, from = 0) {
  if (size === 0) return yield [];
  for (let i = from; i + size <= items.length; i++) {
    for (const rest of subsets(items, size - 1, i + 1)) yield [items[i], ...rest];
  }
}

/**
 * `random(n)` is a whole number below n.
 * @param {number} seed
 * @returns {(bound: number) => number}
 */
export function randomSource(seed) {
  let state = BigInt(seed);
  return (bound) => {
    state = BigInt.asUintN(64, state * 6364136223846793005n + 1442695040888963407n);
    return Number(state >> 32n) % bound;
  };
}

/**
 * @template T
 * @param {T[]} items
 * @param {(bound: number) => number} random
 */
export function permuted(items, random) {
  const result = [...items];
  for (let end = result.length; end > 1; end--) {
    const pick = random(end);
    [result[end - 1], result[pick]] = [result[pick], result[end - 1]];
  }
  return result;
}

/**
 * Renumbers the variables, and reorders the clauses and the literals of each.
 * @param {Cnf} formula
 * @param {number} seed
 */
export function shuffle({ variables, clauses }, seed) {
  const random = randomSource(seed);
  const numbers = permuted(range(variables), random);
  /** @param {number} literal */
  const rename = (literal) => Math.sign(literal) * (numbers[Math.abs(literal) - 1] + 1);
  return { variables, clauses: permuted(clauses, random).map((clause) => permuted(clause.map(rename), random)) };
}

/** @param {Cnf} formula */
export function dimacs({ variables, clauses }) {
  const lines = clauses.map((clause) => [...clause, '0\n'].join(' '));
  return `p cnf ${variables} ${clauses.length}\n${lines.join('')}`;
}

/**
 * If the module at `url` is the script being run, prints its formula. `limits` has [least, most] by parameter.
 * @param {string} url
 * @param {(...sizes: number[]) => Cnf} generate
 * @param {Record<string, [number, number]>} limits
 */
export function printIfRun(url, generate, limits) {
  if (process.argv[1] === undefined || realpathSync(process.argv[1]) !== fileURLToPath(url)) return;
  const names = Object.keys(limits);
  const usage = `usage: node ${basename(process.argv[1])} ${names.join(' ')} [--shuffle SEED]`;
  process.stdout.on('error', (/** @type {NodeJS.ErrnoException} */ error) => {
    if (error.code !== 'EPIPE') throw error;
  });
  try {
    const { values, positionals } = parseArgs({
      options: { shuffle: { type: 'string' }, help: { type: 'boolean', short: 'h' } },
      allowPositionals: true,
    });
    if (values.help) return console.log(usage);
    if (positionals.length !== names.length) throw new RangeError(`expected ${names.join(' ')}`);
    const seed = values.shuffle === undefined ? undefined : wholeNumber('SEED', values.shuffle, 0, 2 ** 32);
    const formula = generate(...names.map((name, i) => wholeNumber(name, positionals[i], ...limits[name])));
    process.stdout.write(dimacs(seed === undefined ? formula : shuffle(formula, seed)));
  } catch (error) {
    console.error(`${/** @type {Error} */ (error).message}\n${usage}`);
    process.exitCode = 2;
  }
}

/**
 * @param {string} name
 * @param {string} text
 * @param {number} least
 * @param {number} most
 */
function wholeNumber(name, text, least, most) {
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new RangeError(`${name} must be a whole number from ${least} to ${most}, not ${text}`);
}
