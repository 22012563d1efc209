import { followBy, identity, invert, type Mapping } from './mapping.js';

const UNREACHED = 0xffff;
const ROOT = 0xfffe;

/** Schreier vectors: a way from each point of some orbits to that orbit's root. Random generators keep the ways short. */
export class SchreierForest {
  /** The inverses of the generators that some way uses. */
  readonly steps: Mapping[] = [];
  /** The points that have a way. */
  readonly reached: Uint16Array;
  /** By point: the step that takes it nearer to its root. */
  private readonly vector: Uint16Array;

  /** No two roots may share an orbit. */
  constructor(points: number, generators: readonly Mapping[], roots: readonly number[]) {
    const vector = new Uint16Array(points).fill(UNREACHED);
    const stepOf = new Int32Array(generators.length).fill(-1);
    const queue = new Uint16Array(points);
    queue.set(roots);
    for (const root of roots) vector[root] = ROOT;
    let size = roots.length;
    for (let place = 0; place < size; place++) {
      for (let index = 0; index < generators.length; index++) {
        const image = generators[index][queue[place]];
        if (vector[image] !== UNREACHED) continue;
        if (stepOf[index] < 0) stepOf[index] = this.steps.push(invert(generators[index])) - 1;
        vector[image] = stepOf[index];
        queue[size++] = image;
      }
    }
    this.vector = vector;
    this.reached = queue.slice(0, size);
  }

  get entries(): number {
    return (this.steps.length + 1) * this.vector.length + this.reached.length;
  }

  /** Whether the element takes each point that has a way to another. */
  isKeptBy(element: Mapping): boolean {
    const { vector, reached } = this;
    for (let i = 0; i < reached.length; i++) if (vector[element[reached[i]]] === UNREACHED) return false;
    return true;
  }

  /** Follows `element` by steps until it takes `point` to a root. Returns how many those were. */
  straighten(element: Mapping, point: number): number {
    const { vector, steps } = this;
    let count = 0;
    for (; vector[element[point]] !== ROOT; count++) followBy(element, steps[vector[element[point]]]);
    return count;
  }

  /** An element that takes the point to its root. */
  toRoot(point: number): Mapping {
    const element = identity(this.vector.length);
    this.straighten(element, point);
    return element;
  }
}
