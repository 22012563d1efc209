import { once } from 'node:events';
import { createWriteStream } from 'node:fs';
import type { Writable } from 'node:stream';
import { finished } from 'node:stream/promises';
import { packerFor } from '../formats/packer.js';
import { isClosedPipe } from './exit.js';
import { holdsData } from './files/paths.js';

/**
 * Standard output or a file, written with back-pressure. A write error, such as a closed pipe, is thrown. A file is
 * left as it is until the first write, or `close`.
 */
export class Output {
  /** Undefined for standard output. */
  readonly path: string | undefined;
  private stream: Promise<Writable> | undefined;
  private readonly pack: ReturnType<typeof packerFor>;

  constructor(path?: string) {
    this.path = path === '-' ? undefined : path;
    this.pack = packerFor(path ?? '');
  }

  /** Whether the next write would empty an old file. */
  get wouldLoseData(): boolean {
    return this.stream === undefined && this.path !== undefined && holdsData(this.path);
  }

  /** The chunk may be reused once this resolves. An abort ends the wait for a reader that has stalled. */
  async write(chunk: string | Uint8Array, signal?: AbortSignal): Promise<void> {
    signal?.throwIfAborted();
    // Once a file is emptied, it gets its first chunk.
    const stopper = this.wouldLoseData ? undefined : signal;
    this.stream ??= this.open();
    const opening = this.stream;
    return new Promise((resolve, reject) => {
      const abort = (): void => reject(stopper?.reason);
      stopper?.addEventListener('abort', abort);
      const settle = (error?: unknown): void => {
        stopper?.removeEventListener('abort', abort);
        if (error) reject(error);
        else resolve();
      };
      opening.then((stream) => stream.write(this.pack(chunk), settle), settle);
    });
  }

  async close(): Promise<void> {
    if (this.path === undefined) return;
    if (this.stream === undefined) await this.write('');
    await finished((await (this.stream as Promise<Writable>)).end());
  }

  private async open(): Promise<Writable> {
    const stream = this.path === undefined ? process.stdout : createWriteStream(this.path);
    // Each error reaches the caller through the write that met it.
    stream.on('error', () => {});
    if (this.path !== undefined) await once(stream, 'open');
    return stream;
  }
}

/** For a command whose exit code holds its answer, also where nobody reads on. Any other write error is thrown. */
export async function printAnswer(chunks: Iterable<string | Uint8Array>): Promise<void> {
  const output = new Output();
  try {
    for (const chunk of chunks) await output.write(chunk);
  } catch (error) {
    if (!isClosedPipe(error)) throw error;
  }
}
