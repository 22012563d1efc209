import type { Isomorphism, ObjectValues } from './family.js';
import { mix } from './invariance/constraints.js';

/** Coloured points and relations on them. An isomorphism keeps each colour, and maps each relation onto its like. */
export interface Structure {
  /** One small integer for each point. */
  readonly colours: ArrayLike<number>;
  readonly relations: readonly Relation[];
}

export interface Relation {
  readonly arity: number;
  /** True for tuples, such as arcs; false for sets, such as edges or bases. */
  readonly ordered: boolean;
  /** The points of all members, `arity` at a time. No member is listed twice. */
  readonly members: ArrayLike<number>;
}

export function structureIsomorphism(structureOf: (object: ObjectValues) => Structure): Isomorphism {
  return {
    invariant(object, depth) {
      const structure = structureOf(object);
      return invariant(structure, refined(structure, Int32Array.from(structure.colours)), depth);
    },
    isomorphic(first, second) {
      const [a, b] = [structureOf(first), structureOf(second)];
      if (a.colours.length !== b.colours.length || a.relations.length !== b.relations.length) return false;
      return matches(a, refined(a, Int32Array.from(a.colours)), b, refined(b, Int32Array.from(b.colours)), []);
    },
  };
}

// Colours below are hashes. They are computed without regard to the points' numbers, so an isomorphism keeps them.
// Two that collide by chance cost time, and never change an answer.

function countDistinct(colours: Int32Array): number {
  let count = 0;
  for (let point = 0; point < colours.length; point++) {
    let first = 0;
    while (colours[first] !== colours[point]) first++;
    if (first === point) count++;
  }
  return count;
}

/** Colour refinement: each point takes in the colours of the members that hold it, until no class splits. */
function refined(structure: Structure, start: Int32Array): Int32Array {
  let colours: Int32Array = start.map(mix);
  for (let classes = countDistinct(colours); ; ) {
    const next = colours.map(mix);
    for (let index = 0; index < structure.relations.length; index++) {
      const { arity, ordered, members } = structure.relations[index];
      for (let at = 0; at < members.length; at += arity) {
        let hash = index;
        for (let i = 0; i < arity; i++) hash = ((ordered ? mix(hash) : hash) + colours[members[at + i]]) | 0;
        hash = mix(hash);
        for (let i = 0; i < arity; i++) next[members[at + i]] += ordered ? mix(hash + i) : hash;
      }
    }
    colours = next;
    const before = classes;
    classes = countDistinct(colours);
    if (classes <= before) return colours;
  }
}

function singledOut(structure: Structure, colours: Int32Array, point: number): Int32Array {
  const marked = colours.slice();
  marked[point] = mix(~marked[point]);
  return refined(structure, marked);
}

function isShared(colours: Int32Array, point: number): boolean {
  return colours.indexOf(colours[point]) !== colours.lastIndexOf(colours[point]);
}

/** A 52-bit hash of the colours, and of what comes of singling out, `depth` times, a point that shares its colour. */
function invariant(structure: Structure, colours: Int32Array, depth: number): number {
  let low = 0;
  let high = 0;
  for (let point = 0; point < colours.length; point++) {
    const deeper = depth > 1 && isShared(colours, point);
    const hash = deeper ? invariant(structure, singledOut(structure, colours, point), depth - 1) | 0 : colours[point];
    low = (low + mix(hash)) | 0;
    high = (high + mix(~hash)) | 0;
  }
  return (high >>> 12) * 2 ** 32 + (low >>> 0);
}

/** Whether an isomorphism from `a` to `b` keeps these colours and extends `map`, the images of the first points. */
function matches(a: Structure, aColours: Int32Array, b: Structure, bColours: Int32Array, map: number[]): boolean {
  if (invariant(a, aColours, 1) !== invariant(b, bColours, 1)) return false;
  const point = map.length;
  if (point === aColours.length) return isIsomorphism(a, b, map);
  const failed: number[] = [];
  for (let image = 0; image < bColours.length; image++) {
    if (bColours[image] !== aColours[point] || map.includes(image)) continue;
    if (failed.some((other) => areTwins(b, image, other))) continue;
    const found = isShared(aColours, point)
      ? matches(a, singledOut(a, aColours, point), b, singledOut(b, bColours, image), [...map, image])
      : matches(a, aColours, b, bColours, [...map, image]);
    if (found) return true;
    failed.push(image);
  }
  return false;
}

/** If swapping two points is an automorphism, a search that fails with one fails with the other. */
function areTwins(structure: Structure, first: number, second: number): boolean {
  const swap = Array.from(structure.colours, (_, point) =>
    point === first ? second : point === second ? first : point,
  );
  return isIsomorphism(structure, structure, swap);
}

function isIsomorphism(a: Structure, b: Structure, map: readonly number[]): boolean {
  const identity = map.map((_, point) => point);
  return (
    map.every((image, point) => a.colours[point] === b.colours[image]) &&
    a.relations.every((relation, index) => spelled(relation, map) === spelled(b.relations[index], identity))
  );
}

/** The image of a relation, as text that does not depend on the order in which it is listed. */
function spelled({ arity, ordered, members }: Relation, map: readonly number[]): string {
  const words: string[] = [];
  for (let at = 0; at < members.length; at += arity) {
    const points = Array.from({ length: arity }, (_, i) => map[members[at + i]]);
    words.push((ordered ? points : points.sort()).join(','));
  }
  return words.sort().join(' ');
}
