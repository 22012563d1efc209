import type { ByteSink } from '../formats/byte-buffer.js';
import { toDimacs } from '../sat/literal.js';
import type { ProofSink } from '../sat/proof.js';

const ADD = 0x61;
const DELETE = 0x64;
const SPACE = 0x20;

export type DratEncoding = 'text' | 'binary';

/** Writes lemmas and deletions as DRAT. Premises are not its concern. */
export class DratWriter implements ProofSink {
  constructor(
    private readonly file: ByteSink,
    private readonly encoding: DratEncoding,
  ) {}

  premise(): void {}

  lemma(literals: Int32Array, start: number, size: number): void {
    this.step(ADD, literals, start, size);
  }

  deletion(literals: Int32Array, start: number, size: number): void {
    this.step(DELETE, literals, start, size);
  }

  close(): void {
    this.file.close();
  }

  private step(kind: number, literals: Int32Array, start: number, size: number): void {
    const out = this.file.buffer;
    if (this.encoding === 'binary') {
      // Binary DRAT numbers literals as the solver does.
      out.byte(kind);
      for (let i = start; i < start + size; i++) out.varint(literals[i]);
      out.byte(0);
    } else {
      if (kind === DELETE) {
        out.byte(DELETE);
        out.byte(SPACE);
      }
      writeClause(this.file, literals, start, size);
    }
    this.file.flushIfFull();
  }
}

/** One line of DIMACS. */
export function writeClause(file: ByteSink, literals: ArrayLike<number>, start: number, size: number): void {
  const out = file.buffer;
  for (let i = start; i < start + size; i++) {
    out.integer(toDimacs(literals[i]));
    out.byte(SPACE);
  }
  out.byte(0x30);
  out.byte(0x0a);
  file.flushIfFull();
}
