import { InputError } from '../../../formats/input-error.js';
import { mix } from '../../invariance/constraints.js';
import { Budget, OverBudget, PermutationGroup } from './group.js';
import type { Orbitals } from './orbitals.js';
import { identity, type Permutation, product } from './permutation.js';

/** Schreier-Sims is tried first for so many steps. Its elements are plainer than random ones, so more images coincide. */
const QUICK_STEPS = 5e8;
/** A base is changed many times, so there it is tried only for a chain with so small a forecast. */
const SMALL_FORECAST = 1e7;
/** What a chain of random elements may take: some seconds. */
const RANDOM_STEPS = 8e9;
/** These take 250 MB. */
const MOST_ENTRIES = 125e6;
/** After so many random elements that add nothing, a chain is most likely complete, and its bound too high. */
const PATIENCE = 30;
/** Product replacement keeps so many elements, and mixes them so many times before it gives the first. */
const SLOTS = 10;
const WARM_UP = 50;

/** A complete chain for the group. Throws an `InputError` past the limits. */
export function groupOf(points: number, generators: readonly Permutation[], orbitals: Orbitals): PermutationGroup {
  return schreierSims(points, generators, [], QUICK_STEPS) ?? bounded(points, generators, [], orbitals.orderBound());
}

/** The same group, with this point first in its base. */
export function rebased(group: PermutationGroup, first: number): PermutationGroup {
  if (group.base === first) return group;
  const { points, generators } = group;
  const quick = forecast(group) < SMALL_FORECAST ? schreierSims(points, generators, [first], QUICK_STEPS) : undefined;
  const base = Array.from(group.levels(), (level) => level.base);
  return quick ?? bounded(points, generators, [first], { order: group.order(), base });
}

/** A chain of random elements is complete if it reaches an upper bound on the order. Chance only decides how soon. */
function bounded(
  points: number,
  generators: readonly Permutation[],
  start: readonly number[],
  bound: { order: bigint; base: readonly number[] },
): PermutationGroup {
  const random = filled(points, [...start, ...bound.base], RANDOM_STEPS, (group) => {
    const next = randomElements(points, generators);
    // Sparse generators are cheap to sift, and may be all that is needed.
    if (generators.length > SLOTS) for (const generator of generators) group.absorb(generator);
    for (let idle = 0; idle < PATIENCE && group.order() < bound.order; ) idle = group.absorb(next()) ? 0 : idle + 1;
  });
  if (random?.order() === bound.order) return random;
  // Where the random chain is over its budget, Schreier-Sims would only be so later.
  const exact = random && schreierSims(points, generators, start, Infinity);
  if (exact !== undefined) return exact;
  const limits = `${MOST_ENTRIES / 500_000} MB, or ${RANDOM_STEPS / 1e9} billion steps to find`;
  throw new InputError(`the claim's group is too large to check: its stabiliser chain takes over ${limits}`);
}

function schreierSims(
  points: number,
  generators: readonly Permutation[],
  start: readonly number[],
  steps: number,
): PermutationGroup | undefined {
  return filled(points, start, steps, (group) => {
    for (const generator of generators) group.add(generator);
  });
}

/** Undefined if it takes more than so many steps, or too much memory. */
function filled(
  points: number,
  plan: readonly number[],
  steps: number,
  fill: (group: PermutationGroup) => void,
): PermutationGroup | undefined {
  const group = new PermutationGroup(points, new Budget(steps, MOST_ENTRIES), plan);
  try {
    fill(group);
    return group;
  } catch (error) {
    if (error instanceof OverBudget) return undefined;
    throw error;
  }
}

/** Roughly the steps of Schreier-Sims for a chain of this shape. */
function forecast(group: PermutationGroup): number {
  const levels = [...group.levels()];
  return levels.reduce((sum, { toBase }) => sum + toBase.size, 0) * levels.length * group.points;
}

/** Product replacement, with a random half of the generators in each element. Seeded, so each run is the same. */
function randomElements(points: number, generators: readonly Permutation[]): () => Permutation {
  let draws = 0;
  const below = (limit: number): number => (mix(draws++) >>> 0) % limit;
  const slots = Array.from({ length: SLOTS }, () => identity(points));
  const next = (): Permutation => {
    for (const [index, slot] of slots.entries()) product(slot, slots[(index + 1 + below(SLOTS - 1)) % SLOTS], slot);
    const slot = slots[below(SLOTS)];
    for (const generator of generators) if (below(2) === 0) product(slot, generator, slot);
    return slot;
  };
  for (let round = 0; round < WARM_UP; round++) next();
  return next;
}
