import { type Block, freeBlock, inputBlock, NOTHING, rowCount, Table } from './blocks.js';
import { type Budget, type Clause, listAt } from './constraints.js';

/** How a part is read. A wrong choice only makes the reader give up. */
export interface Reading {
  /** A counter with one direction of each definition forces its literals of one of these signs. */
  readonly signs: readonly number[];
  /** For a block of so many inputs. */
  mostStates(inputs: number): number;
}

/** A unary counter has a state for each count, and in the middle of a merge one for each pair of counts. */
const unary = (inputs: number): number => (inputs + 2) ** 2;
export const USUAL_READINGS: readonly Reading[] = [
  { signs: [1], mostStates: unary },
  { signs: [-1], mostStates: unary },
];
/** For adders, which keep digits waiting, and for gates of mixed signs. */
export const PATIENT_READINGS: readonly Reading[] = [{ signs: [1, -1], mostStates: (inputs) => 500 * (inputs + 1) }];

/** A state has a row for each carry that is set needlessly. */
const MOST_ROWS_PER_STATE = 32;
/** What it costs to look at a clause or a row, beside reading one entry of a table. */
const STEPS_PER_LOOK = 40;

/**
 * Whether some values of their other variables satisfy the clauses, for each number of true literals among `inputs`.
 * It is `uneven` if that number does not decide it, and undefined if the clauses look like no counter.
 *
 * It reads the clauses as a counter does, from the inputs up: see `Block`. The order of its steps changes only the cost.
 */
export function allowedCounts(
  clauses: readonly Clause[],
  inputs: readonly number[],
  readings: readonly Reading[],
  budget: Budget,
): boolean[] | 'uneven' | undefined {
  let whole: Block | undefined;
  for (const reading of readings) whole ??= new Reader(clauses, reading, budget).read(inputs);
  if (whole === undefined) return undefined;
  const { states } = whole;
  const [allowed, forbidden] = [true, false].map(
    (hasModel) => states.find(({ rows }) => rows.length > 0 === hasModel)?.counts ?? 0n,
  );
  if ((allowed & forbidden) !== 0n) return 'uneven';
  return Array.from({ length: inputs.length + 1 }, (_, count) => ((allowed >> BigInt(count)) & 1n) === 1n);
}

class Reader {
  /** By literal: the clauses that hold it, and are still to be read. */
  private readonly unread = new Map<number, Set<Clause>>();
  /** The variables that have been given values. */
  private readonly blockOf = new Map<number, Block>();
  private readonly blocks = new Set<Block>();
  /** Pairs of blocks that a clause or a variable waits for. */
  private joins: { first: Block; second: Block; rows: number }[] = [];

  /** The step that completes the last join. */
  private unfinished: [Block, Block] | undefined;

  constructor(
    clauses: readonly Clause[],
    private readonly reading: Reading,
    private readonly budget: Budget,
  ) {
    const lists = new Map<number, Clause[]>();
    for (const clause of clauses) for (const literal of clause) listAt(lists, literal).push(clause);
    for (const literal of lists.keys()) {
      for (const each of [literal, -literal]) this.unread.set(each, new Set(lists.get(each)));
    }
  }

  /** Gives a block of all inputs, without variables. */
  read(inputs: readonly number[]): Block | undefined {
    const leaves = inputs.map(inputBlock);
    for (const leaf of leaves) this.add(leaf);
    if (!leaves.every((leaf) => this.join(leaf, NOTHING))) return undefined;
    for (let step = this.nextStep(); step !== undefined; step = this.nextStep()) {
      if (!this.join(...step)) return undefined;
    }
    return [...this.unread.values()].every(({ size }) => size === 0) ? ([...this.blocks][0] ?? NOTHING) : undefined;
  }

  /** The cheapest join that is waited for. Where there is none, a variable must try both values. */
  private nextStep(): [Block, Block] | undefined {
    if (this.unfinished !== undefined) return this.unfinished;
    this.joins = this.joins.filter(({ first, second }) => this.blocks.has(first) && this.blocks.has(second));
    if (this.joins.length > 0) {
      const { first, second } = this.joins.reduce((best, each) => (each.rows < best.rows ? each : best));
      return [first, second];
    }
    const blocks = [...this.blocks];
    const choices = blocks.flatMap((block) => this.choicesFor(block, block.variables));
    const [choice] = (choices.length > 0 ? choices : this.choicesFor(NOTHING, [...this.unread.keys()])).sort(
      (a, b) => b.score - a.score,
    );
    if (choice !== undefined) return [choice.block, freeBlock(choice.variable)];
    return blocks.length > 1 ? [blocks[0], blocks[1]] : undefined;
  }

  /** A variable that both halves of a block force, and that waits for no other block, is tried at once. */
  private carryOf(first: Block, second: Block, block: Block): [Block, Block] | undefined {
    const [left, right] = [first, second].map(({ variables }) => new Set(variables));
    const isWithin = (literal: number): boolean => (this.blockOf.get(Math.abs(literal)) ?? block) === block;
    const straddles = (clause: Clause): boolean =>
      [left, right].every((half) => clause.some((literal) => half.has(Math.abs(literal))));
    const [best] = second.inputs === 0 ? [] : this.choicesFor(block, block.variables).sort((a, b) => b.score - a.score);
    const ready = (best === undefined ? [] : this.clausesOf(best.variable)).filter((clause) =>
      clause.every((literal) => Math.abs(literal) === best.variable || this.blockOf.has(Math.abs(literal))),
    );
    const isCarry = ready.some(straddles) && ready.every((clause) => clause.every(isWithin));
    return isCarry ? [block, freeBlock(best.variable)] : undefined;
  }

  /** The variables without values in the clauses of these, and how much each does to complete them. */
  private choicesFor(block: Block, variables: readonly number[]): { block: Block; variable: number; score: number }[] {
    const scores = new Map<number, number>();
    for (const clause of variables.flatMap((variable) => this.clausesOf(variable))) {
      const open = clause.map(Math.abs).filter((variable) => !this.blockOf.has(variable));
      for (const variable of open) scores.set(variable, (scores.get(variable) ?? 0) + 4 ** -open.length);
      this.budget.spend(STEPS_PER_LOOK);
    }
    return Array.from(scores, ([variable, score]) => ({ block, variable, score }));
  }

  /** Makes one block of two, and reads all that it can. Returns false where that gets too large. */
  private join(first: Block, second: Block): boolean {
    const rows = Math.max(rowCount(first), first.states.length) * Math.max(rowCount(second), second.states.length);
    if (!this.budget.spend(rows * (first.variables.length + second.variables.length + STEPS_PER_LOOK))) return false;
    const table = new Table(first, second);
    const partners = new Set<Block>();
    // The loop also meets what it adds.
    const waiting = new Set(table.columns.keys());
    for (const variable of waiting) {
      waiting.delete(variable);
      const clauses = this.clausesOf(variable);
      if (!this.budget.spend(clauses.length * (table.possible.length + STEPS_PER_LOOK))) return false;
      if (table.columns.has(variable) || this.define(variable, table, partners)) {
        this.readAround(variable, table, waiting, partners);
      }
    }
    const variables = [...table.columns.keys()].filter((variable) => this.occurs(variable) || this.occurs(-variable));
    const better = variables.map((variable) =>
      this.occurs(variable) ? (this.occurs(-variable) ? undefined : '1') : '0',
    );
    const block = table.collapse(variables, better);
    this.blocks.delete(first);
    this.blocks.delete(second);
    this.add(block);
    for (const variable of table.columns.keys()) this.blockOf.set(variable, block);
    for (const other of partners)
      this.joins.push({ first: block, second: other, rows: rowCount(block) * rowCount(other) });
    this.unfinished = this.carryOf(first, second, block);
    return (
      block.states.length <= this.reading.mostStates(block.inputs) &&
      block.states.every((state) => state.rows.length <= MOST_ROWS_PER_STATE)
    );
  }

  /** Reads the clauses of a variable that lie within the table, and notes what the others wait for. */
  private readAround(variable: number, table: Table, waiting: Set<number>, partners: Set<Block>): void {
    const within: Clause[] = [];
    for (const clause of this.clausesOf(variable)) {
      let [open, openCount, outside] = [0, 0, 0];
      for (const literal of clause) {
        if (table.columns.has(Math.abs(literal))) continue;
        if (this.blockOf.has(Math.abs(literal))) outside = Math.abs(literal);
        else [open, openCount] = [Math.abs(literal), openCount + 1];
      }
      if (openCount === 1) waiting.add(open);
      else if (openCount === 0 && outside !== 0) partners.add(this.blockOf.get(outside) as Block);
      else if (openCount === 0) within.push(clause);
    }
    if (within.length > 0) table.ruleOut(table.failing(within));
    for (const clause of within) for (const literal of clause) this.unread.get(literal)?.delete(clause);
  }

  /**
   * Gives the variable a column if one value in each row will do. That is so where its clauses within the table force
   * it in each row, and where all that hold its literal of one sign lie within: that literal is then true only if forced.
   */
  private define(variable: number, table: Table, partners: Set<Block>): boolean {
    const others = new Set<Block>();
    const [positive, negative] = [variable, -variable].map((literal) => {
      const clauses = [...(this.unread.get(literal) ?? [])];
      const within = clauses.filter((clause) => {
        const outside = clause.filter((each) => each !== literal && !table.columns.has(Math.abs(each)));
        if (outside.every((each) => this.blockOf.has(Math.abs(each)))) {
          for (const each of outside) others.add(this.blockOf.get(Math.abs(each)) as Block);
        }
        return outside.length === 0;
      });
      return { forced: table.failing(within), isWhole: within.length === clauses.length };
    });
    const isForced = table.possible.every((rows, at) => rows === (positive.forced[at] | negative.forced[at]));
    const sign = isForced ? 1 : this.reading.signs.find((each) => (each > 0 ? positive : negative).isWhole);
    if (sign === undefined) for (const other of others) partners.add(other);
    else table.columns.set(variable, sign > 0 ? positive.forced : negative.forced.map((rows) => ~rows));
    return table.columns.has(variable);
  }

  private add(block: Block): void {
    this.blocks.add(block);
    for (const variable of block.variables) this.blockOf.set(variable, block);
  }

  private clausesOf(variable: number): Clause[] {
    return [...(this.unread.get(variable) ?? []), ...(this.unread.get(-variable) ?? [])];
  }

  private occurs(literal: number): boolean {
    return Boolean(this.unread.get(literal)?.size);
  }
}
