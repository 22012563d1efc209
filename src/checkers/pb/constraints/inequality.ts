import { grownTo } from '../../../verify/drat/int-list.js';
import { type Integer, least, minus, negative, plus } from './integer.js';

// A literal is twice its variable, plus 1 if negated. Variable 0 is the constant false.
export const ZERO = 0;
export const ONE = 1;

/** By variable: its place in `indexed`, if it is there. Other entries are stale, and need no clearing. */
let places = new Int32Array(1 << 10);
let indexed: Inequality | undefined;

/** A constraint at work: the sum of its terms is at least its degree. Coefficients are positive, and variables differ. */
export class Inequality {
  /** Both lists are valid up to `size`. */
  readonly literals: number[] = [];
  readonly coefficients: Integer[] = [];
  size = 0;
  degree: Integer = 0;

  reset(degree: Integer = 0): this {
    this.size = 0;
    this.degree = degree;
    if (indexed === this) indexed = undefined;
    return this;
  }

  /** After `reset`, for a term that keeps the normal form. */
  append(literal: number, coefficient: Integer): void {
    this.literals[this.size] = literal;
    this.coefficients[this.size++] = coefficient;
  }

  /** Adds any term to the left side, and restores the normal form. */
  add(literal: number, coefficient: Integer): void {
    if (coefficient > 0) this.addPositive(literal, coefficient);
    else if (coefficient < 0) {
      this.degree = minus(this.degree, coefficient);
      this.addPositive(literal ^ 1, negative(coefficient));
    }
  }

  addAll(other: Inequality): void {
    this.degree = plus(this.degree, other.degree);
    for (let i = 0; i < other.size; i++) this.addPositive(other.literals[i], other.coefficients[i]);
  }

  copy(other: Inequality): this {
    this.reset(other.degree);
    for (let i = 0; i < other.size; i++) this.append(other.literals[i], other.coefficients[i]);
    return this;
  }

  /** 0 if the literal is absent, though its negation may be there. */
  coefficientOf(literal: number): Integer {
    const place = this.placeOf(literal >> 1);
    return place >= 0 && this.literals[place] === literal ? this.coefficients[place] : 0;
  }

  /** The sum of the coefficients. */
  total(): Integer {
    let sum: Integer = 0;
    for (let i = 0; i < this.size; i++) sum = plus(sum, this.coefficients[i]);
    return sum;
  }

  /** Turns "at least" into "at most". */
  reverse(): this {
    for (let i = 0; i < this.size; i++) this.literals[i] ^= 1;
    this.degree = minus(this.total(), this.degree);
    return this;
  }

  negate(): this {
    this.degree = plus(this.reverse().degree, 1);
    return this;
  }

  isTrivial(): boolean {
    return this.degree <= 0;
  }

  isContradiction(): boolean {
    return this.total() < this.degree;
  }

  /** Whether it says just that one of its literals is true. */
  isDisjunction(): boolean {
    for (let i = 0; i < this.size; i++) if (this.coefficients[i] < this.degree) return false;
    return !this.isTrivial();
  }

  /** Whether weakening, one saturation, and then literal axioms give `other`. */
  implies(other: Inequality): boolean {
    if (other.isTrivial()) return true;
    let degree = this.degree;
    for (let i = 0; i < this.size && degree >= other.degree; i++) {
      const kept = other.coefficientOf(this.literals[i]);
      if (kept < other.degree && kept < this.coefficients[i]) degree = minus(degree, minus(this.coefficients[i], kept));
    }
    return degree >= other.degree || this.isContradiction();
  }

  private addPositive(literal: number, coefficient: Integer): void {
    if (literal <= ONE) {
      if (literal === ONE) this.degree = minus(this.degree, coefficient);
      return;
    }
    const place = this.placeOf(literal >> 1);
    if (place < 0) {
      this.append(literal, coefficient);
      this.notePlace(this.size - 1);
    } else if (this.literals[place] === literal) {
      this.coefficients[place] = plus(this.coefficients[place], coefficient);
    } else {
      this.cancel(place, coefficient);
    }
  }

  /** A literal and its negation add up to 1. */
  private cancel(place: number, coefficient: Integer): void {
    const { literals, coefficients } = this;
    const left = minus(coefficients[place], coefficient);
    this.degree = minus(this.degree, least(coefficients[place], coefficient));
    if (left === 0) {
      literals[place] = literals[--this.size];
      coefficients[place] = coefficients[this.size];
      this.notePlace(place);
    } else {
      if (left < 0) literals[place] ^= 1;
      coefficients[place] = left < 0 ? negative(left) : left;
    }
  }

  private placeOf(variable: number): number {
    if (indexed !== this) {
      indexed = this;
      for (let i = 0; i < this.size; i++) this.notePlace(i);
    }
    const place = variable < places.length ? places[variable] : 0;
    return place < this.size && this.literals[place] >> 1 === variable ? place : -1;
  }

  private notePlace(place: number): void {
    const variable = this.literals[place] >> 1;
    if (variable >= places.length) places = grownTo(places, variable + 1);
    places[variable] = place;
  }
}
