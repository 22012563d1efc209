import type { Task } from '../basics/task.js';
import type { Cnf } from '../formats/cnf.js';
import { IntVector } from '../sat/int-vector.js';
import { fromDimacs } from '../sat/literal.js';

const LITERALS_PER_YIELD = 1 << 16;

interface Loadable {
  /** The list is reused for the next clause, and may be changed. */
  addGiven(clause: IntVector): void;
}

export function* load(target: Loadable, { literals }: Cnf): Task<void> {
  for (let next = 0; next < literals.length; yield) next = loadSome(target, literals, next);
}

/** Returns where it stopped. */
function loadSome(target: Loadable, literals: Int32Array, from: number): number {
  const clause = new IntVector();
  let place = from;
  for (; place < Math.min(literals.length, from + LITERALS_PER_YIELD); place++) {
    for (clause.clear(); literals[place] !== 0; place++) clause.push(fromDimacs(literals[place]));
    target.addGiven(clause);
  }
  return place;
}
