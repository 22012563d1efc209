import { leastOf } from '../../../basics/bit-sets.js';
import { factorial, range } from '../../../basics/combinatorics.js';
import { compose, identity, type Mapping } from '../../../groups/mapping.js';
import { findColours } from '../../../matroid/colours.js';
import { LeastLabelling } from '../../../matroid/least-labelling.js';
import type { Minor } from '../../../matroid/minor.js';
import { centraliserOrder, cycleTypes, permutationOf } from './cycle-types.js';

/** The automorphism stands for so many of its conjugates, itself among them. */
export type Visit = (automorphism: Mapping, conjugates: bigint) => void;

/** A permutation of one class of twins, and how many have its cycle type. */
interface Shuffle {
  readonly images: readonly number[];
  readonly conjugates: bigint;
}

/**
 * Goes through the automorphisms of matroids of one size, but not through each that only shuffles twins, as those can
 * be billions. Any automorphism is one that keeps the order within each class of twins, followed by such a shuffle.
 */
export class Automorphisms {
  private readonly labelling: LeastLabelling;
  private readonly colours: Int32Array;
  /** By the size of a class. */
  private readonly shuffles: Shuffle[][] = [];

  constructor(
    private readonly elements: number,
    rank: number,
  ) {
    this.labelling = new LeastLabelling(elements, rank);
    this.colours = new Int32Array(elements);
  }

  /** A quick proof that there is only the identity. It finds most such matroids. */
  isPlainlyRigid(matroid: Minor): boolean {
    const { colours } = this;
    findColours(matroid, colours);
    for (let a = 1; a < colours.length; a++) for (let b = 0; b < a; b++) if (colours[a] === colours[b]) return false;
    return true;
  }

  /** Returns the order of the group. */
  visitAll(matroid: Minor, visit: Visit): bigint {
    const generators: Mapping[] = [];
    const found = this.labelling.findStandard(matroid, (generator) => generators.push(generator));
    const classOf = twinClasses(found.twins);
    const inOrder = (generator: Mapping): Mapping =>
      generator.map((image, element) => classOf[image][classOf[element].indexOf(element)]);
    for (const keeper of groupOf(this.elements, generators.map(inOrder))) {
      this.visitShuffled(keeper, cyclesOfTwins(keeper, classOf), 1n, visit);
    }
    return found.automorphismCount();
  }

  /** Up to conjugacy, all shuffles along a cycle of classes act as one shuffle of its first class. */
  private visitShuffled(mapping: Mapping, cycles: readonly TwinCycle[], conjugates: bigint, visit: Visit): void {
    if (cycles.length === 0) {
      visit(mapping, conjugates);
      return;
    }
    const [{ twins, length }, ...rest] = cycles;
    const ofOtherClasses = factorial(twins.length) ** BigInt(length - 1);
    for (const shuffle of this.shufflesOf(twins.length)) {
      const shuffled = mapping.slice();
      for (let place = 0; place < twins.length; place++) shuffled[twins[place]] = mapping[twins[shuffle.images[place]]];
      this.visitShuffled(shuffled, rest, conjugates * ofOtherClasses * shuffle.conjugates, visit);
    }
  }

  private shufflesOf(size: number): readonly Shuffle[] {
    this.shuffles[size] ??= cycleTypes(size).map((type) => ({
      images: permutationOf(type),
      conjugates: factorial(size) / BigInt(centraliserOrder(type)),
    }));
    return this.shuffles[size];
  }
}

/** By element: itself and its twins, in increasing order. */
function twinClasses(lesserTwins: Int32Array): number[][] {
  const classOf: number[][] = [];
  lesserTwins.forEach((lesser, element) => {
    classOf[element] = lesser === 0 ? [] : classOf[leastOf(lesser)];
    classOf[element].push(element);
  });
  return classOf;
}

/** A class of at least two twins, which returns to itself after `length` steps. */
interface TwinCycle {
  readonly twins: readonly number[];
  readonly length: number;
}

function cyclesOfTwins(keeper: Mapping, classOf: readonly number[][]): TwinCycle[] {
  const cycles: TwinCycle[] = [];
  for (const first of range(keeper.length)) {
    if (classOf[first].length === 1 || classOf[first][0] !== first) continue;
    let [image, length] = [keeper[first], 1];
    for (; image > first; image = keeper[image]) length++;
    if (image === first) cycles.push({ twins: classOf[first], length });
  }
  return cycles;
}

function groupOf(points: number, generators: readonly Mapping[]): Iterable<Mapping> {
  const unit = identity(points);
  if (generators.length === 0) return [unit];
  const members = new Map([[String.fromCharCode(...unit), unit]]);
  for (const member of members.values()) {
    for (const generator of generators) {
      const product = compose(generator, member);
      members.set(String.fromCharCode(...product), product);
    }
  }
  return members.values();
}
