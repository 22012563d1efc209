import { uniformRandom } from '../basics/random.js';
import { Chain } from './chain.js';
import { compose, identity, invert, type Mapping } from './mapping.js';

/** The tree is dropped and grown anew once it holds this many entries, 64 MB. More saves rebuilding its chains. */
const KEPT_ENTRIES = 32_000_000;

/** The subgroup that fixes some points, each by itself, with its orbits. */
export class Stabiliser {
  /** By point: the least point of its orbit. */
  readonly leaders: Uint16Array;
  readonly trivial: boolean;
  readonly children = new Map<number, Stabiliser>();
  /** By point: a generator's inverse that takes it one step nearer to its leader. */
  private readonly steps: (Mapping | undefined)[];
  private readonly paths: (Mapping | undefined)[];

  constructor(
    readonly chain: Chain,
    private readonly usage: { entries: number },
  ) {
    const { points, generators } = chain;
    this.trivial = chain.rest === undefined;
    this.leaders = identity(points);
    this.steps = new Array(points).fill(undefined);
    this.paths = new Array(points).fill(undefined);
    usage.entries += (9 + generators.length) * points;
    const inverses = generators.map(invert);
    for (let leader = 0; leader < points; leader++) {
      if (this.leaders[leader] !== leader) continue;
      const orbit = [leader];
      for (const point of orbit) {
        generators.forEach((generator, index) => {
          const image = generator[point];
          if (this.leaders[image] === leader) return;
          this.leaders[image] = leader;
          this.steps[image] = inverses[index];
          orbit.push(image);
        });
      }
    }
  }

  /** An element that takes the point to its leader. */
  toLeader(point: number): Mapping {
    return this.paths[point] ?? this.findPath(point);
  }

  private findPath(point: number): Mapping {
    const step = this.steps[point];
    const path = step === undefined ? identity(this.chain.points) : compose(this.toLeader(step[point]), step);
    this.paths[point] = path;
    this.usage.entries += path.length;
    return path;
  }
}

/** A group's stabilisers along whichever points are asked for. A search meets the same few prefixes again and again. */
export class StabiliserTree {
  private readonly usage = { entries: 0 };
  private top: Stabiliser;
  /** Seeded, so that the same run writes the same witnesses. */
  private readonly random = uniformRandom(1);

  constructor(private readonly group: Chain) {
    this.top = new Stabiliser(group, this.usage);
  }

  /** The whole group. Stabilisers that were given out before stay valid. */
  root(): Stabiliser {
    if (this.usage.entries > KEPT_ENTRIES) {
      this.usage.entries = 0;
      this.top = new Stabiliser(this.group, this.usage);
    }
    return this.top;
  }

  /** `leader` must be the least point of its orbit. */
  fixing(parent: Stabiliser, leader: number): Stabiliser {
    let child = parent.children.get(leader);
    if (child === undefined) {
      child = this.build(parent, leader);
      parent.children.set(leader, child);
    }
    return child;
  }

  private build(parent: Stabiliser, leader: number): Stabiliser {
    const { chain, leaders } = parent;
    const orbitSize = leaders.reduce((size, each) => size + (each === leader ? 1 : 0), 0);
    if (chain.rest === undefined || orbitSize === 1) return parent;
    if (chain.base === leader) return new Stabiliser(chain.rest, this.usage);
    const smaller = Chain.ofOrder(chain.points, chain.order / BigInt(orbitSize), () => {
      const element = chain.randomElement(this.random);
      return compose(parent.toLeader(element[leader]), element);
    });
    this.usage.entries += smaller.entries;
    return new Stabiliser(smaller, this.usage);
  }
}
