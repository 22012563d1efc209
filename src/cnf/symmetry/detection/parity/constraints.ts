import { scatter } from '../../../../basics/random.js';
import { IntVector } from '../../../../sat/int-vector.js';
import { negative, positive, variableOf } from '../../../../sat/literal.js';
import type { Clauses } from '../clause-table.js';
import type { Colouring } from '../colouring.js';
import { slotsFor } from '../hashing.js';

/** A constraint on more variables would have more clauses than a formula can. */
const MOST_VARIABLES = 30;
/** As a scope's count: it has clauses of both parities. */
const MIXED = -1;

/**
 * Parity constraints, numbered from 1. One on k variables is the 2^(k-1) clauses on exactly those variables that have
 * an even number of minus signs, or those that have an odd number, where the formula has none of the others.
 */
export interface ParityConstraints {
  /** By constraint: one of its clauses. */
  readonly samples: Int32Array;
  /** By clause: its constraint, or 0. */
  readonly constraintOf: Int32Array;
}

/** All that have a variable whose two literals look alike, and are as frequent as in one or two constraints. */
export function findParityConstraints(clauses: Clauses, colouring: Colouring): ParityConstraints | undefined {
  const isSuspect = suspectsIn(clauses, colouring);
  if (!isSuspect.includes(1)) return undefined;
  const { firsts, counts, scopeOf } = groupByScope(clauses, isSuspect);
  const samples = new IntVector();
  samples.push(0);
  const constraintByScope = new Int32Array(firsts.length);
  for (let scope = 1; scope < firsts.length; scope++) {
    const size = clauses.starts[firsts[scope] + 1] - clauses.starts[firsts[scope]];
    if (counts[scope] !== 1 << (size - 1)) continue;
    constraintByScope[scope] = samples.size;
    samples.push(firsts[scope]);
  }
  if (samples.size === 1) return undefined;
  for (let clause = 0; clause < clauses.count; clause++) scopeOf[clause] = constraintByScope[scopeOf[clause]];
  return { samples: samples.view(), constraintOf: scopeOf };
}

function suspectsIn({ variables, frequencies }: Clauses, { colours, movable }: Colouring): Uint8Array {
  const isSuspect = new Uint8Array(variables + 1);
  for (let i = 0; i < movable.length; i++) {
    const variable = movable[i];
    // Each constraint adds a power of two.
    const rest = frequencies[positive(variable)] & (frequencies[positive(variable)] - 1);
    if (colours[positive(variable)] === colours[negative(variable)] && (rest & (rest - 1)) === 0)
      isSuspect[variable] = 1;
  }
  return isSuspect;
}

/** A scope is the set of a clause's variables. They are numbered from 1, and each has its first clause and a count. */
function groupByScope(
  clauses: Clauses,
  isSuspect: Uint8Array,
): { firsts: Int32Array; counts: Int32Array; scopeOf: Int32Array } {
  const { starts, literals, count } = clauses;
  const slots = slotsFor(count);
  const mask = slots.length - 1;
  const [firsts, counts, scopeOf] = [new Int32Array(count + 1), new Int32Array(count + 1), new Int32Array(count)];
  let scopes = 0;
  for (let clause = 0; clause < count; clause++) {
    const size = starts[clause + 1] - starts[clause];
    if (size < 2 || size > MOST_VARIABLES) continue;
    let hash = 0;
    let suspect = 0;
    for (let i = starts[clause]; i < starts[clause + 1]; i++) {
      hash = scatter(hash ^ variableOf(literals[i]));
      suspect |= isSuspect[variableOf(literals[i])];
    }
    if (suspect === 0) continue;
    let slot = hash & mask;
    let flips = -1;
    while (slots[slot] !== 0) {
      flips = flipsBetween(clauses, firsts[slots[slot]], clause);
      if (flips >= 0) break;
      slot = (slot + 1) & mask;
    }
    if (flips < 0) {
      slots[slot] = ++scopes;
      firsts[scopes] = clause;
      flips = 0;
    }
    const scope = slots[slot];
    scopeOf[clause] = scope;
    counts[scope] = flips % 2 === 1 || counts[scope] === MIXED ? MIXED : counts[scope] + 1;
  }
  return { firsts: firsts.subarray(0, scopes + 1), counts, scopeOf };
}

/** In how many signs two clauses differ, or -1 if they differ in their variables. */
function flipsBetween({ starts, literals }: Clauses, first: number, second: number): number {
  const size = starts[first + 1] - starts[first];
  if (starts[second + 1] - starts[second] !== size) return -1;
  let flips = 0;
  for (let i = 0; i < size; i++) {
    const difference = literals[starts[first] + i] ^ literals[starts[second] + i];
    if (difference > 1) return -1;
    flips += difference;
  }
  return flips;
}
