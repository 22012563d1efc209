import type { Hash } from 'node:crypto';
import { stat } from 'node:fs/promises';
import type { Readable } from 'node:stream';
import { InputError, type InputLine, inputName, PATH_PROBLEMS, placeOf } from '../formats/input-error.js';
import { type Chunks, peek, wholeLines } from './chunks.js';
import { decompressed } from './compression.js';
import { openToRead } from './pipes.js';

export interface InputLimits {
  readonly lineBytes: number;
  readonly bytes: number;
}

export const MOST_LINE_BYTES = 64 << 20;

const RETURN = 0x0d;
/** The longest byte-order mark. */
const HEAD_BYTES = 4;
const TAR_MARK_AT = 257;
const UTF8_MARK = [0xef, 0xbb, 0xbf];
const UTF16_MARKS = { 'utf-16le': [0xff, 0xfe], 'utf-16be': [0xfe, 0xff] };
const UTF32_MARKS = [
  [0xff, 0xfe, 0, 0],
  [0, 0, 0xfe, 0xff],
];

function tooLarge(path: string, mostBytes: number): InputError {
  return new InputError(`${inputName(path)} has over ${mostBytes / 2 ** 20} MiB, the limit`);
}

/**
 * A file as UTF-8 without a byte-order mark, a piece at a time. `-` is standard input. It is decompressed, and UTF-16
 * with a mark is decoded; all other bytes pass unchanged. `hash` is given the file's bytes as they are stored.
 */
export async function* streamInput(path: string, mostBytes: number, hash?: Hash): AsyncGenerator<Buffer> {
  const name = inputName(path);
  let source: Readable | undefined;
  let size = 0;
  try {
    source = await openToRead(path);
    // A reader that takes any length keeps nothing, so no expansion can fill its memory.
    const unpacked = decompressed(hash ? hashed(source, hash) : source, name, Number.isFinite(mostBytes));
    for await (const chunk of decoded(unpacked, name)) {
      size += chunk.length;
      if (size > mostBytes) throw tooLarge(path, mostBytes);
      yield chunk;
    }
  } catch (error) {
    const problem = PATH_PROBLEMS[(error as NodeJS.ErrnoException).code ?? ''];
    throw problem ? new InputError(`cannot read ${name}: ${problem}`) : error;
  } finally {
    source?.destroy();
  }
}

/** As `streamInput`, for a reader that needs all of it: a file that is too large is refused at once. */
export async function streamWhole(path: string, mostBytes: number, hash?: Hash): Promise<Chunks> {
  if (path !== '-' && (await stat(path).catch(() => ({ size: 0 }))).size > mostBytes) throw tooLarge(path, mostBytes);
  return streamInput(path, mostBytes, hash);
}

export async function readText(path: string, mostBytes: number): Promise<string> {
  const chunks: Buffer[] = [];
  for await (const chunk of await streamWhole(path, mostBytes)) chunks.push(chunk);
  return Buffer.concat(chunks).toString();
}

/** All lines, many at a time. `first` is the number of the first of them. */
export async function* readBlocks(
  path: string,
  limits: InputLimits,
): AsyncGenerator<{ lines: string[]; first: number }> {
  let first = 1;
  const refuse = (problem: string): never => {
    throw new InputError(`${placeOf(path, first)}: ${problem}`);
  };
  for await (const block of wholeLines(streamInput(path, limits.bytes), limits.lineBytes, refuse)) {
    const lines = block.toString().split(block.includes(RETURN) ? /\r\n?|\n/ : '\n');
    yield { lines, first };
    first += lines.length - 1;
  }
}

/** The lines that are not blank, trimmed. */
export async function* readLines(path: string, limits: InputLimits): AsyncGenerator<InputLine> {
  for await (const { lines, first } of readBlocks(path, limits)) {
    for (const [index, line] of lines.entries()) {
      const text = line.trim();
      if (text !== '') yield { text, place: placeOf(path, first + index) };
    }
  }
}

async function* hashed(source: Chunks, hash: Hash): Chunks {
  for await (const chunk of source) {
    hash.update(chunk);
    yield chunk;
  }
}

function startsWith(bytes: Buffer, magic: readonly number[]): boolean {
  return magic.every((byte, i) => bytes[i] === byte);
}

async function* decoded(source: Chunks, name: string): AsyncGenerator<Buffer> {
  const [head, whole] = await peek(source, HEAD_BYTES);
  if (UTF32_MARKS.some((mark) => startsWith(head, mark)))
    throw new InputError(`${name} is in UTF-32: save it as UTF-8`);
  if (/^ustar(\0| {2}\0)/.test(head.toString('latin1', TAR_MARK_AT, TAR_MARK_AT + 8))) {
    throw new InputError(`${name} is a tar archive, which is not read: unpack it with \`tar -xOf\``);
  }
  const encoding = Object.entries(UTF16_MARKS).find(([, mark]) => startsWith(head, mark))?.[0];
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
