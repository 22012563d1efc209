/**
 * What some inputs, and the clauses read so far, leave possible for the variables that other clauses still hold. Each
 * assignment of those inputs has one state, and the part has a model with it just if one of that state's rows extends.
 */
export interface Block {
  readonly variables: readonly number[];
  readonly states: readonly State[];
  readonly inputs: number;
}

export interface State {
  /** Bit c says that an assignment with c true inputs has this state. */
  readonly counts: bigint;
  /** Each has a 0 or a 1 for each variable. */
  readonly rows: readonly string[];
}

export const NOTHING: Block = { variables: [], states: [{ counts: 1n, rows: [''] }], inputs: 0 };

/** `counted` is the variable's literal that adds to the count. */
export function inputBlock(counted: number): Block {
  const states = (counted > 0 ? ['0', '1'] : ['1', '0']).map((row, count) => ({
    counts: 1n << BigInt(count),
    rows: [row],
  }));
  return { variables: [Math.abs(counted)], states, inputs: 1 };
}

export function freeBlock(variable: number): Block {
  return { variables: [variable], states: [{ counts: 1n, rows: ['0', '1'] }], inputs: 0 };
}

export function rowCount({ states }: Block): number {
  return states.reduce((sum, { rows }) => sum + rows.length, 0);
}

/** A set of a table's rows, with a bit for each. */
export type Rows = Int32Array;

const ZERO = 0x30;

/** Each row of one block beside each of another, by columns, so that a clause is read on 32 rows at once. */
export class Table {
  /** By variable: where it is true. */
  readonly columns = new Map<number, Rows>();
  /** The rows that no clause has ruled out. */
  readonly possible: Rows;
  private readonly width: number;

  constructor(
    private readonly first: Block,
    private readonly second: Block,
  ) {
    const [outer, inner] = [first, second].map(({ states }) => states.flatMap(({ rows }) => rows));
    // Each row of the first block starts a word.
    const words = (inner.length + 31) >> 5;
    this.width = 32 * words;
    const repeated = (isSet: (row: string) => boolean): Rows => {
      const column = new Int32Array(outer.length * words);
      inner.forEach((row, j) => {
        if (isSet(row)) column[j >> 5] |= 1 << j;
      });
      for (let at = words; at < column.length; at++) column[at] = column[at - words];
      return column;
    };
    this.possible = repeated(() => true);
    second.variables.forEach((variable, place) => {
      this.columns.set(
        variable,
        repeated((row) => row[place] === '1'),
      );
    });
    first.variables.forEach((variable, place) => {
      const column = new Int32Array(this.possible.length);
      for (let i = 0; i < outer.length; i++) if (outer[i][place] === '1') column.fill(-1, i * words, (i + 1) * words);
      this.columns.set(variable, column);
    });
  }

  /** The possible rows in which one of the clauses has no true literal. A variable without a column is passed over. */
  failing(clauses: readonly (readonly number[])[]): Rows {
    const { possible } = this;
    const [some, one] = [new Int32Array(possible.length), new Int32Array(possible.length)];
    for (const clause of clauses) {
      one.set(possible);
      for (const literal of clause) {
        const column = this.columns.get(Math.abs(literal));
        const flip = literal > 0 ? -1 : 0;
        if (column !== undefined) for (let at = 0; at < one.length; at++) one[at] &= column[at] ^ flip;
      }
      for (let at = 0; at < one.length; at++) some[at] |= one[at];
    }
    return some;
  }

  ruleOut(rows: Rows): void {
    for (let at = 0; at < rows.length; at++) this.possible[at] &= ~rows[at];
  }

  /**
   * Keeps the columns of `variables`, and makes one of all states with the same rows. `better` has, for each, a value
   * that no clause still to come objects to, if there is one. A row is dropped for one that differs only by such values.
   */
  collapse(variables: readonly number[], better: readonly (string | undefined)[]): Block {
    const columns = variables.map((variable) => this.columns.get(variable) as Rows);
    const text = columns.map(() => ZERO);
    const states = new Map<string, { counts: bigint; rows: string[] }>();
    const summands = this.second.states.map(({ counts }) => bitsOf(counts));
    let top = 0;
    for (const outer of this.first.states) {
      let left = 0;
      this.second.states.forEach((inner, index) => {
        let rows: string[] = [];
        for (let i = top; i < top + outer.rows.length; i++) {
          for (let at = i * this.width + left, end = at + inner.rows.length; at < end; at++) {
            if (((this.possible[at >> 5] >> at) & 1) === 0) continue;
            for (let place = 0; place < columns.length; place++)
              text[place] = ZERO + ((columns[place][at >> 5] >> at) & 1);
            rows.push(String.fromCharCode(...text));
          }
        }
        if (rows.length > 1) rows = bestOf(rows, better);
        const key = `${rows.length}${rows}`;
        const state = states.get(key) ?? { counts: 0n, rows };
        for (const count of summands[index]) state.counts |= outer.counts << count;
        states.set(key, state);
        left += inner.rows.length;
      });
      top += outer.rows.length;
    }
    return { variables, states: [...states.values()], inputs: this.first.inputs + this.second.inputs };
  }
}

function bitsOf(set: bigint): bigint[] {
  return [...set.toString(2)].reverse().flatMap((digit, place) => (digit === '1' ? BigInt(place) : []));
}

function bestOf(given: readonly string[], better: readonly (string | undefined)[]): string[] {
  const rows = [...new Set(given)].sort();
  const beats = (row: string, other: string): boolean =>
    row !== other && better.every((value, place) => row[place] === other[place] || row[place] === value);
  return rows.filter((other) => !rows.some((row) => beats(row, other)));
}
