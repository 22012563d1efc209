import type { Task } from '../basics/task.js';
import type { Cnf } from '../formats/cnf.js';
import { fromDimacs } from '../sat/literal.js';
import type { Solver } from '../sat/solver.js';

const LITERALS_PER_YIELD = 1 << 16;

export function* load(solver: Solver, { literals }: Cnf): Task<void> {
  for (let next = 0; next < literals.length; ) {
    next = loadSome(solver, literals, next);
    yield;
  }
}

/** Returns where it stopped. */
function loadSome(solver: Solver, literals: Int32Array, from: number): number {
  const buffersBySize = new Map<number, Int32Array>();
  let start = from;
  while (start < Math.min(literals.length, from + LITERALS_PER_YIELD)) {
    let size = 0;
    while (literals[start + size] !== 0) size++;
    let clause = buffersBySize.get(size);
    if (clause === undefined) {
      clause = new Int32Array(size);
      buffersBySize.set(size, clause);
    }
    for (let i = 0; i < size; i++) clause[i] = fromDimacs(literals[start + i]);
    solver.addClause(clause);
    start += size + 1;
  }
  return start;
}
