import { reject } from '../../../verify/rejection.js';
import { Inequality } from '../constraints/inequality.js';
import type { Integer } from '../constraints/integer.js';
import { CORE, NO_REF } from '../database/store.js';
import type { Reading } from '../syntax/proof-reader.js';
import type { Context } from './context.js';
import { readWitness, redundanceGoals, supposeFalse } from './strengthening.js';
import { firstOpenGoal, readSubproof } from './subproof.js';

/** The rules that delete. A derived constraint may always go. One of the core should follow from the rest of it. */
export class Deletions {
  /** `del spec` counts copies: all keep their numbers until each has been deleted. These stand for the deleted ones. */
  private readonly counted = new Set<number>();
  /** By rising number. */
  private readonly levels: { readonly number: Integer; readonly ids: number[] }[] = [];
  private level: Integer | undefined;
  private levelStart = 0;

  constructor(private readonly context: Context) {}

  /** Up to the semicolon. */
  *read(rule: 'del' | 'delc' | 'deld' | 'wiplvl'): Reading {
    const { context } = this;
    const { input, database, witness } = context;
    const ids = this.readTargets(rule);
    const core = ids.filter((id) => database.store.is(database.at(id), CORE));
    if (rule === 'delc' && core.length < ids.length) reject('delc names a derived constraint');
    if (rule === 'deld' && core.length > 0) reject('deld names a constraint of the core');
    const hasWitness = (rule === 'del' || rule === 'delc') && input.skip(':');
    if (hasWitness) readWitness(context);
    else witness.clear();
    const hasSubproof = hasWitness && input.skipSubproofStart();
    if (hasSubproof && core.length !== 1) reject('a deletion with a subproof must name one constraint of the core');
    if (witness.variables.length > 0 && core.length > 1) reject('a witness serves one constraint of the core');
    if (witness.variables.length > 0 && core.length > 0 && context.strengthensToCore) {
      reject('a deletion may have no witness while strengthening to core is on');
    }
    const derived = core.length === 0 ? ids : ids.filter((id) => !database.store.is(database.at(id), CORE));
    for (const id of derived) database.delete(database.at(id));
    for (const id of core.reverse()) yield* this.deleteFromCore(id, hasSubproof, rule);
    database.collectGarbage();
  }

  setLevel(): void {
    this.level = this.readLevel();
  }

  private *deleteFromCore(id: number, hasSubproof: boolean, rule: string): Reading {
    const { context } = this;
    const { database, witness } = context;
    const constraint = database.store.load(database.at(id), new Inequality());
    database.delete(database.at(id));
    if (context.areDeletionsChecked) {
      database.usesCoreOnly = true;
      const goals = redundanceGoals(context, constraint, hasSubproof);
      const duties = { goals, witness, isCoreEnough: true, premise: supposeFalse(context, constraint, hasSubproof) };
      if (hasSubproof) yield* readSubproof(context, duties, rule);
      else context.areDeletionsChecked = firstOpenGoal(context, duties) === undefined;
      database.close();
      database.usesCoreOnly = false;
    } else if (hasSubproof) {
      reject('after an unchecked deletion, no deletion may have a subproof');
    }
    // Derived constraints were justified by the core as it was. In the core they need no justification.
    if (!context.areDeletionsChecked && (context.order || context.strengthensToCore)) database.moveAllToCore();
  }

  /** In increasing order, each once. */
  private readTargets(rule: string): number[] {
    const { context } = this;
    const { input, database } = context;
    let ids: number[];
    if (rule === 'wiplvl') ids = this.wipe();
    else if (rule !== 'del' || input.skipWord('id')) ids = context.ids();
    else if (input.skipWord('range')) ids = context.range();
    else if (input.skipWord('spec')) return this.count(input.constraint(context.constraint));
    else return input.expected('"id", "spec" or "range"');
    if (this.counted.size > 0)
      ids = ids.flatMap((id) => this.count(database.store.load(database.at(id), context.constraint), id));
    return ids.every((id, i) => i === 0 || ids[i - 1] < id) ? ids : [...new Set(ids)].sort((a, b) => a - b);
  }

  /** Counts one deletion of the constraint, by this number if it is given. Returns the numbers that die by it. */
  private count(constraint: Inequality, id?: number): number[] {
    const { counted } = this;
    const copies = this.context.database.copiesOf(constraint).reverse();
    const left = copies.filter((copy) => !counted.has(copy));
    if (left.length === 0) reject('del spec: no constraint equals this one');
    if (left.length === 1) {
      for (const copy of copies) counted.delete(copy);
      return copies;
    }
    if (id === undefined || counted.delete(id)) counted.add(left[0]);
    return id === undefined ? [] : [id];
  }

  private wipe(): number[] {
    const lowest = this.readLevel();
    const kept = 1 + this.levels.findLastIndex(({ number }) => number < lowest);
    const wiped = this.levels.splice(kept).flatMap(({ ids }) => ids);
    return wiped.filter((id) => this.context.database.find(id) !== NO_REF);
  }

  /** Before the level changes or is wiped, it takes the constraints that have come since. */
  private readLevel(): Integer {
    const { input, database } = this.context;
    const { levels, level } = this;
    if (level !== undefined) {
      let place = levels.findLastIndex(({ number }) => number <= level);
      if (levels[place]?.number !== level) levels.splice(++place, 0, { number: level, ids: [] });
      for (let id = this.levelStart; id < database.nextId; id++) if (database.find(id)) levels[place].ids.push(id);
    }
    this.levelStart = database.nextId;
    return input.is('number') && input.value >= 0 ? input.integer() : input.expected('a level');
  }
}
