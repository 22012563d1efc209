import type { Clock } from '../../basics/clock.js';
import { uniformRandom } from '../../basics/random.js';
import type { Task } from '../../basics/task.js';
import { isUnordered, type Problem } from '../../objects/problem.js';
import { type Cube, wholeCases } from '../cube.js';
import { Levels } from './levels.js';
import { Prober } from './prober.js';
import { type Interval, intervalOf, Pace, thin, type WeightedCube } from './statistics.js';

// Shares of the time: first a plain search, which settles small problems; then the top of the tree, in full.
const PLAIN_SHARE = 0.1;
const TOP_SHARE = 0.25;
const MOST_TOP_CUBES = 100_000;
/** The share of the time for which one sampled cube may be searched. More gives truer times, and fewer cubes. */
const PROBE_SHARE = 1 / 2000;
const HARD_PROBE_SHARE = 1 / 200;
/** Fewer descents are each wider, and so less skewed; more tell their spread better. */
const DESCENTS = 12;
const TRIALS = 3;
/** Splitting is slower than searching, so it is kept to the levels that hold this share of the work. */
const SPLIT_SHARE = 0.15;
// No sample shows how a cube's time in a run differs from its time alone. Mostly it is less: its neighbours' clauses help.
const TIME_MARGIN_BELOW = 4;
const TIME_MARGIN_ABOVE = 1.5;

export interface EstimateOptions {
  /** The CPU time to spend. */
  readonly seconds: number;
  readonly seed?: number;
  /** By default, the whole problem. */
  readonly roots?: readonly Cube[];
}

export interface Estimate {
  readonly count: Interval;
  readonly cpuSeconds: Interval;
  /** The search came to its end, so `count` is no estimate. */
  readonly exact: boolean;
  readonly descents: number;
  readonly cubes: number;
}

export function estimateOf(problem: Problem, options: EstimateOptions, clock: Clock): Task<Estimate> {
  return new Estimator(problem, options, clock).run();
}

/**
 * Knuth's estimate of a search tree, with a population in place of one path. A descent goes down level by level, and
 * thins each level to a fixed width; the cubes that remain stand for the others. Each descent is unbiased by itself.
 */
class Estimator {
  private readonly prober: Prober;
  private readonly random: () => number;
  private readonly startedAt: number;
  private readonly hard: boolean;
  /** Below this level cubes are split at once, and from it on they are searched. */
  private searchLevel: number;
  private readonly pace = new Pace();
  private cubes = 0;
  /** Of the models that were met outside the descents. */
  private weight = 0n;

  constructor(
    private readonly problem: Problem,
    private readonly options: EstimateOptions,
    private readonly clock: Clock,
  ) {
    this.startedAt = this.clock.processSeconds();
    this.prober = new Prober(problem);
    this.random = uniformRandom(options.seed ?? 0);
    this.hard = isUnordered(problem);
    this.searchLevel = this.hard ? 0 : Number.POSITIVE_INFINITY;
  }

  *run(): Task<Estimate> {
    const open = new Levels((cube: Cube) => cube.literals.length, []);
    const plainEnded = (): boolean => this.spent() >= PLAIN_SHARE;
    for (const cube of this.options.roots ?? wholeCases(this.problem)) {
      if (plainEnded()) open.add(cube);
      else yield* this.expand(cube, open, plainEnded);
    }
    const plainSeconds = this.clock.processSeconds() - this.startedAt;
    while (!this.hard && open.size > 0 && open.size < MOST_TOP_CUBES && this.spent() < PLAIN_SHARE + TOP_SHARE) {
      yield* this.expand(open.take(1)[0], open);
    }
    const topSeconds = this.clock.processSeconds() - this.startedAt - plainSeconds;
    const exact = open.size === 0;
    const descents = exact ? [] : yield* this.sample(open.all());
    const found = Number(this.weight / (this.problem.denominator ?? 1n));
    const count = intervalOf(
      found,
      descents.map(({ objects }) => objects),
    );
    const time = intervalOf(
      plainSeconds,
      descents.map(({ seconds }) => seconds * this.pace.pauseFactor),
    );
    return {
      count: exact ? { ...count, high: found } : count,
      cpuSeconds: {
        value: time.value,
        low: time.low / TIME_MARGIN_BELOW,
        high: TIME_MARGIN_ABOVE * ((exact ? time.value : time.high) + topSeconds),
      },
      exact,
      descents: descents.length,
      cubes: this.cubes,
    };
  }

  private *expand(cube: Cube, open: Levels<Cube>, enough?: () => boolean): Task<void> {
    const { weight, children } = yield* this.prober.probe(cube, enough);
    this.cubes++;
    this.weight += weight;
    for (const child of children) open.add(child);
  }

  /** The first descents only find the width and the level at which to search. */
  private *sample(top: readonly Cube[]): Task<Descent[]> {
    const start = top.map((cube) => ({ cube, weight: 1 }));
    const trials = this.hard ? 0 : TRIALS;
    const shareOfEach = (1 - this.spent()) / (DESCENTS + trials);
    const descents: Descent[] = [];
    const secondsByLevel: number[] = [];
    let width = this.hard ? 1 : 4;
    while (this.spent() < 1) {
      const before = this.spent();
      descents.push(yield* this.descend(start, Math.round(width), secondsByLevel));
      width = Math.max(1, width * Math.min(2, Math.sqrt(shareOfEach / (this.spent() - before))));
      if (this.hard) continue;
      this.searchLevel = quantile(secondsByLevel, SPLIT_SHARE);
      if (descents.length < trials) secondsByLevel.length = 0;
    }
    return descents.slice(descents.length > 3 * trials ? trials : 0);
  }

  private *descend(start: readonly WeightedCube[], width: number, secondsByLevel: number[]): Task<Descent> {
    const open = new Levels(({ cube }: WeightedCube) => cube.literals.length, start);
    const probeSeconds = this.options.seconds * (this.hard ? HARD_PROBE_SHARE : PROBE_SHARE);
    const descent = { objects: 0, seconds: 0 };
    while (open.size > 0) {
      for (const { cube, weight } of thin(open.take(), width, this.random)) {
        const level = cube.literals.length;
        const before = this.clock.processSeconds();
        // Once the time is up, splitting ends the descent sooner. It says little about a hard cube.
        const searching = level >= this.searchLevel && (this.hard || this.spent() < 1);
        const enough = searching ? () => this.clock.processSeconds() - before >= probeSeconds : undefined;
        const { weight: models, steps, children } = yield* this.prober.probe(cube, enough);
        const seconds = weight * this.pace.smooth(this.clock.processSeconds() - before, steps);
        this.cubes++;
        descent.objects += (weight * Number(models)) / Number(this.problem.denominator ?? 1n);
        descent.seconds += seconds;
        secondsByLevel[level] = (secondsByLevel[level] ?? 0) + seconds;
        for (const child of children) open.add({ cube: child, weight });
      }
    }
    return descent;
  }

  /** As a share of the time. */
  private spent(): number {
    return (this.clock.processSeconds() - this.startedAt) / this.options.seconds;
  }
}

interface Descent {
  readonly objects: number;
  readonly seconds: number;
}

/** The first index by which this share of the sum is reached. The array may have holes. */
function quantile(values: readonly number[], share: number): number {
  let rest = share * values.reduce((sum, value) => sum + value, 0);
  return values.findIndex((value = 0) => {
    rest -= value;
    return rest < 0;
  });
}
