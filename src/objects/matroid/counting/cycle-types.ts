import { range } from '../../../basics/combinatorics.js';

/** The lengths of a permutation's cycles, in increasing order. */
export type CycleType = readonly number[];

/** Those of the permutations of so many points that have no shorter cycle. */
export function cycleTypes(points: number, shortest = 1): CycleType[] {
  if (points === 0) return [[]];
  const firsts = range(points + 1).slice(shortest);
  return firsts.flatMap((first) => cycleTypes(points - first, first).map((rest) => [first, ...rest]));
}

/** How many permutations commute with one of this type. */
export function centraliserOrder(type: CycleType): number {
  return type.reduce((order, length, place) => order * length * (place - type.indexOf(length) + 1), 1);
}

/** Those that turn one cycle of `permutationOf(type)`, or swap it with the next. */
export function centraliserGenerators(type: CycleType): number[][] {
  const turned = permutationOf(type);
  let end = 0;
  return type.flatMap((length, cycle) => {
    end += length;
    const liesIn = (point: number, cycleEnd: number): boolean => point >= cycleEnd - length && point < cycleEnd;
    const turn = turned.map((image, point) => (liesIn(point, end) ? image : point));
    const swap = turned.map((_, at) => at + (liesIn(at, end) ? length : liesIn(at, end + length) ? -length : 0));
    return type[cycle + 1] === length ? [turn, swap] : [turn];
  });
}

/** The images of the points, where each cycle takes the next few in order. */
export function permutationOf(type: CycleType): number[] {
  const images: number[] = [];
  for (const length of type) {
    const start = images.length;
    for (let step = 1; step <= length; step++) images.push(start + (step % length));
  }
  return images;
}
