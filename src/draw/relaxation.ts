import { subsets } from '../basics/combinatorics.js';
import type { Point } from './geometry.js';

/** Lines are pulled straight gently at first, so that points can pass each other, and exactly at last. */
const STIFFNESSES = [20, 500, 3e4, 3e6];
const ITERATIONS = 50;
/** How many earlier steps shape the next one. */
const MEMORY = 6;
/** How hard a point is pushed off the line through two others: where that line is drawn, and where it is not. */
const PUSH = { drawn: 0.05, undrawn: 0.012 };
/** Keeps the push finite at a flat triangle. */
const SOFTNESS = 0.004;

type Energy = (at: Float64Array, gradient: Float64Array) => number;

/**
 * Moves the points until those of each line are collinear, and all others are as far from that as they can be.
 * Done `gently`, most starts end alike. Otherwise the layouts vary, and some have fewer crossings.
 */
export function relax(start: readonly Point[], lines: readonly (readonly number[])[], gently: boolean): Point[] {
  const triples = subsets(start.keys(), 3);
  const corners = Int32Array.from(triples.flat(), (point) => 2 * point);
  const pushes = Float64Array.from(triples, (triple) => {
    const shared = Math.max(0, ...lines.map((line) => triple.filter((point) => line.includes(point)).length));
    return shared === 3 ? 0 : shared === 2 ? PUSH.drawn : PUSH.undrawn;
  });
  let at: Float64Array = Float64Array.from(start.flatMap(({ x, y }) => [x, y]));
  for (const stiffness of STIFFNESSES.slice(gently ? 0 : 1)) {
    at = minimise(
      at,
      (place, gradient) => spread(place, gradient) + shape(place, gradient, corners, pushes, stiffness),
    );
  }
  return start.map((_, point) => ({ x: at[2 * point], y: at[2 * point + 1] }));
}

/** Points repel each other, and a bowl keeps them together. Sets the gradient. */
function spread(at: Float64Array, gradient: Float64Array): number {
  let energy = 0;
  for (let a = 0; a < at.length; a += 2) {
    const radius = at[a] * at[a] + at[a + 1] * at[a + 1];
    energy += radius * radius;
    gradient[a] = 4 * radius * at[a];
    gradient[a + 1] = 4 * radius * at[a + 1];
    for (let b = 0; b < a; b += 2) {
      const dx = at[a] - at[b];
      const dy = at[a + 1] - at[b + 1];
      const closeness = 1 / (dx * dx + dy * dy);
      const force = 2 * closeness * closeness;
      energy += closeness;
      gradient[a] -= force * dx;
      gradient[a + 1] -= force * dy;
      gradient[b] += force * dx;
      gradient[b + 1] += force * dy;
    }
  }
  return energy;
}

/** A term for each triangle's flatness, its squared area over its squared sides. Adds to the gradient. */
function shape(
  at: Float64Array,
  gradient: Float64Array,
  corners: Int32Array,
  pushes: Float64Array,
  stiffness: number,
): number {
  let energy = 0;
  for (let triple = 0; triple < pushes.length; triple++) {
    const a = corners[3 * triple];
    const b = corners[3 * triple + 1];
    const c = corners[3 * triple + 2];
    const ux = at[b] - at[a];
    const uy = at[b + 1] - at[a + 1];
    const vx = at[c] - at[a];
    const vy = at[c + 1] - at[a + 1];
    const area = ux * vy - uy * vx;
    const sides = ux * ux + uy * uy + vx * vx + vy * vy - ux * vx - uy * vy;
    const height = (area * area) / sides;
    const push = pushes[triple] / (height + SOFTNESS);
    energy += push === 0 ? stiffness * height : push;
    const slope = push === 0 ? stiffness : -push / (height + SOFTNESS);
    const byArea = (2 * slope * area) / sides;
    const bySides = (-slope * height) / sides;
    const bx = byArea * vy + bySides * (2 * ux - vx);
    const by = -byArea * vx + bySides * (2 * uy - vy);
    const cx = -byArea * uy + bySides * (2 * vx - ux);
    const cy = byArea * ux + bySides * (2 * vy - uy);
    gradient[a] -= bx + cx;
    gradient[a + 1] -= by + cy;
    gradient[b] += bx;
    gradient[b + 1] += by;
    gradient[c] += cx;
    gradient[c + 1] += cy;
  }
  return energy;
}

/** L-BFGS, halving each step until the energy falls. */
function minimise(start: Float64Array, energyOf: Energy): Float64Array {
  let at = start;
  let gradient = new Float64Array(at.length);
  let energy = energyOf(at, gradient);
  const history: { step: Float64Array; change: Float64Array; curvature: number; weight: number }[] = [];
  for (let iteration = 0; iteration < ITERATIONS; iteration++) {
    const uphill = gradient.slice();
    for (const past of history) {
      past.weight = dot(past.step, uphill) / past.curvature;
      addTimes(uphill, past.change, -past.weight);
    }
    const last = history.at(0);
    const scale = last ? last.curvature / dot(last.change, last.change) : 0.1 / Math.sqrt(dot(gradient, gradient));
    addTimes(uphill, uphill, scale - 1);
    for (const past of history.toReversed()) {
      addTimes(uphill, past.step, past.weight - dot(past.change, uphill) / past.curvature);
    }
    const next = { at: at.slice(), gradient: gradient.slice(), energy };
    for (let length = 1; !(next.energy < energy); length /= 2) {
      if (length < 1e-6) return at;
      next.at.set(at);
      next.energy = energyOf(addTimes(next.at, uphill, -length), next.gradient);
    }
    const step = addTimes(next.at.slice(), at, -1);
    const change = addTimes(next.gradient.slice(), gradient, -1);
    const curvature = dot(step, change);
    if (curvature > 0 && history.unshift({ step, change, curvature, weight: 0 }) > MEMORY) history.pop();
    ({ at, gradient, energy } = next);
  }
  return at;
}

function dot(first: Float64Array, second: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < first.length; i++) sum += first[i] * second[i];
  return sum;
}

function addTimes(target: Float64Array, source: Float64Array, factor: number): Float64Array {
  for (let i = 0; i < target.length; i++) target[i] += factor * source[i];
  return target;
}
