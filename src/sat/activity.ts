import { widened } from './int-vector.js';

const ABSENT = -1;
const RESCALE_ABOVE = 1e100;

/** VSIDS: a max-heap of variables, scored by their part in recent conflicts. */
export class Activity {
  /** By variable. Only ratios matter, since all are rescaled now and then. */
  scores: Float64Array;
  /** By variable: what its bumps are multiplied by. A problem may set these to favour some decisions. */
  emphasis: Float32Array;
  private heap: Int32Array;
  private places: Int32Array;
  private size: number;
  private increment = 1;

  constructor(variables: number) {
    this.scores = new Float64Array(variables + 1);
    this.emphasis = new Float32Array(variables + 1).fill(1);
    this.heap = new Int32Array(variables);
    this.places = new Int32Array(variables + 1);
    this.size = variables;
    for (let variable = 1; variable <= variables; variable++) this.put(variable, variable - 1);
  }

  reserve(variables: number): void {
    this.scores = widened(this.scores, variables + 1);
    this.emphasis = widened(this.emphasis, variables + 1);
    this.heap = widened(this.heap, variables);
    this.places = widened(this.places, variables + 1);
  }

  /** For a new variable, for which there is room. */
  add(variable: number): void {
    this.emphasis[variable] = 1;
    this.siftUp(variable, this.size++);
  }

  /** A weight of 1 is what one conflict gives. */
  bump(variable: number, weight: number): void {
    this.scores[variable] += weight * this.emphasis[variable] * this.increment;
    if (this.places[variable] !== ABSENT) this.siftUp(variable, this.places[variable]);
  }

  /** The bump that would give the variable's score now. */
  weightOf(variable: number): number {
    return this.scores[variable] / (this.emphasis[variable] * this.increment);
  }

  decay(factor: number): void {
    this.increment /= factor;
    if (this.increment < RESCALE_ABOVE) return;
    for (let variable = 1; variable < this.scores.length; variable++) this.scores[variable] /= RESCALE_ABOVE;
    this.increment /= RESCALE_ABOVE;
  }

  insert(variable: number): void {
    if (this.places[variable] === ABSENT) this.siftUp(variable, this.size++);
  }

  /** The most active variable in the heap, or 0. */
  peek(): number {
    return this.size === 0 ? 0 : this.heap[0];
  }

  pop(): void {
    const { heap, scores } = this;
    this.places[heap[0]] = ABSENT;
    const size = --this.size;
    if (size === 0) return;
    const variable = heap[size];
    const score = scores[variable];
    let place = 0;
    for (let child = 1; child < size; child = 2 * place + 1) {
      if (child + 1 < size && scores[heap[child + 1]] > scores[heap[child]]) child++;
      if (scores[heap[child]] <= score) break;
      this.put(heap[child], place);
      place = child;
    }
    this.put(variable, place);
  }

  private siftUp(variable: number, from: number): void {
    const { heap, scores } = this;
    const score = scores[variable];
    let place = from;
    while (place > 0) {
      const parent = (place - 1) >> 1;
      if (scores[heap[parent]] >= score) break;
      this.put(heap[parent], place);
      place = parent;
    }
    this.put(variable, place);
  }

  private put(variable: number, place: number): void {
    this.heap[place] = variable;
    this.places[variable] = place;
  }
}
