import { closeSync, openSync, writeSync } from 'node:fs';
import { ByteBuffer } from './byte-buffer.js';

const FLUSH_BYTES = 1 << 18;

/** Streams to a file synchronously, since a solver does not return to the event loop while it writes a proof. */
export class FileWriter {
  readonly buffer = new ByteBuffer();
  private readonly descriptor: number;
  private closed = false;

  constructor(path: string) {
    this.descriptor = openSync(path, 'w');
  }

  /** Call this after each record that was put into `buffer`. */
  flushIfFull(): void {
    if (this.buffer.size >= FLUSH_BYTES) this.flush();
  }

  /** Replaces bytes already written, such as a header whose figures were not yet known. */
  overwrite(position: number, text: string): void {
    this.flush();
    writeSync(this.descriptor, text, position);
  }

  close(): void {
    if (this.closed) return;
    this.closed = true;
    try {
      this.flush();
    } finally {
      closeSync(this.descriptor);
    }
  }

  private flush(): void {
    const { data, size } = this.buffer;
    this.buffer.size = 0;
    for (let written = 0; written < size; ) written += writeSync(this.descriptor, data, written, size - written);
  }
}
