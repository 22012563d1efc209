import { createReadStream } from 'node:fs';
import { pipeline, Readable } from 'node:stream';
import { InputError, PATH_PROBLEMS } from './input-error.js';

type Chunks = AsyncIterable<Buffer>;

const CHUNK_BYTES = 1 << 20;
/** Enough to recognise every compression and encoding below. */
const HEAD_BYTES = 16;
const GZIP_MAGIC = [0x1f, 0x8b];
const XZ_MAGIC = [0xfd, 0x37, 0x7a, 0x58, 0x5a, 0x00];
const UTF8_MARK = [0xef, 0xbb, 0xbf];
const UTF32_MARKS = [
  [0xff, 0xfe, 0, 0],
  [0, 0, 0xfe, 0xff],
];

/** What messages call the input at `path`. */
export function inputName(path: string): string {
  return path === '-' ? 'standard input' : path;
}

/** A whole file as UTF-8 without a byte-order mark. `-` is standard input; gzip, xz and UTF-16 are decoded. */
export async function readInput(path: string): Promise<Buffer> {
  const chunks: Buffer[] = [];
  for await (const chunk of streamInput(path)) chunks.push(chunk);
  return Buffer.concat(chunks);
}

/** As `readInput`, a piece at a time. Bytes that are not text pass unchanged. */
export async function* streamInput(path: string): AsyncGenerator<Buffer> {
  const name = inputName(path);
  const source = path === '-' ? process.stdin : createReadStream(path, { highWaterMark: CHUNK_BYTES });
  try {
    yield* decoded(decompressed(source, name), name);
  } catch (error) {
    const problem = PATH_PROBLEMS[(error as NodeJS.ErrnoException).code ?? ''];
    throw problem ? new InputError(`cannot read ${name}: ${problem}`) : error;
  } finally {
    source.destroy();
  }
}

/** The first `size` bytes or more, unless there are fewer, and the whole stream again. */
export async function peek(chunks: Chunks, size: number): Promise<[head: Buffer, whole: Chunks]> {
  const iterator = chunks[Symbol.asyncIterator]();
  let head: Buffer = Buffer.alloc(0);
  while (head.length < size) {
    const next = await iterator.next();
    if (next.done) break;
    head = head.length === 0 ? next.value : Buffer.concat([head, next.value]);
  }
  async function* whole(): AsyncGenerator<Buffer> {
    try {
      yield head;
      yield* { [Symbol.asyncIterator]: () => iterator };
    } finally {
      await iterator.return?.();
    }
  }
  return [head, whole()];
}

function startsWith(bytes: Buffer, magic: readonly number[]): boolean {
  return magic.every((byte, i) => bytes[i] === byte);
}

async function* decompressed(source: Chunks, name: string): AsyncGenerator<Buffer> {
  const [head, whole] = await peek(source, HEAD_BYTES);
  const format = startsWith(head, GZIP_MAGIC) ? 'gzip' : startsWith(head, XZ_MAGIC) ? 'xz' : undefined;
  if (format === undefined) return yield* whole;
  try {
    yield* format === 'gzip' ? gunzip(whole) : unxz(whole);
  } catch (error) {
    throw new InputError(`${name}: the ${format} data is damaged or cut off (${(error as Error).message})`);
  }
}

async function* gunzip(chunks: Chunks): AsyncGenerator<Buffer> {
  const { createGunzip } = await import('node:zlib');
  // A failure reaches the reader through the last stream, so the callback has nothing to do.
  yield* pipeline(Readable.from(chunks), createGunzip({ chunkSize: CHUNK_BYTES }), () => {});
}

async function* unxz(chunks: Chunks): AsyncGenerator<Buffer> {
  const { XzReadableStream } = (await import('xz-decompress')).default;
  const reader = new XzReadableStream(Readable.toWeb(Readable.from(chunks)) as ReadableStream).getReader();
  for (let next = await reader.read(); !next.done; next = await reader.read()) yield Buffer.from(next.value);
}

async function* decoded(source: Chunks, name: string): AsyncGenerator<Buffer> {
  const [head, whole] = await peek(source, HEAD_BYTES);
  if (UTF32_MARKS.some((mark) => startsWith(head, mark)))
    throw new InputError(`${name} is in UTF-32: save it as UTF-8`);
  const encoding = utf16Encoding(head);
  if (encoding !== undefined) {
    const decoder = new TextDecoder(encoding);
    for await (const chunk of whole) yield Buffer.from(decoder.decode(chunk, { stream: true }));
    return yield Buffer.from(decoder.decode());
  }
  let skip = startsWith(head, UTF8_MARK) ? UTF8_MARK.length : 0;
  for await (const chunk of whole) {
    yield chunk.subarray(skip);
    skip = 0;
  }
}

/** Without a mark, UTF-16 shows as ASCII with a zero in every other byte. */
function utf16Encoding(head: Buffer): string | undefined {
  if (startsWith(head, [0xff, 0xfe])) return 'utf-16le';
  if (startsWith(head, [0xfe, 0xff])) return 'utf-16be';
  const start = [...head.subarray(0, HEAD_BYTES)];
  // A binary proof that only repeats the empty clause has this look too, but just two different bytes.
  if (new Set(start).size <= 2) return undefined;
  if (start.every((byte, i) => (byte === 0) === (i % 2 === 1))) return 'utf-16le';
  return start.every((byte, i) => (byte === 0) === (i % 2 === 0)) ? 'utf-16be' : undefined;
}
