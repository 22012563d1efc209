import { describe, expect, test } from 'vitest';
import { lexLeaderRule } from '../../dist/verify/lex-leader.js';
import { Premise } from '../../dist/verify/premise.js';
import { loadFamily } from '../../dist/verify/registry.js';
import { seededRandom, shuffled } from '../support/random.js';
import { passes, permuteMask, range, setMasks, shortClauses, sizeOf } from './certificates.js';

const rota = (fields) => loadFamily({ kind: 'rota', girth: 2, all: true, ...fields });

function permutations(items) {
  if (items.length === 0) return [[]];
  return items.flatMap((item, i) => permutations(items.toSpliced(i, 1)).map((rest) => [item, ...rest]));
}

describe('with rank 3 and two columns, against brute force', () => {
  const masks = setMasks(6, 3);
  const variableOf = (mask) => masks.indexOf(mask) + 1;
  const ROWS = [0b000011, 0b001100, 0b110000];
  const FIRST_COLUMN = variableOf(0b010101);
  const witnesses = permutations(range(6));
  const symmetries = witnesses.filter((witness) => ROWS.every((row) => ROWS.includes(permuteMask(row, witness))));
  const isRainbow = (mask) => ROWS.every((row) => sizeOf(mask & row) === 1);

  /** Every choice of triples that has no two disjoint rainbow sets, and that extends each row. */
  function candidates() {
    let families = [[]];
    for (const mask of masks.slice(0, 20)) {
      const mayJoin = (bases) => !isRainbow(mask) || !bases.includes(63 ^ mask);
      families = families.concat(families.filter(mayJoin).map((bases) => [...bases, mask]));
    }
    return families.filter((bases) => ROWS.every((row) => bases.some((basis) => (basis & row) === row)));
  }

  function hasExchange(bases) {
    const bits = [1, 2, 4, 8, 16, 32];
    const swaps = (a, b, x) => bits.some((y) => b & ~a & y && bases.includes(a ^ x ^ y));
    return bases.every((a) => bases.every((b) => bits.every((x) => !(a & ~b & x) || swaps(a, b, x))));
  }

  /** Each class of counterexamples as its labellings, and each labelling as the literals that are false in it. */
  function counterexampleClasses() {
    const falseIn = (bases) =>
      masks.map((mask, i) => (bases.some((basis) => (basis & mask) === mask) ? -i - 1 : i + 1));
    const classes = new Map();
    for (const bases of candidates().filter(hasExchange)) {
      const images = symmetries.map((witness) => bases.map((basis) => permuteMask(basis, witness)).sort());
      const [key] = images.map(String).sort();
      if (!classes.has(key)) classes.set(key, []);
      classes.get(key).push(falseIn(bases));
    }
    return [...classes.values()];
  }

  /** A tree of sub-cases, each with its own order after its prefix. A branch that cheats turns a shared literal round. */
  function randomCases(random, rainbow, cheat, shared = rainbow === 1 ? [FIRST_COLUMN] : [], prefix = []) {
    const rest = shuffled(range(20), random).map((i) => (random(2) ? i + 1 : -i - 1));
    if (prefix.length === 2) {
      return [{ name: `${rainbow}: ${prefix}`, parameters: { rainbow, prefix }, order: [...shared, ...rest] }];
    }
    return [rest[0], -rest[0]].flatMap((value) =>
      randomCases(random, rainbow, cheat, [...shared, cheat() ? -rest[0] : rest[0]], [...prefix, value]),
    );
  }

  /** Tests whether a labelling satisfies all that a case may assume, besides the matroid axioms. */
  function keeper(family, certificateCase) {
    const premise = new Premise(family.variables);
    const { row, column, prefix, packing } = family.rules(certificateCase);
    const accepted = [...shortClauses(family.variables, 2)].filter((clause) =>
      [row, column, prefix, packing].some((rule) => rule(premise.load(clause), [])),
    );
    const lex = lexLeaderRule(family.group, certificateCase.order);
    // A lex clause may have spare literals, so the longest false clause passes if any false one does.
    return (falseLiterals) =>
      !accepted.some((clause) => clause.every((literal) => falseLiterals.includes(literal))) &&
      !symmetries.some((witness) => passes(() => lex(premise.load(falseLiterals), witness)));
  }

  test('the group is the permutations that map rows onto rows', async () => {
    const { group } = await rota({ rank: 3, columns: 2 });
    expect(witnesses.filter((witness) => group.contains(witness))).toEqual(symmetries);
  });

  test('cases that pass keep a labelling of each counterexample, which cases that cheat may not', async () => {
    const family = await rota({ rank: 3, columns: 2 });
    const classes = counterexampleClasses();
    const random = seededRandom(7);
    const outcomes = range(24).map((round) => {
      const cases = [0, 1].flatMap((k) => randomCases(random, k, () => round % 2 === 1 && random(2) === 0));
      const keepers = cases.map((certificateCase) => keeper(family, certificateCase));
      const keepsAll = classes.every((labellings) => keepers.some((keeps) => labellings.some(keeps)));
      return `${passes(() => family.checkCases(cases)) ? 'passes' : 'fails'}, ${keepsAll ? 'keeps' : 'loses'}`;
    });
    expect(outcomes).not.toContain('passes, loses');
    expect(outcomes).toContain('passes, keeps');
    expect(outcomes).toContain('fails, loses');
  });
});

describe('with rank 3 and three columns', async () => {
  const family = await rota({ rank: 3, columns: 3 });
  const masks = setMasks(9, 3);
  /** The variable of a set of cells, written as its digits. The rows are 012, 345 and 678. */
  const I = (cells) => masks.indexOf([...cells].reduce((mask, cell) => mask | (1 << cell), 0)) + 1;
  const caseOf = (rainbow, order = [I('036'), I('147')]) => ({ name: `k${rainbow}`, parameters: { rainbow }, order });

  test('the group swaps two cells only within a row', () => {
    for (const [a, b] of range(9).flatMap((a) => range(a).map((b) => [a, b]))) {
      const swap = range(9).with(a, b).with(b, a);
      expect(family.group.contains(swap)).toBe(Math.floor(a / 3) === Math.floor(b / 3));
    }
  });

  test('every two sets of a packing are disjoint', () => {
    const { packing } = family.rules(caseOf(2));
    const packs = (sets) => packing(new Premise(family.variables).load(sets.map((cells) => -I(cells))), []);
    expect(permutations(['036', '147', '258']).map(packs)).not.toContain(false);
    expect(permutations(['036', '147', '058']).map(packs)).not.toContain(true);
  });

  test('the last case is needed, with both of its columns first', () => {
    const check = (...last) => family.checkCases([caseOf(0), caseOf(1), ...last]);
    expect(() => check(caseOf(2))).not.toThrow();
    expect(() => check()).toThrow(/exactly 2 disjoint rainbow bases is missing/);
    expect(() => check(caseOf(2, [I('036'), I('258')]))).toThrow(/does not start with its first 2 columns/);
  });
});

describe('with rank 6, whose 36 cells fit in no 32-bit mask', async () => {
  const family = await rota({ rank: 6, columns: 6 });
  const choose = (n, k) => (k === 0 ? 1 : (choose(n - 1, k - 1) * n) / k);
  const I = (cells) =>
    range(6 - cells.length).reduce((sum, i) => sum + choose(36, 6 - i), 1) +
    cells.toSorted((a, b) => a - b).reduce((sum, cell, i) => sum + choose(cell, i + 1), 0);
  const rules = family.rules({ name: 'k1', parameters: { rainbow: 1 }, order: [] });
  const premise = new Premise(family.variables);
  const accepts = (rule, ...clause) => rules[rule](premise.load(clause), []);

  test('a witness moves each set to its image', () => {
    const random = seededRandom(8);
    for (let round = 0; round < 500; round++) {
      const witness = shuffled(range(36), random);
      const cells = shuffled(range(36), random).slice(0, random(7));
      expect(family.group.image(I(cells), witness)).toBe(I(cells.map((cell) => witness[cell])));
    }
  });

  test('the rules tell cell 35 from cell 3', () => {
    const augments = (last) => accepts('augment', -I([34]), -I([1, 35]), I([1, 34]), I([34, last]));
    expect([augments(35), augments(3)]).toEqual([true, false]);
    const packs = (last) => accepts('packing', -I([0, 6, 12, 18, 24, 35]), -I([3, 7, 13, 19, 25, last]));
    expect([packs(32), packs(35), packs(2)]).toEqual([true, false, false]);
  });
});

describe('the verdict', () => {
  const verdict = async (fields, count = 0) => (await rota(fields)).statement(count);

  test('is the bare conjecture only where nothing is restricted', async () => {
    expect(await verdict({ rank: 5, columns: 5 })).toBe("Rota's basis conjecture holds for rank 5");
  });

  test('names the case without a rainbow basis as a restriction', async () => {
    expect(await verdict({ rank: 5, columns: 5, rainbow: 0 })).toMatch(/only the case .* rainbow bases is 0$/);
  });

  // Two parallel elements are independent rows in a matroid of rank 2, and have no rainbow basis.
  test('says that short rows must span', async () => {
    expect(await verdict({ rank: 2, columns: 1 })).toMatch(/rows of 1 element that together span/);
  });

  // Rows that overlap become parallel cells, which a girth of 3 rules out.
  test('says that a bound on the girth covers only disjoint rows', async () => {
    expect(await verdict({ rank: 5, columns: 5, girth: 3 })).toMatch(/disjoint bases and girth at least 3$/);
    expect(await verdict({ rank: 4, columns: 2, girth: 4 })).toMatch(/disjoint rows and girth at least 4/);
  });
});
