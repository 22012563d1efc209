import { leastOf } from '../../../basics/bit-sets.js';
import type { IntVector } from '../../../sat/int-vector.js';
import { FALSE, isNegative, type Literal, negative, positive, TRUE, variableOf } from '../../../sat/literal.js';
import type { Propagator } from '../../../sat/propagator.js';
import type { Solver } from '../../../sat/solver.js';
import { type Extensions, FREE, SPANNED } from './extensions.js';
import type { SetTable } from './set-table.js';

/** A hint is a small set, shifted by this, and the index of a line. */
const LINE_BITS = 4;

/**
 * Each smaller independent set can take an element from each of some lines: sets that are independent
 * from the start. The local axioms imply that, but not by unit propagation. Connect it after `Independence`, which
 * keeps the masks up to date.
 */
export class Exchange implements Propagator {
  private readonly lineSets: Int32Array;
  private readonly lineSizes: Int32Array;
  /** At `2 * line + word`. */
  private readonly lineMasks: Int32Array;
  /** By element: a mask of the lines that hold it. */
  private readonly linesThrough: Int32Array;
  private head = 0;

  constructor(
    private readonly solver: Solver,
    private readonly table: SetTable,
    private readonly extensions: Extensions,
    private readonly lines: readonly (readonly number[])[],
  ) {
    this.lineSets = Int32Array.from(lines, (line) => table.setOf(line));
    this.lineSizes = Int32Array.from(lines, (line) => line.length);
    this.lineMasks = new Int32Array(2 * lines.length);
    this.linesThrough = new Int32Array(table.elements);
    lines.forEach((elements, line) => {
      for (const element of elements) {
        this.lineMasks[2 * line + (element >> 5)] |= 1 << element;
        this.linesThrough[element] |= 1 << line;
      }
    });
  }

  propagate(): void {
    const { rank, sizes, facets, members, firstSmall } = this.table;
    const trail = this.solver.trail;
    const end = trail.size;
    while (this.head < end) {
      const literal = trail.literals[this.head++];
      const set = variableOf(literal);
      if (isNegative(literal)) {
        for (let i = set * rank; i < set * rank + sizes[set]; i++) {
          if (!this.extend(facets[i], this.linesThrough[members[i]])) return;
        }
      } else if (set >= firstSmall && !this.extend(set, ~(-1 << this.lines.length))) {
        return;
      }
    }
  }

  backtrack(trailSize: number): void {
    if (this.head > trailSize) this.head = trailSize;
  }

  explain(literal: Literal, hint: number, clause: IntVector): string {
    const table = this.table;
    const set = hint >> LINE_BITS;
    const line = hint & ~(-1 << LINE_BITS);
    clause.push(literal);
    if (!isNegative(literal)) clause.push(negative(set));
    clause.push(negative(this.lineSets[line]));
    for (const element of this.lines[line]) {
      if (table.minus(set, element) !== set) continue;
      const extended = positive(table.plus(set, element));
      if (extended !== literal) clause.push(extended);
    }
    return 'exchange';
  }

  /** Propagates the clause of one set and each line in the mask. Returns false on a conflict. */
  private extend(set: number, lines: number): boolean {
    const { extensions, solver, table, lineMasks } = this;
    const { masks, words } = extensions;
    const value = solver.trail.values[positive(set)];
    if (value === FALSE) return true;
    for (let rest = lines; rest !== 0; rest &= rest - 1) {
      const line = leastOf(rest);
      if (table.sizes[set] >= this.lineSizes[line]) continue;
      // 2 stands for any state in which the clause is no unit.
      let choices = 0;
      let choice = 0;
      for (let word = 0; word < words; word++) {
        const at = extensions.at(set, word);
        const open = lineMasks[2 * line + word] & ~masks[at + SPANNED];
        if (open === 0) continue;
        choices += (open & (open - 1)) !== 0 || (open & masks[at + FREE]) !== 0 ? 2 : 1;
        choice = 32 * word + leastOf(open);
      }
      const hint = (set << LINE_BITS) | line;
      if (choices === 0) return solver.imply(negative(set), hint);
      if (choices === 1 && value === TRUE && !solver.imply(positive(table.plus(set, choice)), hint)) return false;
    }
    return true;
  }
}
