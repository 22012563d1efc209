import { closeSync, openSync, writeSync } from 'node:fs';
import { ByteBuffer, type ByteSink } from '../formats/byte-buffer.js';
import { packerFor } from './packer.js';

const FLUSH_BYTES = 1 << 18;

/** As `/dev/stdout` does. The shell has opened what it leads to, perhaps for appending. */
export function namesDescriptor(path: string): boolean {
  return /^\/(dev\/std(out|err)|(dev|proc\/\w+)\/fd\/\d+)$/.test(path);
}

/** Streams to a file synchronously, since a solver does not return to the event loop while it writes a proof. */
export class FileWriter implements ByteSink {
  static readonly STDOUT = 1;
  readonly buffer = new ByteBuffer();
  private readonly descriptor: number;
  private readonly pack: (data: Uint8Array) => Uint8Array;
  private closed = false;

  constructor(target: string | typeof FileWriter.STDOUT) {
    this.descriptor = target === FileWriter.STDOUT ? target : openSync(target, namesDescriptor(target) ? 'a' : 'w');
    this.pack = packerFor(String(target));
  }

  flushIfFull(): void {
    if (this.buffer.size >= FLUSH_BYTES) this.flush();
  }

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
      if (this.descriptor !== FileWriter.STDOUT) closeSync(this.descriptor);
    }
  }

  private flush(): void {
    const data = this.pack(this.buffer.view());
    this.buffer.size = 0;
    writeWhole(this.descriptor, data);
  }
}

/** A pipe in non-blocking mode may be full. It is waited for, so many milliseconds at most. */
export function writeWhole(descriptor: number, data: Uint8Array, patience = Infinity): void {
  for (let written = 0, waited = 0; written < data.length; ) {
    try {
      written += writeSync(descriptor, data, written);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN' || waited++ > patience) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}
