/** Maps point i to the entry at i. */
export type Permutation = Uint16Array;

/** Stabilisers are kept for reuse until there are this many. */
const KEPT_STABILISERS = 2000;

/** `first`, then `second`. */
function product(first: Permutation, second: Permutation): Permutation {
  const result = new Uint16Array(first.length);
  for (let point = 0; point < first.length; point++) result[point] = second[first[point]];
  return result;
}

function inverse(permutation: Permutation): Permutation {
  const result = new Uint16Array(permutation.length);
  for (let point = 0; point < permutation.length; point++) result[permutation[point]] = point;
  return result;
}

function firstMoved(permutation: Permutation): number {
  let point = 0;
  while (point < permutation.length && permutation[point] === point) point++;
  return point;
}

/** A permutation group by the Schreier-Sims method: the orbit of one base point, and the stabiliser of that point. */
export class PermutationGroup {
  readonly generators: Permutation[] = [];
  /** For each point in the orbit of the base, an element that takes it to the base. */
  readonly toBase = new Map<number, Permutation>();
  stabiliser: PermutationGroup | undefined;

  /** Without a `base`, it is the first point that the first generator moves. */
  constructor(
    generators: readonly Permutation[] = [],
    private base?: number,
  ) {
    for (const generator of generators) this.add(generator);
  }

  order(): bigint {
    return this.stabiliser === undefined ? 1n : BigInt(this.toBase.size) * this.stabiliser.order();
  }

  contains(element: Permutation): boolean {
    if (this.stabiliser === undefined) return firstMoved(element) === element.length;
    const back = this.toBase.get(element[this.base as number]);
    return back !== undefined && this.stabiliser.contains(product(element, back));
  }

  private add(generator: Permutation): void {
    if (this.contains(generator)) return;
    this.base ??= firstMoved(generator);
    this.stabiliser ??= new PermutationGroup();
    this.generators.push(generator);
    if (this.toBase.size === 0) this.toBase.set(this.base, product(generator, inverse(generator)));
    const known = this.toBase.size;
    let place = 0;
    // The loop also meets the points that it adds. By Schreier's lemma, what it passes on generates the stabiliser.
    for (const back of this.toBase.values()) {
      const out = inverse(back);
      for (const step of place++ < known ? [generator] : this.generators) {
        const element = product(out, step);
        const home = this.toBase.get(element[this.base]);
        if (home === undefined) this.toBase.set(element[this.base], inverse(element));
        else this.stabiliser.add(product(element, home));
      }
    }
  }
}

/** The subgroup that fixes the points chosen so far. */
interface Level {
  readonly generators: readonly Permutation[];
  /** By point: the least point of its orbit. */
  readonly least: Int32Array;
  readonly choices: Map<number, { toBase: ReadonlyMap<number, Permutation>; next: Level }>;
}

/** Finds the least image of a set of points, as an increasing list. Two sets share it just if they share an orbit. */
export class LeastImages {
  private readonly top: Level;
  private kept = 0;

  constructor(
    private readonly points: number,
    generators: readonly Permutation[],
  ) {
    this.top = this.levelOf(generators);
  }

  /** Point by point, keeps every image that starts as low as any can, less those first points (after Linton). */
  of(set: readonly number[]): number[] {
    if (this.kept > KEPT_STABILISERS) {
      this.top.choices.clear();
      this.kept = 0;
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

  private choose(level: Level, point: number): { toBase: ReadonlyMap<number, Permutation>; next: Level } {
    if (level.generators.every((generator) => generator[point] === point)) return { toBase: new Map(), next: level };
    let choice = level.choices.get(point);
    if (choice === undefined) {
      const { toBase, stabiliser } = new PermutationGroup(level.generators, point);
      choice = { toBase, next: this.levelOf(stabiliser?.generators ?? []) };
      level.choices.set(point, choice);
      this.kept++;
    }
    return choice;
  }

  private levelOf(generators: readonly Permutation[]): Level {
    const least = new Int32Array(this.points).fill(-1);
    for (let first = 0; first < this.points; first++) {
      for (const stack = [first]; stack.length > 0; ) {
        const point = stack.pop() as number;
        if (least[point] >= 0) continue;
        least[point] = first;
        for (const generator of generators) stack.push(generator[point]);
      }
    }
    return { generators, least, choices: new Map() };
  }
}
