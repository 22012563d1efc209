import { IntList } from '../../../verify/drat/int-list.js';
import { reject } from '../../../verify/rejection.js';
import { Inequality } from '../constraints/inequality.js';
import type { Objective } from '../constraints/objective.js';
import { Substitution } from '../constraints/substitution.js';
import type { Database } from '../database/database.js';
import { Prover } from '../database/prover.js';
import type { Ref } from '../database/store.js';
import type { ProofReader } from '../syntax/proof-reader.js';
import type { LoadedOrder } from './order.js';

/** A place where rules derive constraints: the proof itself, an order's specification, or an order's proofs. */
export class Context {
  readonly prover: Prover;
  order: LoadedOrder | undefined;
  objective: Objective | undefined;
  /** `red` and `dom` add to the core, and all derived constraints follow from it. */
  strengthensToCore = false;
  /** Until the core loses a constraint that it does not give back, its solutions stand for solutions of the formula. */
  areDeletionsChecked = true;
  // These are reused from one step to the next.
  readonly constraint = new Inequality();
  readonly image = new Inequality();
  readonly witness = new Substitution();
  readonly hints = new IntList();
  readonly stack: Inequality[] = [];

  constructor(
    readonly input: ProofReader,
    readonly database: Database,
    readonly kind: 'proof' | 'specification' | 'order',
  ) {
    this.prover = new Prover(database);
  }

  id(): number {
    return this.input.id(this.database.nextId);
  }

  /** Reads the number of a constraint that a step rests on. */
  premise(): Ref {
    return this.database.premise(this.id());
  }

  /** Reads `A B`, for the living constraints from A up to but not including B. */
  range(): number[] {
    const [start, end] = [this.id(), this.id()];
    const ids: number[] = [];
    for (let id = start; id < end; id++) if (this.database.find(id)) ids.push(id);
    return ids;
  }

  ids(): number[] {
    const ids: number[] = [];
    while (this.input.hasId()) ids.push(this.id());
    return ids;
  }

  requireObjective(): Objective {
    return this.objective ?? reject('the formula has no objective');
  }

  /** Adds what a rule has shown, and returns its number. */
  derive(constraint: Inequality, isCore = false): number {
    if (this.kind === 'proof' && this.database.depth === 0) {
      this.input.vocabulary.refuseAuxiliary(constraint, 'a constraint outside subproofs');
    }
    return this.database.add(constraint, isCore);
  }
}
