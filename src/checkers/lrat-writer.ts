import { FileWriter } from '../files/file-writer.js';
import type { IntList } from '../verify/drat/int-list.js';
import type { LratSink } from '../verify/lrat/parser.js';
import { ADD, DELETE } from '../verify/proof-syntax.js';

const SPACE = 0x20;

export class LratWriter implements LratSink {
  private readonly file: FileWriter;
  private readonly isBinary: boolean;
  private lastId = 1;

  constructor(path: string, encoding: 'text' | 'binary') {
    this.file = new FileWriter(path);
    this.isBinary = encoding === 'binary';
  }

  lemma(id: number, literals: IntList, hints: IntList): void {
    if (this.isBinary) this.file.buffer.byte(ADD);
    this.lastId = id;
    this.number(id);
    this.list(literals);
    this.number(0);
    this.list(hints);
    this.endStep();
  }

  deletion(ids: IntList): void {
    if (this.isBinary) this.file.buffer.byte(DELETE);
    else this.file.buffer.text(`${this.lastId} d `);
    this.list(ids);
    this.endStep();
  }

  close(): void {
    this.file.close();
  }

  private list({ data, size }: IntList): void {
    for (let i = 0; i < size; i++) this.number(data[i]);
  }

  private number(value: number): void {
    const out = this.file.buffer;
    if (this.isBinary) {
      out.varint(value < 0 ? 1 - 2 * value : 2 * value);
    } else {
      out.integer(value);
      out.byte(SPACE);
    }
  }

  private endStep(): void {
    if (this.isBinary) this.file.buffer.byte(0);
    else this.file.buffer.text('0\n');
    this.file.flushIfFull();
  }
}
