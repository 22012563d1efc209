import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { pipeline, Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { createGunzip } from 'node:zlib';
import { InputError } from '../formats/input-error.js';
import { type Chunks, peek } from './chunks.js';

/** How each format starts, in hexadecimal. */
const SIGNATURES = {
  gzip: /^1f8b/,
  xz: /^fd377a585a00/,
  bzip2: /^425a683[1-9]/,
  // The second is a frame to skip, with which pzstd starts.
  zstd: /^(28b52ffd|5.2a4d18)/,
  // It has no signature. These are the usual settings, and any others with the mark for an unknown size.
  lzma: /^(5d00.0|..00.0....f{16})/,
};
const UNREAD = [
  { format: 'a zip archive', signature: /^504b0304/, command: 'unzip -p' },
  { format: 'a 7z archive', signature: /^377abcaf271c/, command: '7z e -so' },
  { format: 'lz4', signature: /^04224d18/, command: 'lz4 -dc' },
  { format: 'lzip', signature: /^4c5a4950/, command: 'lzip -dc' },
  { format: 'the format of compress', signature: /^1f9d/, command: 'gzip -dc' },
];
const SIGNATURE_BYTES = 13;
const GUNZIP_CHUNK_BYTES = 1 << 20;
/** The system's tools. Without `--long`, zstd refuses a window of over 128 MiB. */
const TOOLS: Readonly<Record<string, readonly string[]>> = {
  xz: ['xz', '-dc'],
  lzma: ['xz', '-dc', '--format=lzma'],
  bzip2: ['bzip2', '-dc'],
  zstd: ['zstd', '-dc', '--long=31'],
};
/** Small writes keep the count of packed bytes close to what a tool has read. */
const FEED_BYTES = 1 << 14;
/** Formulas and proofs shrink about tenfold. Only text that repeats itself comes near this. */
const MOST_EXPANSION = 300;
/** So much is unpacked in any case. */
const FREE_BYTES = 32 << 20;

/** Data that is not compressed passes unchanged. `name` stands for it in messages. `limited` is about its expansion. */
export async function* decompressed(source: Chunks, name: string, limited = true): AsyncGenerator<Buffer> {
  const [head, whole] = await peek(source, SIGNATURE_BYTES);
  const start = head.toString('hex', 0, SIGNATURE_BYTES);
  const unread = UNREAD.find(({ signature }) => signature.test(start));
  if (unread)
    throw new InputError(`${name} is ${unread.format}, which is not read: unpack it with \`${unread.command}\``);
  const format = Object.entries(SIGNATURES).find(([, signature]) => signature.test(start))?.[0];
  if (format === undefined) return yield* whole;
  try {
    yield* format === 'gzip' ? gunzip(whole, limited) : unpack(whole, TOOLS[format], limited);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${name}: the ${format} data ${error.message}`) : error;
  }
}

function damaged(detail: string): InputError {
  return new InputError(`is damaged or cut off (${detail})`);
}

/** Keeps a small file from filling the memory. */
function requireModestExpansion(packed: number, unpacked: number): void {
  if (unpacked <= Math.max(FREE_BYTES, MOST_EXPANSION * packed)) return;
  throw new InputError(
    `unpacks to over ${MOST_EXPANSION} times its size, the limit; if that is right, unpack it first`,
  );
}

async function* gunzip(chunks: Chunks, limited: boolean): AsyncGenerator<Buffer> {
  const stream = createGunzip({ chunkSize: GUNZIP_CHUNK_BYTES });
  const source = chunks[Symbol.asyncIterator]();
  let [packed, unpacked, dataEnd] = [0, 0, 0];
  const next = async (): Promise<IteratorResult<Buffer>> => {
    const step = await source.next();
    if (step.done) return step;
    const last = step.value.findLastIndex((byte) => byte !== 0);
    if (last >= 0) dataEnd = packed + last + 1;
    packed += step.value.length;
    return step;
  };
  try {
    // A failure reaches the reader through the last stream, so the callback has nothing to do.
    for await (const chunk of pipeline(Readable.from({ [Symbol.asyncIterator]: () => ({ next }) }), stream, () => {})) {
      unpacked += chunk.length;
      if (limited) requireModestExpansion(stream.bytesWritten, unpacked);
      yield chunk;
    }
    // Node stops at the zeros that may pad a file. A digest needs them too, and nothing else may follow.
    while (!(await next()).done);
    if (dataEnd > stream.bytesWritten) throw damaged('there is more after its end');
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw code?.startsWith('Z_') ? damaged(message) : error;
  }
}

async function* unpack(chunks: Chunks, [tool, ...flags]: readonly string[], limited: boolean): AsyncGenerator<Buffer> {
  const child = spawn(tool, flags, { env: { ...process.env, LC_ALL: 'C' } });
  await once(child, 'spawn').catch(({ code, message }: NodeJS.ErrnoException) => {
    const cause = code === 'ENOENT' ? 'is not on PATH: install it' : `cannot be started (${message})`;
    throw new InputError(`needs the program \`${tool}\`, which ${cause}`);
  });
  const ended = Promise.all([once(child, 'close'), text(child.stderr)]);
  ended.catch(() => {});
  let [packed, unpacked] = [0, 0];
  async function* slices(): Chunks {
    for await (const chunk of chunks) {
      for (let at = 0; at < chunk.length; at += FEED_BYTES) {
        packed += Math.min(FEED_BYTES, chunk.length - at);
        yield chunk.subarray(at, at + FEED_BYTES);
      }
    }
  }
  const source = Readable.from(slices(), { highWaterMark: 1 });
  pipeline(source, child.stdin, () => {});
  try {
    for await (const chunk of child.stdout) {
      unpacked += chunk.length;
      if (limited) requireModestExpansion(packed, unpacked);
      yield chunk;
    }
    const [[status, signal], report] = await ended;
    const complaint = report
      .trim()
      .split('\n')[0]
      .replace(/^.*: |\W+$/g, '');
    if (signal !== null) throw new Error(`${tool} was ended by ${signal} while it unpacked the input`);
    if (status !== 0 && /memory/.test(complaint)) throw new Error(`${tool} cannot unpack the input: ${complaint}`);
    if (status !== 0) throw damaged(complaint);
    // bzip2 only warns of this, which is also how a second stream with a damaged start looks.
    if (report.includes('trailing garbage')) throw damaged('there is more after its end');
    // A read that fails between two streams looks like the end to the tool.
    if (!source.readableEnded) throw damaged('it could not be read to its end');
  } finally {
    child.kill('SIGKILL');
  }
}
