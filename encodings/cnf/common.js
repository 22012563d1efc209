// What the generators share. A formula is { variables, clauses }, and a clause is an array of signed literals.
import { realpathSync } from 'node:fs';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';

/** A larger formula would not fit in Node's default heap. */
const MOST_LITERALS = 20_000_000;

export class Formula {
  variables = 0;
  clauses = [];
  #literals = 0;
  #numbers = new Map();

  /** The variable of this name, numbered at its first use. */
  variable(...name) {
    const key = name.join();
    if (!this.#numbers.has(key)) this.#numbers.set(key, ++this.variables);
    return this.#numbers.get(key);
  }

  add(clause) {
    this.#literals += clause.length;
    if (this.#literals > MOST_LITERALS)
      throw new RangeError(`the formula is past the limit of ${MOST_LITERALS} literals`);
    this.clauses.push(clause);
  }

  atMost(count, literals) {
    for (const subset of subsets(literals, count + 1)) this.add(subset.map((literal) => -literal));
  }
}

export function range(size) {
  return Array.from({ length: size }, (_, i) => i);
}

export function* subsets(items, size, from = 0) {
  if (size === 0) return yield [];
  for (let i = from; i + size <= items.length; i++) {
    for (const rest of subsets(items, size - 1, i + 1)) yield [items[i], ...rest];
  }
}

/** `random(n)` is a whole number below n. */
export function randomSource(seed) {
  let state = BigInt(seed);
  return (bound) => {
    state = BigInt.asUintN(64, state * 6364136223846793005n + 1442695040888963407n);
    return Number(state >> 32n) % bound;
  };
}

export function permuted(items, random) {
  const result = [...items];
  for (let end = result.length; end > 1; end--) {
    const pick = random(end);
    [result[end - 1], result[pick]] = [result[pick], result[end - 1]];
  }
  return result;
}

/** Renumbers the variables, and reorders the clauses and the literals of each. */
export function shuffle({ variables, clauses }, seed) {
  const random = randomSource(seed);
  const numbers = permuted(range(variables), random);
  const rename = (literal) => Math.sign(literal) * (numbers[Math.abs(literal) - 1] + 1);
  return { variables, clauses: permuted(clauses, random).map((clause) => permuted(clause.map(rename), random)) };
}

export function dimacs({ variables, clauses }) {
  const lines = clauses.map((clause) => [...clause, '0\n'].join(' '));
  return `p cnf ${variables} ${clauses.length}\n${lines.join('')}`;
}

/** If the module at `url` is the script being run, prints its formula. `limits` has [least, most] by parameter. */
export function printIfRun(url, generate, limits) {
  if (process.argv[1] === undefined || realpathSync(process.argv[1]) !== fileURLToPath(url)) return;
  const names = Object.keys(limits);
  const usage = `usage: node ${basename(process.argv[1])} ${names.join(' ')} [--shuffle SEED]`;
  const options = { shuffle: { type: 'string' }, help: { type: 'boolean', short: 'h' } };
  process.stdout.on('error', (error) => {
    if (error.code !== 'EPIPE') throw error;
  });
  try {
    const { values, positionals } = parseArgs({ options, allowPositionals: true });
    if (values.help) return console.log(usage);
    if (positionals.length !== names.length) throw new RangeError(`expected ${names.join(' ')}`);
    const seed = values.shuffle === undefined ? undefined : wholeNumber('SEED', values.shuffle, 0, 2 ** 32);
    const formula = generate(...names.map((name, i) => wholeNumber(name, positionals[i], ...limits[name])));
    process.stdout.write(dimacs(seed === undefined ? formula : shuffle(formula, seed)));
  } catch (error) {
    console.error(`${error.message}\n${usage}`);
    process.exitCode = 2;
  }
}

function wholeNumber(name, text, least, most) {
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new RangeError(`${name} must be a whole number from ${least} to ${most}, not ${text}`);
}
