import { expect, test, vi } from 'vitest';
import { SymmetryCheck } from '../../dist/cnf/symmetry/detection/symmetry-check.js';
import { findGroup } from '../../dist/cnf/symmetry/group.js';
import { Symmetry } from '../../dist/cnf/symmetry/symmetry.js';
import { fromDimacs, toDimacs } from '../../dist/sat/literal.js';
import { channel } from '../../encodings/cnf/channel.js';
import { cliqueColouring } from '../../encodings/cnf/clique-colouring.js';
import { range, shuffle } from '../../encodings/cnf/common.js';
import { counting } from '../../encodings/cnf/counting.js';
import { pigeonhole } from '../../encodings/cnf/pigeonhole.js';
import { ramsey } from '../../encodings/cnf/ramsey.js';
import { tseitinGrid } from '../../encodings/cnf/tseitin-grid.js';
import { twoPigeons } from '../../encodings/cnf/two-pigeons.js';
import { urquhart } from '../../encodings/cnf/urquhart.js';
import { finish, permutationsIn, toCnf } from '../support/formulas.js';
import { seededRandom, shuffled } from '../support/random.js';
import { hasTool, runTool } from '../support/tools.js';
import { clauseKey, denseFormula, imageUnder, mixedParityFormula, randomFormula } from './planted.js';

const ROUNDS = Number(process.env.ISOFREE_FUZZ_ROUNDS ?? 1);

const factorial = (n) => range(n).reduce((product, i) => product * BigInt(i + 1), 1n);

function orderOf(formula) {
  const group = finish(findGroup(toCnf(formula)));
  expect(group.source).toBe('complete');
  // Negations of cycles have been checked against constraints, and not yet against single clauses.
  const check = new SymmetryCheck(group.table);
  expect(group.negations.generators.filter((negation) => check.counterexample(negation))).toEqual([]);
  return group.orbitSizes.reduce((product, size) => product * BigInt(size), 1n);
}

/** The distinct clauses that are no tautologies, and the variables in them. */
function essenceOf({ clauses }) {
  const proper = clauses.filter((clause) => !clause.some((literal) => clause.includes(-literal)));
  const distinct = new Map(proper.map((clause) => [clauseKey(clause), [...new Set(clause)]]));
  return { distinct, used: [...new Set(proper.flat().map(Math.abs))] };
}

function bruteForceOrder(formula) {
  const { distinct, used } = essenceOf(formula);
  const images = [];
  const keeps = (clause) => distinct.has(clauseKey(clause.map((literal) => imageUnder(images, literal))));
  const count = ([variable, ...rest], free) => {
    if (variable === undefined) return BigInt([...distinct.values()].every(keeps));
    let total = 0n;
    for (const image of free.flatMap((target) => [target, -target])) {
      images[variable - 1] = image;
      total += count(
        rest,
        free.filter((target) => target !== Math.abs(image)),
      );
    }
    return total;
  };
  return count(used, used);
}

/** The textbook graph: literals, a vertex that pairs those of each variable, and clauses. */
function dreadnautInput(formula) {
  const { distinct, used } = essenceOf(formula);
  if (used.length === 0) return 'n=1 g . x\n';
  const vertexOf = (literal) => 2 * used.indexOf(Math.abs(literal)) + Number(literal < 0);
  const joins = [...used.map((variable) => [variable, -variable]), ...distinct.values()];
  const lists = joins.map((literals, i) => `${2 * used.length + i}: ${literals.map(vertexOf).join(' ')}`);
  const colours = `f=[0:${2 * used.length - 1}|${2 * used.length}:${3 * used.length - 1}]`;
  return `n=${2 * used.length + joins.length} g ${lists.join('; ')} . ${colours} x\n`;
}

/** Binary clauses on a regular graph, where refinement alone tells no two variables apart. */
function regularFormula(seed) {
  const random = seededRandom(seed);
  const clauses = [];
  let variables = 0;
  for (const _ of range(1 + random(4))) {
    const size = 5 + random(6);
    const steps = [1, 2 + random(size - 3)].slice(seed % 2);
    for (const i of range(size))
      for (const step of steps)
        clauses.push([variables + i + 1, (seed % 3 ? 1 : -1) * (variables + ((i + step) % size) + 1)]);
    variables += size;
  }
  return shuffle({ variables, clauses }, seed);
}

test("the order of the group is brute force's", () => {
  const orders = new Set();
  for (const seed of range(160)) {
    const formula = randomFormula(seed, seed % 8 === 5 ? 3 : 4 + Number(seed % 5 === 0));
    expect(orderOf(formula), `seed ${seed}`).toBe(bruteForceOrder(formula));
    orders.add(orderOf(formula));
  }
  expect(orders.size).toBeGreaterThan(8);
});

test.each([
  ['parity constraints among other clauses', mixedParityFormula],
  ['dense formulas', denseFormula],
])("the order is brute force's for %s", (_, generate) => {
  for (const seed of range(42 * ROUNDS)) {
    const formula = generate(seed, 4);
    expect(orderOf(formula), `seed ${seed}`).toBe(bruteForceOrder(formula));
  }
});

test('the check agrees with the definition, on symmetries and on permutations that nearly are', () => {
  const verdicts = range(160).flatMap((seed) => {
    const random = seededRandom(seed);
    const formula = randomFormula(seed, 4 + (seed % 6));
    const { table, generators } = finish(findGroup(toCnf(formula)));
    const { distinct } = essenceOf(formula);
    const check = new SymmetryCheck(table);
    const variables = range(formula.variables).map((i) => i + 1);
    return generators.flatMap((generator) => {
      const exact = variables.map((variable) => toDimacs(generator.image(fromDimacs(variable))));
      const [a, b = a] = shuffled(variables, random);
      const exchanged = exact.with(a - 1, exact[b - 1]).with(b - 1, exact[a - 1]);
      return [exact, exchanged, exact.with(a - 1, -exact[a - 1])].map((images) => {
        const moved = variables.filter((variable) => images[variable - 1] !== variable);
        const targets = moved.map((variable) => fromDimacs(images[variable - 1]));
        const passes = check.counterexample(Symmetry.mapping(moved.map(fromDimacs), targets)) === undefined;
        const keeps = (clause) => distinct.has(clauseKey(clause.map((literal) => imageUnder(images, literal))));
        expect(passes, `seed ${seed}`).toBe([...distinct.values()].every(keeps));
        return passes;
      });
    });
  });
  for (const verdict of [true, false])
    expect(verdicts.filter((passes) => passes === verdict).length).toBeGreaterThan(200);
});

test('the cycles of a grid are its faces', () => {
  const { generators } = finish(findGroup(toCnf(shuffle(tseitinGrid(30), 1)))).negations;
  expect(generators.map(({ size }) => size)).toEqual(range(29 * 29).map(() => 4));
});

test.skipIf(!hasTool('dreadnaut'))("the order of the group is nauty's", () => {
  const formulas = [
    ...range(320).map((seed) => randomFormula(seed, 8 + (seed % 7))),
    ...range(150).map(regularFormula),
    ...range(200 * ROUNDS).map((seed) => mixedParityFormula(seed, 6 + (seed % 19))),
    ...range(42 * ROUNDS).map((seed) => denseFormula(seed, 6 + (seed % 5))),
  ];
  formulas.push(urquhart(2), urquhart(3));
  const output = runTool('dreadnaut', [], { input: `As -a -m\n${formulas.map(dreadnautInput).join('')}` }).stdout;
  const orders = Array.from(output.matchAll(/grpsize=([\d.e]+)/g), (match) => Number(match[1]));
  expect(orders).toHaveLength(formulas.length);
  formulas.forEach((formula, i) => {
    expect(Number(orderOf(formula)) / orders[i], `formula ${i}`).toBeCloseTo(1, 9);
  });
});

test.each([
  ['pigeonhole', pigeonhole(12), factorial(13) * factorial(12)],
  ['two pigeons', twoPigeons(4), factorial(9) * factorial(4)],
  ['channel', channel(5, 7), 2n * (factorial(5) * factorial(7)) ** 2n],
  ['clique colouring', cliqueColouring(7, 4, 3), factorial(7) * factorial(4) * factorial(3)],
  ['counting', counting(8, 3), factorial(8)],
  ['a grid', tseitinGrid(9), 2n ** 64n * 8n],
  ['Ramsey', ramsey(4, 4, 9), 2n * factorial(9)],
])('finds the whole group of %s', (_, formula, order) => {
  expect(orderOf(shuffle(formula, 1))).toBe(order);
});

test('the time limit keeps the generators found by then', () => {
  const cnf = toCnf(pigeonhole(12));
  const steps = [...findGroup(cnf)].length;
  const task = findGroup(cnf, { detectionTimeout: 1000 });
  for (const _ of range(steps - 6)) task.next();
  const clock = vi.spyOn(performance, 'now').mockReturnValue(Number.POSITIVE_INFINITY);
  const { source, generators } = finish(task);
  clock.mockRestore();
  expect(source).toBe('partial');
  expect(generators.length).toBeGreaterThan(10);
  expect(generators.length).toBeLessThan(23);
});

test.each([
  ['(1 3)', /line 1: not a symmetry: it maps the clause "1 2" to "3 2"/],
  ['(1 2)\n(3 4)', /line 2: not a symmetry: it maps the clause "3 -4 5" to "4 -3 5"/],
  ['(1 9)', /line 1: variable 9 is past the formula's 5 variables/],
])('refuses the given generators %j', (text, message) => {
  const cnf = toCnf({
    variables: 5,
    clauses: [
      [1, 2],
      [3, -4, 5],
    ],
  });
  expect(() => finish(findGroup(cnf, { symmetries: permutationsIn(text) }))).toThrow(message);
});

test('a long clause that a small permutation moves is checked like any other', () => {
  const cnf = toCnf({ variables: 101, clauses: [range(100).map((i) => i + 1)] });
  const given = (text) => finish(findGroup(cnf, { symmetries: permutationsIn(text) })).generators;
  expect(given('(1 100)')).toHaveLength(1);
  for (const text of ['(1 101)', '(1 -100)']) expect(() => given(text)).toThrow('not a symmetry');
});
