import type { Cube } from '../cube.js';

export interface WeightedCube {
  readonly cube: Cube;
  /** How many cubes it stands for. */
  readonly weight: number;
}

export interface Interval {
  readonly value: number;
  readonly low: number;
  /** Infinite where the samples give no bound. */
  readonly high: number;
}

/** The half-width of an interval in relative standard errors, on a logarithmic scale. */
const ERRORS = 3;
/** Samples that disagree have probably all missed some rare large cubes. This many squared errors are added above. */
const SQUARED_ERRORS_ABOVE = 6;
/** Fewer samples say nothing about their own spread. */
const LEAST_SAMPLES = 5;
/** Steps that take this many times the mean have met a pause. */
const PAUSE_FACTOR = 20;

/** Keeps `size` cubes, each with a chance in proportion to its weight, and leaves every expected weight unchanged. */
export function thin(cubes: readonly WeightedCube[], size: number, random: () => number): readonly WeightedCube[] {
  if (cubes.length <= size) return cubes;
  const weights = Float64Array.from(cubes, ({ weight }) => weight).sort();
  let rest = weights.reduce((sum, weight) => sum + weight);
  let places = size;
  // The heaviest are kept for certain.
  for (let i = weights.length - 1; places > 1 && weights[i] > rest / places; i--, places--) rest -= weights[i];
  const spacing = rest / places;
  let gap = random();
  return cubes.flatMap(({ cube, weight }) => {
    gap -= Math.min(1, weight / spacing);
    if (gap >= 0) return [];
    gap++;
    return { cube, weight: Math.max(weight, spacing) };
  });
}

/** For a total of which `known` is exact, and each sample is an unbiased guess at the rest. */
export function intervalOf(known: number, samples: readonly number[]): Interval {
  const mean = samples.reduce((sum, sample) => sum + sample / samples.length, 0);
  const value = known + mean;
  if (mean === 0 || samples.length < LEAST_SAMPLES) return { value, low: known, high: Number.POSITIVE_INFINITY };
  const squares = samples.reduce((sum, sample) => sum + (sample / mean - 1) ** 2, 0);
  const error = Math.sqrt(squares / (samples.length - 1) / samples.length);
  return {
    value,
    low: known + mean * Math.exp(-ERRORS * error),
    high: known + mean * Math.exp(ERRORS * error + SQUARED_ERRORS_ABOVE * error ** 2),
  };
}

/** A pause for garbage collection, times the weight of the cube that it hit, would swamp an estimate. */
export class Pace {
  private seconds = 0;
  private smoothed = 0;
  private steps = 0;

  /** Cuts a time that is far above the usual for so many steps. */
  smooth(seconds: number, steps: number): number {
    this.seconds += seconds;
    this.steps += steps;
    const kept = Math.min(seconds, (PAUSE_FACTOR * steps * this.seconds) / this.steps);
    this.smoothed += kept;
    return kept;
  }

  /** Spreads what was cut over all cubes. */
  get pauseFactor(): number {
    return this.smoothed === 0 ? 1 : this.seconds / this.smoothed;
  }
}
