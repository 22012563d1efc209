import { reject } from '../../../verify/rejection.js';
import type { Inequality } from '../constraints/inequality.js';
import { EMPTY_HASH, hashWith, Names } from './names.js';

const DOLLAR = 0x24;

/** The names that a formula and its proof share. Variable i of a DIMACS formula is `xi`; all other words follow those. */
export class Vocabulary {
  readonly words = new Names();
  readonly labels = new Names();
  /** By label: the constraint that it names. */
  readonly labelled: number[] = [];

  constructor(readonly numbered: number) {}

  /** All variables are below this. */
  get count(): number {
    return this.numbered + 1 + this.words.count;
  }

  /** For a name that is no `xi`. */
  variableCalled(name: string): number {
    const bytes = Buffer.from(name);
    return this.numbered + 1 + this.words.numberOf(bytes, 0, bytes.length, bytes.reduce(hashWith, EMPTY_HASH));
  }

  nameOf(variable: number): string {
    return variable <= this.numbered ? `x${variable}` : this.words.textOf(variable - this.numbered - 1);
  }

  /** An auxiliary variable belongs to orders. */
  isAuxiliary(variable: number): boolean {
    return variable > this.numbered && this.words.firstByteOf(variable - this.numbered - 1) === DOLLAR;
  }

  /** A scope gives auxiliary variables new values. That is sound only while nothing outside subproofs speaks of them. */
  refuseAuxiliary({ literals, size }: Pick<Inequality, 'literals' | 'size'>, holder: string): void {
    for (let i = 0; i < size; i++) {
      if (this.isAuxiliary(literals[i] >> 1))
        reject(`${holder} may not hold the auxiliary variable ${this.nameOf(literals[i] >> 1)}`);
    }
  }
}
