import { scatter } from '../../../basics/random.js';
import type { Task } from '../../../basics/task.js';
import { negative, positive } from '../../../sat/literal.js';
import type { Clauses } from './clause-table.js';
import { classify } from './hashing.js';

/** Another round is worth a pass over the clauses while rounds multiply the number of colours by this much. */
const WORTHWHILE_GROWTH = 1.25;
/** Once so small a share of the variables is left, their graph costs less than a round. */
const SMALL_SHARE = 1 / 16;

export interface Colouring {
  /** By literal: a hash that every symmetry preserves. */
  readonly colours: Int32Array;
  /** The variables that occur in a clause and that some symmetry may move. */
  readonly movable: Int32Array;
}

/**
 * Colour refinement by hashing, in a few passes over the clauses. It shows most variables of a formula with little
 * symmetry to be fixed, without a graph. A collision only leaves more for the graph. Symmetries must preserve `start`.
 */
export function* colourLiterals(table: Clauses, start: Int32Array = table.frequencies): Task<Colouring> {
  const colours = start.slice();
  const sums = table.frequencies.slice();
  absorb(colours, sums);
  for (let colourCount = 0; ; ) {
    yield;
    sumClauseColours(table, colours, sums.fill(0));
    absorb(colours, sums);
    const { movable, count } = findMovable(table, colours);
    if (movable.length <= SMALL_SHARE * table.variables || count < WORTHWHILE_GROWTH * colourCount) {
      return { colours, movable };
    }
    colourCount = count;
  }
}

function sumClauseColours({ starts, literals, count }: Clauses, colours: Int32Array, sums: Int32Array): void {
  for (let clause = 0, start = 0; clause < count; clause++) {
    const end = starts[clause + 1];
    let sum = 0;
    for (let i = start; i < end; i++) sum = (sum + colours[literals[i]]) | 0;
    const colour = scatter(sum);
    for (let i = start; i < end; i++) sums[literals[i]] += colour;
    start = end;
  }
}

/** Mixes into each literal's colour its own sum and its negation's. */
function absorb(colours: Int32Array, sums: Int32Array): void {
  for (let literal = 0; literal < colours.length; literal++) {
    colours[literal] = scatter((scatter(colours[literal] ^ scatter(sums[literal])) + sums[literal ^ 1]) | 0);
  }
}

/** A variable is fixed if no other has its pair of colours and its two literals differ. */
function findMovable({ variables, frequencies }: Clauses, colours: Int32Array): { movable: Int32Array; count: number } {
  const pairs = new Int32Array(variables + 1);
  for (let v = 1; v <= variables; v++) pairs[v] = colours[positive(v)] + colours[negative(v)];
  const { classOf, sizes } = classify(pairs);
  const movable = new Int32Array(variables);
  let size = 0;
  for (let v = 1; v <= variables; v++) {
    if (frequencies[positive(v)] + frequencies[negative(v)] === 0) continue;
    if (sizes[classOf[v]] > 1 || colours[positive(v)] === colours[negative(v)]) movable[size++] = v;
  }
  return { movable: movable.subarray(0, size), count: sizes.length };
}
