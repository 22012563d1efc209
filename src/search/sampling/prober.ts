import type { Task } from '../../basics/task.js';
import type { Problem, Weigher } from '../../objects/problem.js';
import type { EnumerationListener, Enumerator } from '../../sat/enumerator.js';
import { fromDimacs, toDimacs } from '../../sat/literal.js';
import type { Cube } from '../cube.js';
import { createEnumerator } from '../cube-solver.js';

const STEPS_PER_LOOK = 8;

export interface Probe {
  /** Of the models. Where they have no weights, it is their number. */
  readonly weight: bigint;
  /** Calls of the enumerator: a measure of work that no pause disturbs. */
  readonly steps: number;
  /** The rest of the cube. */
  readonly children: readonly Cube[];
}

/** Looks into cubes on the calling thread, and keeps no objects. */
export class Prober implements EnumerationListener {
  private readonly engines: { readonly enumerator: Enumerator; readonly weigh?: Weigher }[] = [];
  private caseIndex = 0;
  private weight = 0n;
  private children: Cube[] = [];

  constructor(private readonly problem: Problem) {}

  /** Searches until `enough`, then hands on the rest. By default it splits at once, and then no clock has a say. */
  *probe(cube: Cube, enough: () => boolean = () => true): Task<Probe> {
    const { caseIndex } = cube;
    this.engines[caseIndex] ??= createEnumerator(this.problem, this.problem.cases[caseIndex], this);
    const { enumerator } = this.engines[caseIndex];
    this.caseIndex = caseIndex;
    this.weight = 0n;
    this.children = [];
    enumerator.start(Int32Array.from(cube.literals, fromDimacs));
    // Weighing one model can take long.
    const stepsPerLook = this.problem.denominator === undefined ? STEPS_PER_LOOK : 1;
    let steps = 0;
    do {
      if (steps++ % stepsPerLook > 0) continue;
      yield;
      if (enough()) enumerator.handOnRest();
    } while (enumerator.advance());
    return { weight: this.weight, steps, children: this.children };
  }

  model(): string {
    this.weight += this.engines[this.caseIndex].weigh?.() ?? 1n;
    return '';
  }

  handOn(literals: Int32Array): string {
    this.children.push({ caseIndex: this.caseIndex, literals: Array.from(literals, toDimacs) });
    return '';
  }
}
