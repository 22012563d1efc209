import type { Cnf } from './cnf.js';

/**
 * Closes the gaps among a formula's variables and keeps their order, so that a solver's cost follows those that occur.
 * Where at least half of them occur, nothing changes.
 */
export class Renumbering {
  /** The formula in the new numbers. */
  readonly cnf: Cnf;
  /** How many variables were left out. */
  readonly dropped: number;
  /** The old number of each new variable, from 0. Empty if none was dropped. */
  private readonly names: number[] = [];

  /** The variables in `kept` count as occurring. */
  constructor(
    readonly source: Cnf,
    kept: Iterable<number> = [],
  ) {
    const occurs = new Uint8Array(source.variables + 1);
    const { literals } = source;
    occurs[0] = 1;
    for (let i = 0; i < literals.length; i++) occurs[Math.abs(literals[i])] = 1;
    for (const variable of kept) occurs[variable] = 1;
    let count = 0;
    for (let variable = 1; variable < occurs.length; variable++) count += occurs[variable];
    this.dropped = 2 * count >= source.variables ? 0 : source.variables - count;
    if (this.dropped > 0) for (let at = 0; at >= 0; at = occurs.indexOf(1, at + 1)) this.names.push(at);
    this.cnf = this.mapped(source, -this.dropped, (literal) => this.renumbered(literal));
  }

  /** For a signed literal that occurs. */
  renumbered(literal: number): number {
    if (this.dropped === 0) return literal;
    const variable = Math.abs(literal);
    let low = 0;
    for (let high = this.names.length - 1; low < high; ) {
      const middle = (low + high) >> 1;
      if (this.names[middle] < variable) low = middle + 1;
      else high = middle;
    }
    return literal < 0 ? -low : low;
  }

  /** Variables that were added to `cnf` come after all of the source's. */
  original(literal: number): number {
    const variable = Math.abs(literal);
    const name = variable < this.names.length ? this.names[variable] : variable + this.dropped;
    return literal < 0 ? -name : name;
  }

  /** A formula that was made from `cnf`, in the source's numbers. */
  restored(cnf: Cnf): Cnf {
    return this.mapped(cnf, this.dropped, (literal) => this.original(literal));
  }

  /** Values by variable of `cnf`, as values by variable of the source. One that was left out gets 0. */
  restoredValues(values: Uint8Array): Uint8Array {
    const whole = new Uint8Array(this.source.variables + 1);
    for (let variable = 1; variable < values.length; variable++) whole[this.original(variable)] = values[variable];
    return whole;
  }

  private mapped(cnf: Cnf, gain: number, map: (literal: number) => number): Cnf {
    return gain === 0 ? cnf : { ...cnf, variables: cnf.variables + gain, literals: cnf.literals.map(map) };
  }
}
