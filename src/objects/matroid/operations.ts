import { elementsOf, setOf, sizeOf } from '../../basics/bit-sets.js';
import { listOf, requireKnownOptions, shown } from '../../basics/checks.js';
import { range } from '../../basics/combinatorics.js';
import { requireFieldOrder } from '../../basics/finite-field.js';
import { InputError, requireInteger } from '../../formats/input-error.js';
import { dualOf, type SizedLine } from '../../formats/revlex.js';
import { conditionsOf } from './conditions.js';
import type { Matroid } from './matroid.js';
import { membership } from './membership.js';
import { MATROID_CLASSES, type MatroidClasses } from './options.js';
import type { Elements, RichMatroid } from './rich-matroid.js';
import { subsetsOfSize } from './subsets.js';
import { matroidWhere } from './theory/construction.js';
import {
  areIsomorphic,
  automorphismCount,
  automorphismGenerators,
  leastLine,
  standardOrder,
} from './theory/isomorphism.js';
import { Minor } from './theory/minor.js';
import { readMatroid } from './theory/reading.js';
import { coloopsOf, simplified } from './theory/reduction.js';
import { representation } from './theory/representation.js';
import { componentOf, connectivity, connectivityBetween } from './theory/separation.js';
import { circuitsOf, flatsOf, flatsOfRank, girthOf, inOrder, tutteCoefficients } from './theory/structure.js';

const cores = new WeakMap<Matroid, Minor>();
const members = new WeakMap<Int32Array, (readonly number[])[]>();

/** The line must be that of a matroid. */
export function matroidOf({ elements, rank, revlex }: SizedLine): RichMatroid {
  const sets = subsetsOfSize(elements, rank);
  const lists = members.get(sets) ?? [];
  members.set(sets, lists);
  const bases: (readonly number[])[] = [];
  for (let place = revlex.indexOf('*'); place >= 0; place = revlex.indexOf('*', place + 1)) {
    lists[place] ??= Object.freeze(elementsOf(sets[place]));
    bases.push(lists[place]);
  }
  const matroid: Matroid = { elements, rank, revlex, bases };
  for (const { name, hidden } of HIDDEN_METHODS) Object.defineProperty(matroid, name, hidden);
  return matroid as RichMatroid;
}

/** What the algorithms work on. It is made when it is first needed. */
function coreOf(matroid: Matroid): Minor {
  if (!cores.has(matroid)) cores.set(matroid, Minor.ofLine(matroid));
  return cores.get(matroid) as Minor;
}

function wrapped(minor: Minor): RichMatroid {
  return matroidOf(minor.sizedLine());
}

function setIn({ elements }: Matroid, given: Elements): number {
  const list = typeof given === 'number' ? [given] : listOf(given, 'a set');
  return setOf(list.map((element) => requireInteger('an element', element, 0, elements - 1)));
}

function complementIn(matroid: Matroid, given: Elements): number {
  return coreOf(matroid).ground & ~setIn(matroid, given);
}

const METHODS: Omit<RichMatroid, keyof Matroid> & ThisType<RichMatroid> = {
  groundset() {
    return range(this.elements);
  },
  size() {
    return this.elements;
  },
  fullRank() {
    return this.rank;
  },
  fullCorank() {
    return this.elements - this.rank;
  },
  rankOf(set) {
    return coreOf(this).rankOf(setIn(this, set));
  },
  corank(set) {
    const rest = complementIn(this, set ?? this.groundset());
    return this.elements - sizeOf(rest) + coreOf(this).rankOf(rest) - this.rank;
  },
  closure(set) {
    return elementsOf(coreOf(this).closure(setIn(this, set)));
  },
  coclosure(given) {
    const set = setIn(this, given);
    return elementsOf(set | coloopsOf(coreOf(this).delete(set)));
  },
  isIndependent(given) {
    const set = setIn(this, given);
    return coreOf(this).rankOf(set) === sizeOf(set);
  },
  isDependent(set) {
    return !this.isIndependent(set);
  },
  isBasis(given) {
    const set = setIn(this, given);
    return sizeOf(set) === this.rank && coreOf(this).isBasis(set);
  },
  isCircuit(set) {
    const restriction = coreOf(this).delete(complementIn(this, set));
    return restriction.rank === restriction.size - 1 && coloopsOf(restriction) === 0;
  },
  isCocircuit(set) {
    const contraction = coreOf(this).contract(complementIn(this, set));
    return contraction.rank === 1 && contraction.closure(0) === 0;
  },
  isClosed(given) {
    const set = setIn(this, given);
    return coreOf(this).closure(set) === set;
  },

  nonbases() {
    const core = coreOf(this);
    return Array.from(
      core.table.sets.filter((set) => !core.isBasis(set)),
      elementsOf,
    );
  },
  circuits(size) {
    if (size !== undefined) requireInteger('the size', size, 0, Number.MAX_SAFE_INTEGER);
    const circuits = circuitsOf(coreOf(this)).map(elementsOf);
    return circuits.filter(({ length }) => length === (size ?? length));
  },
  cocircuits() {
    return this.dual().circuits();
  },
  flats(rank) {
    if (rank === undefined) return flatsOf(coreOf(this)).map(elementsOf);
    return flatsOfRank(coreOf(this), requireInteger('the rank', rank, 0, Number.MAX_SAFE_INTEGER)).map(elementsOf);
  },
  hyperplanes() {
    return this.rank === 0 ? [] : this.flats(this.rank - 1);
  },
  loops() {
    return this.closure([]);
  },
  coloops() {
    return this.coclosure([]);
  },
  components() {
    return inOrder(this.groundset().map((element) => componentOf(coreOf(this), 1 << element))).map(elementsOf);
  },

  dual() {
    return matroidOf(dualOf(this));
  },
  delete(set) {
    return wrapped(coreOf(this).delete(setIn(this, set)));
  },
  contract(set) {
    return wrapped(coreOf(this).contract(setIn(this, set)));
  },
  minor(contractions = [], deletions = []) {
    const [contracted, deleted] = [setIn(this, contractions), setIn(this, deletions)];
    if ((contracted & deleted) === 0) return wrapped(coreOf(this).contract(contracted).delete(deleted));
    throw new InputError(`${shown(elementsOf(contracted & deleted))} cannot be both contracted and deleted`);
  },
  simplify() {
    return wrapped(simplified(coreOf(this)));
  },
  cosimplify() {
    return this.dual().simplify().dual();
  },
  directSum(other) {
    const [first, second] = [coreOf(this), readMatroid(other)];
    const isBasis = (set: number): boolean =>
      sizeOf(set & first.ground) === first.rank &&
      first.isBasis(set & first.ground) &&
      second.isBasis(set >> first.size);
    return wrapped(matroidWhere(first.size + second.size, first.rank + second.rank, isBasis));
  },
  relabel(given) {
    const images = listOf(given, 'the images');
    const order = this.groundset().map((image) => images.indexOf(image));
    if (images.length !== this.elements || order.includes(-1)) {
      throw new InputError(`${shown(images)} is no permutation of the ${this.elements} elements`);
    }
    return matroidOf(coreOf(this).sizedLine(order));
  },
  canonical() {
    return matroidOf({ ...this, revlex: leastLine(coreOf(this)) });
  },

  equals(other) {
    const { elements, rank, revlex } = readMatroid(other).sizedLine();
    return elements === this.elements && rank === this.rank && revlex === this.revlex;
  },
  isIsomorphic(other) {
    return areIsomorphic(coreOf(this), readMatroid(other));
  },
  isomorphism(other) {
    if (!this.isIsomorphic(other)) return undefined;
    const [from, to] = [standardOrder(coreOf(this)), standardOrder(readMatroid(other))];
    return this.groundset().map((element) => to[from.indexOf(element)]);
  },
  hasMinor(other) {
    return this.isIn({ minor: [other] });
  },
  isIn(classes) {
    requireKnownOptions('isIn', classes, Object.keys(MATROID_CLASSES));
    return membershipFor(classes)(coreOf(this));
  },
  isSimple: testFor({ simple: true }),
  isCosimple: testFor({ cosimple: true }),
  isPaving: testFor({ paving: true }),
  isSparsePaving: testFor({ sparsePaving: true }),
  isConnected: testFor({ connected: true }),
  is3connected: testFor({ connectivity: 3 }),
  isBinary: testFor({ field: 2 }),
  isTernary: testFor({ field: 3 }),
  isRegular: testFor({ regular: true }),
  isGraphic: testFor({ graphic: true }),
  isCographic: testFor({ cographic: true }),

  girth() {
    return girthOf(coreOf(this));
  },
  connectivity(first, second) {
    if (first === undefined) return connectivity(coreOf(this));
    const inside = setIn(this, first);
    const outside = second === undefined ? coreOf(this).ground & ~inside : setIn(this, second);
    if ((inside & outside) === 0) return connectivityBetween(coreOf(this), inside, outside);
    throw new InputError(`${shown(elementsOf(inside & outside))} cannot be on both sides`);
  },
  automorphismGroup() {
    const generators = automorphismGenerators(coreOf(this)).map((mapping) => Array.from(mapping));
    return { order: automorphismCount(coreOf(this)), generators };
  },
  tuttePolynomial: function (this: Matroid, x?: unknown, y?: unknown) {
    const coefficients = tutteCoefficients(coreOf(this));
    return x === undefined && y === undefined ? coefficients : valueAt(coefficients, x, y);
  } as RichMatroid['tuttePolynomial'],
  representation(field) {
    return representation(coreOf(this), requireFieldOrder('the field', field));
  },
};

/** Not on a prototype: a matroid stays plain data, equal to a literal with its four fields, and prints as one. */
const HIDDEN_METHODS = Object.entries(METHODS).map(([name, value]) => ({ name, hidden: { value } }));

/** At whole numbers it is exact, and never rounded in silence. */
function valueAt(coefficients: readonly (readonly number[])[], x: unknown, y: unknown): number | bigint {
  if (typeof x === 'bigint' && typeof y === 'bigint') {
    return coefficients.reduceRight(
      (sum, row) => sum * x + row.reduceRight((inner, term) => inner * y + BigInt(term), 0n),
      0n,
    );
  }
  if (typeof x !== 'number' || typeof y !== 'number')
    throw new InputError('give two numbers x and y, two bigints, or none');
  if (!Number.isInteger(x) || !Number.isInteger(y)) {
    return coefficients.reduceRight((sum, row) => sum * x + row.reduceRight((inner, term) => inner * y + term), 0);
  }
  const exact = valueAt(coefficients, BigInt(x), BigInt(y));
  if (Number.isSafeInteger(Number(exact))) return Number(exact);
  throw new InputError(`the value at (${x}, ${y}) is past 2^53: give bigints, as in 10n`);
}

function testFor(classes: MatroidClasses): (this: Matroid) => boolean {
  const test = membership(conditionsOf(classes));
  return function () {
    return test(coreOf(this));
  };
}

let latest: { key: string; test: (matroid: Minor) => boolean } | undefined;

/** A loop mostly asks one question of many matroids, and to read a named minor costs more than to look for it. */
function membershipFor(classes: MatroidClasses): (matroid: Minor) => boolean {
  const key = JSON.stringify(classes, [...Object.keys(MATROID_CLASSES), 'elements', 'rank', 'revlex']);
  if (latest?.key !== key) latest = { key, test: membership(conditionsOf(classes)) };
  return latest.test;
}
