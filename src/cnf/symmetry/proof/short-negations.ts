// A unit's witness may be any product of negations that flips it and no unit that is derived before it. In a parity
// formula the generators are long cycles. In another order of the units, short ones will do: on a grid, its faces.
import type { Task } from '../../../basics/task.js';
import { IntVector } from '../../../sat/int-vector.js';
import { type Literal, negative, variableOf } from '../../../sat/literal.js';
import { listAt, Symmetry } from '../symmetry.js';

/** A literal, and a symmetry that negates it. */
export interface Unit {
  readonly literal: Literal;
  readonly symmetry: Symmetry;
}

/** The variables that a product of negations flips, ascending. */
type Flips = Int32Array;

/** Steps for each variable that the given witnesses move. Past it, the proof's size is not worth the time. */
const EFFORT = 1000;

/** The same units, in which again no symmetry moves an earlier one. It has smaller symmetries, or is the given list. */
export function* withShortWitnesses(units: readonly Unit[], variables: number): Task<readonly Unit[]> {
  const onlyNegates = ({ symmetry: { support, images } }: Unit): boolean =>
    support.every((variable, i) => images[i] === negative(variable));
  if (!units.every(onlyNegates)) return units;
  const shortener = new Shortener(variables, EFFORT * totalSize(units));
  const fundamental = new Map<number, Flips>();
  // Two generators can give the same unit.
  const distinct = [...new Map(units.map((unit) => [unit.literal, unit])).values()];
  for (const { literal, symmetry } of distinct.toReversed()) {
    fundamental.set(variableOf(literal), shortener.withoutUnits(symmetry.support, fundamental));
    if (shortener.budget < 0) return units;
    yield;
  }

  // Each flips its own unit alone. With factors from those taken before, it flips only units that are derived after it.
  const flipsOf = ({ literal }: Unit): Flips => fundamental.get(variableOf(literal)) as Flips;
  const shortened: Unit[] = [];
  for (const unit of distinct.toSorted((a, b) => flipsOf(a).length - flipsOf(b).length)) {
    const flips = shortener.shortened(flipsOf(unit));
    shortened.push({ literal: unit.literal, symmetry: Symmetry.negating(flips) });
    if (shortener.budget < 0) return units;
    yield;
  }
  return totalSize(shortened) < totalSize(units) ? shortened.reverse() : units;
}

function totalSize(units: readonly Unit[]): number {
  return units.reduce((sum, { symmetry }) => sum + symmetry.size, 0);
}

class Shortener {
  private readonly factors: Flips[] = [];
  /** By variable: the factors that flip it. */
  private readonly holders = new Map<number, number[]>();
  /** By factor: how many variables it shares with the product at hand. */
  private readonly overlaps = new IntVector();
  private readonly touched = new IntVector();
  private readonly merged: Int32Array;

  constructor(
    variables: number,
    public budget: number,
  ) {
    this.merged = new Int32Array(variables);
  }

  /** `fundamental` has, for some units, a product that flips no other. */
  withoutUnits(flips: Flips, fundamental: ReadonlyMap<number, Flips>): Flips {
    let product = flips;
    for (const variable of flips) {
      const factor = fundamental.get(variable);
      if (factor !== undefined) product = this.times(product, factor);
    }
    return product;
  }

  /** Multiplies greedily by what it was given before, and by the results. */
  shortened(flips: Flips): Flips {
    let product = flips;
    for (let factor = this.bestFactor(product); factor; factor = this.bestFactor(product)) {
      product = this.times(product, factor);
    }
    for (const factor of new Set([flips, product])) {
      for (const variable of factor) listAt(this.holders, variable).push(this.factors.length);
      this.factors.push(factor);
      this.overlaps.push(0);
    }
    return product;
  }

  /** The one that shortens the product most, if any does. */
  private bestFactor(product: Flips): Flips | undefined {
    const { factors, touched } = this;
    const overlaps = this.overlaps.data;
    for (let at = 0; at < product.length; at++) {
      const holders = this.holders.get(product[at]);
      if (holders === undefined) continue;
      for (let i = 0; i < holders.length; i++) if (overlaps[holders[i]]++ === 0) touched.push(holders[i]);
      this.budget -= holders.length;
    }
    let best: Flips | undefined;
    for (let most = 0; touched.size > 0; ) {
      const index = touched.data[--touched.size];
      const gain = 2 * overlaps[index] - factors[index].length;
      overlaps[index] = 0;
      if (gain <= most) continue;
      best = factors[index];
      most = gain;
    }
    return best;
  }

  private times(first: Flips, second: Flips): Flips {
    const { merged } = this;
    let [i, j, size] = [0, 0, 0];
    while (i < first.length || j < second.length) {
      if (j === second.length || (i < first.length && first[i] < second[j])) merged[size++] = first[i++];
      else if (i === first.length || second[j] < first[i]) merged[size++] = second[j++];
      else [i, j] = [i + 1, j + 1];
    }
    this.budget -= first.length + second.length;
    return merged.slice(0, size);
  }
}
