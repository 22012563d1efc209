import { grownTo } from '../../../verify/drat/int-list.js';
import type { Inequality } from './inequality.js';

/** Maps some variables to literals or constants, all at once. */
export class Substitution {
  /** Those that it maps. */
  readonly variables: number[] = [];
  /** By variable: 1 more than its image, or 0. */
  private images = new Int32Array(1 << 10);

  clear(): this {
    for (const variable of this.variables) this.images[variable] = 0;
    this.variables.length = 0;
    return this;
  }

  maps(variable: number): boolean {
    return variable < this.images.length && this.images[variable] !== 0;
  }

  set(variable: number, image: number): void {
    if (!this.maps(variable)) this.variables.push(variable);
    this.images = grownTo(this.images, variable + 1);
    this.images[variable] = image + 1;
  }

  imageOf(literal: number): number {
    return this.maps(literal >> 1) ? (this.images[literal >> 1] - 1) ^ (literal & 1) : literal;
  }

  apply(source: Inequality, into: Inequality): Inequality {
    into.reset(source.degree);
    for (let i = 0; i < source.size; i++) into.add(this.imageOf(source.literals[i]), source.coefficients[i]);
    return into;
  }
}
