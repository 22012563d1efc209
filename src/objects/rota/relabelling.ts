import { leastOf } from '../../basics/bit-sets.js';
import { compareAt, LexLeaderClause, LOSES, TIES } from '../../groups/lex-leader.js';
import { FALSE, type Literal, positive, TRUE } from '../../sat/literal.js';
import type { Solver } from '../../sat/solver.js';
import type { Budget } from './budget.js';
import { CHOOSE_COLUMN, CHOOSE_ROW, COMPARE, ComparisonPlan } from './comparison-plan.js';
import type { Grid } from './grid.js';

/**
 * Searches the labellings that make a packing the first columns for one that can be greater along the order, by branch
 * and bound. A labelling says from which row, column and cell of the present grid (the source) each new one is taken.
 */
export class Relabelling {
  private readonly plan: ComparisonPlan;
  private readonly clause: LexLeaderClause;
  private readonly values: Int8Array;
  /** At `source row * columns + slot`. The packing's sets are the first slots, and what it leaves are the others. */
  private readonly slots: Int32Array;
  /** By source row: the row that it becomes, or `rank` while that is open. */
  private readonly targetRows: Int32Array;
  /** By row. */
  private readonly sourceRows: Int32Array;
  /** At `source row * columns + column`: the slot that it is taken from. */
  private readonly chosenSlots: Int32Array;
  /** By source row: a mask of the slots that single cells have taken. */
  private readonly takenSlots: Int32Array;
  /** A mask of the slots that whole columns have taken. */
  private takenColumns = 0;
  /** By position of the order, as far as the comparison has come. */
  private readonly images: Int32Array;
  private readonly witness: Int32Array;

  constructor(
    solver: Solver,
    private readonly grid: Grid,
    private readonly order: Int32Array,
    private readonly packing: Int32Array,
    private readonly budget: Budget,
  ) {
    this.plan = new ComparisonPlan(grid, order, packing.length);
    this.clause = new LexLeaderClause(solver);
    this.values = solver.trail.values;
    this.slots = new Int32Array(grid.elements);
    this.targetRows = new Int32Array(grid.rank).fill(grid.rank);
    this.sourceRows = new Int32Array(grid.rank);
    this.chosenSlots = new Int32Array(grid.elements);
    this.takenSlots = new Int32Array(grid.rank);
    this.images = new Int32Array(order.length);
    this.witness = new Int32Array(grid.elements);
  }

  /** Adds a lex-leader clause that is false or unit, if it finds one for the packing as it stands. */
  findGreater(): boolean {
    const { grid, packing, slots } = this;
    const { rank, columns, members } = grid;
    for (let row = 0; row < rank; row++) {
      const first = grid.cell(row, 0);
      let left = ~(-1 << columns);
      let slot = 0;
      for (; slot < packing.length; slot++) {
        slots[first + slot] = members[packing[slot] * rank + row];
        left ^= 1 << (slots[first + slot] - first);
      }
      for (; left !== 0; left &= left - 1) slots[first + slot++] = first + leastOf(left);
    }
    return this.descend(0);
  }

  private descend(from: number): boolean {
    const { values, order } = this;
    const { actions, subjects } = this.plan;
    let step = from;
    for (; step < actions.length && actions[step] === COMPARE; step++) {
      const position = subjects[step];
      const original = order[position];
      const image = this.imageAt(position);
      this.images[position] = image;
      this.budget.steps--;
      const outcome = compareAt(values, original, image);
      if (outcome === TIES) continue;
      if (outcome === LOSES) return false;
      this.addClause(position);
      this.budget.noteClause(values[original] === FALSE && values[image] === TRUE);
      return true;
    }
    if (step === actions.length || this.budget.spent) return false;
    if (actions[step] === CHOOSE_ROW) return this.chooseRow(step, subjects[step]);
    return actions[step] === CHOOSE_COLUMN
      ? this.chooseColumn(step, subjects[step])
      : this.chooseCell(step, subjects[step]);
  }

  private chooseRow(step: number, row: number): boolean {
    const { targetRows } = this;
    const rank = this.grid.rank;
    let found = false;
    for (let source = 0; source < rank && !found; source++) {
      if (targetRows[source] !== rank) continue;
      targetRows[source] = row;
      this.sourceRows[row] = source;
      found = this.descend(step + 1);
      targetRows[source] = rank;
    }
    return found;
  }

  private chooseColumn(step: number, column: number): boolean {
    const { columns, elements } = this.grid;
    let found = false;
    for (let slot = 0; slot < this.packing.length && !found; slot++) {
      if ((this.takenColumns & (1 << slot)) !== 0) continue;
      this.takenColumns ^= 1 << slot;
      for (let at = column; at < elements; at += columns) this.chosenSlots[at] = slot;
      found = this.descend(step + 1);
      this.takenColumns ^= 1 << slot;
    }
    return found;
  }

  private chooseCell(step: number, cell: number): boolean {
    const { takenSlots } = this;
    const columns = this.grid.columns;
    const source = Math.floor(cell / columns);
    let found = false;
    for (let slot = this.packing.length; slot < columns && !found; slot++) {
      if ((takenSlots[source] & (1 << slot)) !== 0) continue;
      takenSlots[source] ^= 1 << slot;
      this.chosenSlots[cell] = slot;
      found = this.descend(step + 1);
      takenSlots[source] ^= 1 << slot;
    }
    return found;
  }

  private imageAt(position: number): Literal {
    const { grid, slots, chosenSlots, targetRows } = this;
    const { rank, columns } = grid;
    const patterns = this.plan.patterns;
    let set = grid.emptySet;
    for (let source = 0; source < rank; source++) {
      const first = source * columns;
      for (let rest = patterns[position * (rank + 1) + targetRows[source]]; rest !== 0; rest &= rest - 1) {
        set = grid.plus(set, slots[first + chosenSlots[first + leastOf(rest)]]);
      }
    }
    return positive(set) | (this.order[position] & 1);
  }

  private addClause(last: number): void {
    const { clause, order, images, grid, witness } = this;
    this.completeWitness(last);
    clause.begin();
    for (let position = 0; position < last; position++) {
      if (position < this.packing.length) images[position] = this.imageOfColumn(position);
      clause.tie(order[position], images[position]);
    }
    clause.add(order[last], images[last], witness, grid.elements);
  }

  private imageOfColumn(column: number): Literal {
    const grid = this.grid;
    let set = grid.emptySet;
    for (let row = 0; row < grid.rank; row++) set = grid.plus(set, this.witness[grid.cell(row, column)]);
    return positive(set);
  }

  /** Makes the choices that the positions up to `last` left open, each in the first way that remains. */
  private completeWitness(last: number): void {
    const { grid, plan, targetRows } = this;
    const { rank, columns } = grid;
    let spareSource = 0;
    for (let row = 0; row < rank; row++) {
      let source = this.sourceRows[row];
      if (targetRows[source] !== row) {
        while (targetRows[spareSource] !== rank) spareSource++;
        source = spareSource++;
      }
      const first = grid.cell(source, 0);
      let spare = ~(this.takenColumns | this.takenSlots[source]);
      for (let column = 0; column < columns; column++) {
        const cell = grid.cell(row, column);
        let slot = this.chosenSlots[first + column];
        if (plan.fixedAt[column] > last) {
          slot = leastOf(spare);
          spare &= spare - 1;
        }
        this.witness[cell] = this.slots[first + slot];
      }
    }
  }
}
