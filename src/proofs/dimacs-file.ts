import type { ByteSink } from '../formats/byte-buffer.js';
import type { Literal } from '../sat/literal.js';
import { writeClause } from './drat-writer.js';

const HEADER_WIDTH = 32;

/** A DIMACS file whose clauses are counted as they stream in. The header is filled in at the end. */
export class DimacsFile {
  private clauses = 0;

  constructor(
    private readonly file: ByteSink,
    private readonly variables: number,
  ) {
    this.file.buffer.text(`${''.padEnd(HEADER_WIDTH)}\n`);
  }

  add(literals: ArrayLike<Literal>, start: number, size: number): void {
    this.clauses++;
    writeClause(this.file, literals, start, size);
  }

  finish(): void {
    this.file.overwrite(0, `p cnf ${this.variables} ${this.clauses}`);
    this.close();
  }

  close(): void {
    this.file.close();
  }
}
