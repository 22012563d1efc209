import type { Objective } from '../../objects/problem.js';

/** What is known of a problem's best score. */
export interface Bounds {
  /** Some object has this score. */
  readonly reached?: number;
  /** No object passes this. Below the objective's least score, it says that there is no object. */
  readonly most: number;
}

/** Bounds by the name of their problem. A `Map` is one. */
export interface BoundStore {
  get(name: string): Bounds | undefined;
  set(name: string, bounds: Bounds): void;
}

export function isEmpty({ most }: Bounds, { leastScore }: Objective): boolean {
  return most < leastScore;
}

/**
 * The score to try next. It comes down from the ceiling, since a bound that is too high is refuted sooner than a low one
 * is searched. Its steps grow, so that a wide range takes few.
 */
export function nextThreshold({ reached, most }: Bounds, ceiling: number, objective: Objective): number {
  const step = Math.max(objective.terms.weights.at(-1) ?? 1, Math.floor((ceiling - most) / 2));
  if (reached === undefined) return Math.max(most + 1 - step, objective.leastScore);
  // A stage may pass over an object's best score, and so gain little. Halving the range bounds their number.
  const halfway = objective.determined ? 0 : Math.floor((most - reached) / 2);
  return Math.max(most + 1 - step, reached + 1 + halfway);
}
