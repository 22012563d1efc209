import { rebased } from './generated.js';
import type { PermutationGroup } from './group.js';
import { leastInOrbits, type Permutation } from './permutation.js';

/** Stabilisers are kept for reuse until there are this many, or their chains have this many entries, 250 MB. */
const KEPT_STABILISERS = 2000;
const KEPT_ENTRIES = 125e6;

/** The subgroup that fixes the points chosen so far. */
interface Level {
  readonly group: PermutationGroup;
  /** By point: the least point of its orbit. */
  readonly least: Int32Array;
  readonly choices: Map<number, Choice>;
}

interface Choice {
  readonly toBase: ReadonlyMap<number, Permutation>;
  readonly next: Level;
}

/** Finds the least image of a set of points, as an increasing list. Two sets share it just if they share an orbit. */
export class LeastImages {
  private readonly top: Level;
  private readonly points: number;
  private kept = { stabilisers: 0, entries: 0 };

  constructor(group: PermutationGroup) {
    this.points = group.points;
    this.top = levelOf(group);
  }

  /** Point by point, keeps every image that starts as low as any can, less those first points (after Linton). */
  of(set: readonly number[]): number[] {
    if (this.kept.stabilisers > KEPT_STABILISERS || this.kept.entries > KEPT_ENTRIES) {
      this.top.choices.clear();
      this.kept = { stabilisers: 0, entries: 0 };
    }
    const result: number[] = [];
    let rests = [Uint16Array.from(set).sort()];
    for (let level = this.top; result.length < set.length; ) {
      let least = this.points;
      for (const rest of rests) for (const point of rest) least = Math.min(least, level.least[point]);
      const { toBase, next } = this.choose(level, least);
      const distinct = new Map<string, Uint16Array<ArrayBuffer>>();
      for (const rest of rests) {
        for (const chosen of rest) {
          if (level.least[chosen] !== least) continue;
          const image = rest.filter((point) => point !== chosen);
          const move = toBase.get(chosen);
          if (move !== undefined) for (let i = 0; i < image.length; i++) image[i] = move[image[i]];
          distinct.set(Buffer.from(image.sort().buffer).toString('latin1'), image);
        }
      }
      result.push(least);
      rests = [...distinct.values()];
      level = next;
    }
    return result;
  }

  private choose(level: Level, point: number): Choice {
    if (level.group.generators.every((each) => each[point] === point)) return { toBase: new Map(), next: level };
    let choice = level.choices.get(point);
    if (choice === undefined) {
      const group = rebased(level.group, point);
      choice = { toBase: group.toBase, next: levelOf(group.stabiliser as PermutationGroup) };
      level.choices.set(point, choice);
      this.kept.stabilisers++;
      if (group !== level.group)
        for (const { toBase } of group.levels()) this.kept.entries += toBase.size * this.points;
    }
    return choice;
  }
}

function levelOf(group: PermutationGroup): Level {
  return { group, least: leastInOrbits(group.points, group.generators), choices: new Map() };
}
