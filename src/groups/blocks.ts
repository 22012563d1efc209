import { identity, type Mapping } from './mapping.js';
import { classesOf, Orbits } from './orbits.js';

/** A transitive group lies in the wreath product of the group that `within` generates by the one that `among` does. */
export interface Wreath {
  readonly blockSize: number;
  readonly blockCount: number;
  /** On the places in one block. */
  readonly within: readonly Mapping[];
  /** On the numbers of the blocks. */
  readonly among: readonly Mapping[];
}

/** For the finest blocks of a transitive group in which two given points lie together. Undefined if that is all points. */
export function wreathOf(generators: readonly Mapping[], first: number, second: number): Wreath | undefined {
  const points = generators[0].length;
  const blocks = [blockOf(generators, first, second)];
  if (blocks[0].length === points) return undefined;
  const numbers = new Int32Array(points).fill(-1);
  const places = new Uint16Array(points);
  const enter = (block: Uint16Array, number: number): void =>
    block.forEach((point, place) => {
      numbers[point] = number;
      places[point] = place;
    });
  enter(blocks[0], 0);
  // Each block is listed as an image of the first. So what a generator does to the places is a Schreier generator.
  const within = new Map<string, Mapping>();
  for (const block of blocks) {
    for (const generator of generators) {
      const image = block.map((point) => generator[point]);
      if (numbers[image[0]] < 0) enter(image, blocks.push(image) - 1);
      const mapping = image.map((point) => places[point]);
      within.set(mapping.join(), mapping);
    }
  }
  const among = generators.map((generator) => Uint16Array.from(blocks, (block) => numbers[generator[block[0]]]));
  return { blockSize: blocks[0].length, blockCount: blocks.length, within: [...within.values()], among };
}

/** Atkinson's algorithm: the images of two points of one block lie in one block. */
function blockOf(generators: readonly Mapping[], first: number, second: number): Uint16Array {
  const blocks = new Orbits(generators[0].length);
  const pairs = [[first, second]];
  blocks.join(first, second);
  for (const [one, other] of pairs) {
    for (const generator of generators) {
      if (blocks.representative(generator[one]) === blocks.representative(generator[other])) continue;
      blocks.join(generator[one], generator[other]);
      pairs.push([generator[one], generator[other]]);
    }
  }
  return classesOf(identity(generators[0].length), (point) => blocks.representative(point))[0];
}
