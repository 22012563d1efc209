import { once } from 'node:events';
import { createWriteStream } from 'node:fs';
import type { Writable } from 'node:stream';
import { finished } from 'node:stream/promises';

/** Standard output or a file, written with back-pressure. A write error, such as a closed pipe, is thrown. */
export class Output {
  private constructor(private readonly stream: Writable) {
    // Each error reaches the caller through the write that met it.
    stream.on('error', () => {});
  }

  static async open(path: string | undefined): Promise<Output> {
    if (path === undefined || path === '-') return new Output(process.stdout);
    const stream = createWriteStream(path);
    await once(stream, 'open');
    return new Output(stream);
  }

  /** The chunk may be reused once this resolves. An abort ends the wait for a reader that has stalled. */
  write(chunk: string | Uint8Array, signal?: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const abort = (): void => reject(signal?.reason);
      signal?.addEventListener('abort', abort);
      this.stream.write(chunk, (error) => {
        signal?.removeEventListener('abort', abort);
        if (error) reject(error);
        else resolve();
      });
    });
  }

  async close(): Promise<void> {
    if (this.stream !== process.stdout) await finished(this.stream.end());
  }
}
