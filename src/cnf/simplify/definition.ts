import { type ClauseRef, LITERALS, SIZE } from '../../sat/arena.js';
import type { IntVector } from '../../sat/int-vector.js';
import { isNegative, variableOf } from '../../sat/literal.js';
import type { Formula } from './formula.js';

/** The truth tables of five inputs, a row a bit. */
const COLUMNS = [0x55555555, 0x33333333, 0x0f0f0f0f, 0x00ff00ff, 0x0000ffff];
const ALL_ROWS = -1;

/** Finds clauses that fix a variable's value once a few others have theirs, as those of an AND or XOR gate do. */
export class Definition {
  /** By place among the variable's clauses: 1 for those of the definition. */
  readonly defines: Uint8Array;
  /** By variable: its truth table while it is an input, and otherwise 0. */
  private readonly tables: Int32Array;

  constructor(
    private readonly formula: Formula,
    mostClauses: number,
  ) {
    this.defines = new Uint8Array(mostClauses);
    this.tables = new Int32Array(formula.variables + 1);
  }

  /** Tries the other variables of each of the variable's clauses as inputs. Returns whether `defines` is now set. */
  find(variable: number, clauses: IntVector): boolean {
    for (let i = 0; i < clauses.size; i++) {
      if (this.formula.arena.words.data[clauses.data[i] + SIZE] > COLUMNS.length + 1) continue;
      this.setInputs(clauses.data[i], variable, true);
      let forcedRows = 0;
      for (let j = 0; j < clauses.size; j++) forcedRows |= this.rowsThatForce(clauses.data[j], variable);
      if (forcedRows === ALL_ROWS) {
        for (let j = 0; j < clauses.size; j++)
          this.defines[j] = Number(this.rowsThatForce(clauses.data[j], variable) !== 0);
      }
      this.setInputs(clauses.data[i], variable, false);
      if (forcedRows === ALL_ROWS) return true;
    }
    return false;
  }

  private setInputs(clause: ClauseRef, variable: number, areInputs: boolean): void {
    const { arena } = this.formula;
    for (let i = clause + LITERALS, column = 0; i < arena.next(clause); i++) {
      const input = variableOf(arena.words.data[i]);
      if (input !== variable) this.tables[input] = areInputs ? COLUMNS[column++] : 0;
    }
  }

  /** The values of the inputs under which only the variable can satisfy the clause. */
  private rowsThatForce(clause: ClauseRef, variable: number): number {
    const { arena } = this.formula;
    const data = arena.words.data;
    let rows = ALL_ROWS;
    this.formula.budget--;
    for (let i = clause + LITERALS; i < arena.next(clause); i++) {
      if (variableOf(data[i]) === variable) continue;
      const table = this.tables[variableOf(data[i])];
      if (table === 0) return 0;
      rows &= isNegative(data[i]) ? table : ~table;
    }
    return rows;
  }
}
