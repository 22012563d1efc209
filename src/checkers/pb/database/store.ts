import { IntList } from '../../../verify/drat/int-list.js';
import type { Inequality } from '../constraints/inequality.js';
import type { Integer } from '../constraints/integer.js';
import type { Substitution } from '../constraints/substitution.js';

/** Where a constraint lies in the store. They follow each other in the order of their addition. */
export type Ref = number;
export const NO_REF = 0;
export const FIRST_REF = 1;

// Offsets from a `Ref`. After the literals come their coefficients, unless it is a `CLAUSE` or `BIG`.
/** Its number in the proof, or 0 for an assumption that has none. */
const ID = 0;
/** The next constraint in its bucket of the index. */
export const NEXT = 1;
const DEGREE = 2;
/** In its place, a `BIG` constraint has the number of bits by which the propagation shifts its counts. */
export const SHIFT = DEGREE;
/** What the propagation counts. */
export const MARGIN = 3;
export const FLAGS = 4;
export const SIZE = 5;
export const LITERALS = 6;

/** The degree and all coefficients are 1. */
export const CLAUSE = 1;
/** Its sums may not fit into 32 bits, so its numbers lie outside the array. */
export const BIG = 2;
export const CORE = 4;
export const DELETED = 8;
/** A mark for one pass over some constraints, which clears it again. */
export const SEEN = 16;

export const MOST_SMALL = 2 ** 29;
/** Up to this length a constraint's terms stay in any order. */
export const SHORT = 8;

/** Constraints in one array. The terms of a long one are sorted by falling coefficient. */
export class Store {
  readonly words = new IntList(1 << 10);
  /** The coefficients, and then the degree. */
  private readonly bigNumbers = new Map<Ref, Integer[]>();

  constructor() {
    this.words.push(0);
  }

  get end(): Ref {
    return this.words.size;
  }

  after(ref: Ref): Ref {
    const data = this.words.data;
    return ref + LITERALS + (data[ref + FLAGS] & (CLAUSE | BIG) ? 1 : 2) * data[ref + SIZE];
  }

  /** Whether it has any of these flags. */
  is(ref: Ref, flag: number): boolean {
    return (this.words.data[ref + FLAGS] & flag) !== 0;
  }

  flag(ref: Ref, flag: number): void {
    this.words.data[ref + FLAGS] |= flag;
  }

  idOf(ref: Ref): number {
    return this.words.data[ref + ID];
  }

  degreeOf(ref: Ref): Integer {
    const data = this.words.data;
    return data[ref + FLAGS] & BIG ? this.numbersOf(ref)[data[ref + SIZE]] : data[ref + DEGREE];
  }

  coefficientOf(ref: Ref, place: number): Integer {
    const data = this.words.data;
    if (data[ref + FLAGS] & CLAUSE) return 1;
    return data[ref + FLAGS] & BIG ? this.numbersOf(ref)[place] : data[ref + LITERALS + data[ref + SIZE] + place];
  }

  add(inequality: Inequality, id: number, flags: number): Ref {
    const { size, degree } = inequality;
    const total = inequality.total();
    const isBig = total > MOST_SMALL || degree > MOST_SMALL || degree < -MOST_SMALL;
    const kind = isBig ? BIG : total === size && degree === 1 ? CLAUSE : 0;
    const { literals, coefficients } = size > SHORT && total !== size ? sortedTerms(inequality) : inequality;
    const ref = this.words.extend(LITERALS + (kind === 0 ? 2 : 1) * size);
    const data = this.words.data;
    data[ref + ID] = id;
    data[ref + DEGREE] = isBig ? 0 : (degree as number);
    data[ref + FLAGS] = flags | kind;
    data[ref + SIZE] = size;
    for (let i = 0; i < size; i++) data[ref + LITERALS + i] = literals[i];
    if (kind === 0) for (let i = 0; i < size; i++) data[ref + LITERALS + size + i] = coefficients[i] as number;
    if (isBig) this.bigNumbers.set(ref, [...coefficients.slice(0, size), degree]);
    return ref;
  }

  load(ref: Ref, into: Inequality): Inequality {
    const data = this.words.data;
    into.reset(this.degreeOf(ref));
    for (let i = 0; i < data[ref + SIZE]; i++) into.append(data[ref + LITERALS + i], this.coefficientOf(ref, i));
    return into;
  }

  loadImage(ref: Ref, substitution: Substitution, into: Inequality): Inequality {
    const data = this.words.data;
    into.reset(this.degreeOf(ref));
    for (let i = 0; i < data[ref + SIZE]; i++) {
      into.add(substitution.imageOf(data[ref + LITERALS + i]), this.coefficientOf(ref, i));
    }
    return into;
  }

  equals(ref: Ref, inequality: Inequality): boolean {
    const data = this.words.data;
    if (data[ref + SIZE] !== inequality.size || this.degreeOf(ref) !== inequality.degree) return false;
    for (let i = 0; i < inequality.size; i++) {
      if (inequality.coefficientOf(data[ref + LITERALS + i]) !== this.coefficientOf(ref, i)) return false;
    }
    return true;
  }

  /** Drops the constraints from `start` on. */
  truncate(start: Ref): void {
    if (this.bigNumbers.size > 0)
      for (let ref = start; ref < this.end; ref = this.after(ref)) this.bigNumbers.delete(ref);
    this.words.size = start;
  }

  /** Closes the gaps that deleted constraints have left from `start` on. `moved` is told each new place. */
  compact(start: Ref, moved: (ref: Ref) => void): void {
    let to = start;
    for (let ref = start, next = ref; ref < this.end; ref = next) {
      next = this.after(ref);
      const numbers = this.is(ref, BIG) ? this.numbersOf(ref) : undefined;
      if (numbers) this.bigNumbers.delete(ref);
      if (this.is(ref, DELETED)) continue;
      if (numbers) this.bigNumbers.set(to, numbers);
      this.words.data.copyWithin(to, ref, next);
      moved(to);
      to += next - ref;
    }
    this.words.size = to;
  }

  private numbersOf(ref: Ref): Integer[] {
    return this.bigNumbers.get(ref) as Integer[];
  }
}

function sortedTerms({ literals, coefficients, size }: Inequality): Pick<Inequality, 'literals' | 'coefficients'> {
  const places = Array.from({ length: size }, (_, place) => place);
  places.sort((a, b) => Number(coefficients[a] < coefficients[b]) - Number(coefficients[a] > coefficients[b]));
  return { literals: places.map((place) => literals[place]), coefficients: places.map((place) => coefficients[place]) };
}
