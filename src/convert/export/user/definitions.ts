import type { Evidence } from '../../../verify/symmetry/evidence.js';
import { keyOf, type Threshold } from '../../../verify/symmetry/formula.js';
import { type Clause, mapLiteral } from '../constraints.js';

/** A variable inside a counter: at least `least` of the first `seen` inputs are true. */
interface InnerCount extends Threshold {
  readonly seen: number;
}

/** A formula's gates and counters, as thresholds. Variables of one meaning are one, or a symmetry could have no image. */
export class Definitions {
  /** The gates, and the last rows of the counters, in increasing order. Their inputs are representatives. */
  private readonly thresholds = new Map<number, Threshold>();
  private readonly inner = new Map<number, InnerCount>();
  private readonly given = new Map<number, Threshold>();
  private readonly representatives = new Map<number, number>();
  private readonly byMeaning = new Map<string, number>();

  /** The evidence must have been checked. `rename` gives each of its variables the certificate's number. */
  constructor({ gates, counters }: Evidence, rename: (variable: number) => number) {
    const renamed = (literals: Clause): Clause => literals.map((literal) => mapLiteral(literal, rename));
    for (const { output, inputs } of gates) {
      this.given.set(rename(output), { least: inputs.length, inputs: renamed(inputs) });
    }
    for (const counter of counters) {
      const inputs = renamed(counter.inputs);
      for (let seen = 1, variable = rename(counter.first); seen <= inputs.length; seen++) {
        for (let least = 1; least <= Math.min(seen, counter.height); least++, variable++) {
          if (seen < inputs.length) this.inner.set(variable, { least, inputs, seen });
          else this.given.set(variable, { least, inputs });
        }
      }
    }
    for (const [variable, { least, inputs }] of [...this.given].sort(([a], [b]) => a - b)) {
      const threshold = { least, inputs: inputs.map((input) => mapLiteral(input, this.representativeOf)) };
      const earlier = this.variableOf(threshold);
      if (earlier === undefined) {
        this.byMeaning.set(meaningKey(threshold), variable);
        this.thresholds.set(variable, threshold);
      } else {
        this.representatives.set(variable, earlier);
      }
    }
  }

  /** The least variable of the same meaning. */
  readonly representativeOf = (variable: number): number => this.representatives.get(variable) ?? variable;

  variableOf(threshold: Threshold): number | undefined {
    return this.byMeaning.get(meaningKey(threshold));
  }

  /** With the inputs that the user's clauses have. */
  thresholdOf(variable: number): Threshold | undefined {
    const count = this.inner.get(variable);
    return count ? { least: count.least, inputs: count.inputs.slice(0, count.seen) } : this.given.get(variable);
  }

  /** Those that clauses on representatives depend on, in increasing order. Only they need have images. */
  neededBy(clauses: readonly Clause[]): Map<number, Threshold> {
    const used = new Set(clauses.flatMap((clause) => clause.map(Math.abs)));
    // The loop also meets what it adds.
    for (const variable of used) {
      for (const input of this.thresholds.get(variable)?.inputs ?? []) used.add(Math.abs(input));
    }
    return new Map([...this.thresholds].filter(([variable]) => used.has(variable)));
  }
}

function meaningKey({ least, inputs }: Threshold): string {
  return `${least} of ${keyOf(inputs)}`;
}
