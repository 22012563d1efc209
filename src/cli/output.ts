import { closeSync, ftruncateSync, openSync, writeFileSync } from 'node:fs';
import type { Writable } from 'node:stream';
import { finished } from 'node:stream/promises';
import { packerFor } from '../files/packer.js';
import { openToAppend } from '../files/pipes.js';
import { isClosedPipe } from './exit.js';
import { Draft, isReplaceable, type Keeping } from './files/drafts.js';
import { holdsData } from './files/paths.js';

/**
 * Standard output or a file, written with back-pressure. A write error, such as a closed pipe, is thrown. A file is
 * replaced only by `close`.
 */
export class Output {
  /** Undefined for standard output. */
  readonly path: string | undefined;
  private readonly isFile: boolean;
  private stream: Promise<Writable> | undefined;
  private file: { readonly draft: Draft; readonly descriptor: number; size: number } | undefined;
  private readonly pack: ReturnType<typeof packerFor>;

  /** `keeping` is for output that is worth something without its end. Each chunk must then end with a line. */
  constructor(
    path?: string,
    private readonly keeping: Keeping = 'never',
  ) {
    this.path = path === '-' ? undefined : path;
    this.isFile = this.path !== undefined && isReplaceable(this.path);
    this.pack = packerFor(path ?? '');
  }

  /** Whether what is written now would be thrown away, or be all that lies beside an old file. */
  get hidesLastWords(): boolean {
    return this.isFile && (this.keeping === 'never' || (this.file === undefined && holdsData(this.path as string)));
  }

  /** The chunk may be reused once this resolves. An abort ends the wait for a reader that has stalled. */
  async write(chunk: string | Uint8Array, signal?: AbortSignal): Promise<void> {
    if (this.isFile) this.append(this.pack(chunk));
    signal?.throwIfAborted();
    if (this.isFile) return;
    this.stream ??= this.open();
    const opening = this.stream;
    return new Promise((resolve, reject) => {
      const abort = (): void => reject(signal?.reason);
      signal?.addEventListener('abort', abort);
      const settle = (error?: unknown): void => {
        signal?.removeEventListener('abort', abort);
        if (error) reject(error);
        else resolve();
      };
      opening.then((stream) => stream.write(this.pack(chunk), settle), settle);
    });
  }

  async close(): Promise<void> {
    if (this.path === undefined) return;
    if (this.stream === undefined && this.file === undefined) await this.write('');
    if (this.file === undefined) return finished((await (this.stream as Promise<Writable>)).end());
    closeSync(this.file.descriptor);
    this.file.draft.adopt();
  }

  private append(data: string | Uint8Array): void {
    if (this.file === undefined) {
      const draft = new Draft(this.path as string, this.keeping);
      this.file = { draft, descriptor: openSync(draft.path, 'a'), size: 0 };
    }
    try {
      writeFileSync(this.file.descriptor, data);
      this.file.size += Buffer.byteLength(data);
    } catch (error) {
      // Half a line could pass for another object.
      ftruncateSync(this.file.descriptor, this.file.size);
      throw new Error(`cannot write ${this.path}: ${(error as Error).message}`);
    }
  }

  private async open(): Promise<Writable> {
    const stream = this.path === undefined ? process.stdout : await openToAppend(this.path);
    // Each error reaches the caller through the write that met it.
    return stream.on('error', () => {});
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
