export type Chunks = AsyncIterable<Buffer>;

const NEWLINE = 0x0a;
const RETURN = 0x0d;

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

/**
 * The same bytes in pieces that end with a line, by LF, CRLF or CR. `refuse` is called once all lines before one of
 * over `mostBytes` have been given out. A chunk must be no longer than that.
 */
export async function* wholeLines(chunks: Chunks, mostBytes: number, refuse: (problem: string) => never): Chunks {
  let pending: Buffer[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    // A last CR waits, since its LF may come with the next chunk.
    const end = 1 + Math.max(chunk.lastIndexOf(NEWLINE), chunk.subarray(0, -1).lastIndexOf(RETURN));
    const breaks = [chunk.indexOf(NEWLINE), chunk.indexOf(RETURN)].filter((place) => place >= 0);
    if (size + Math.min(chunk.length, ...breaks) > mostBytes)
      refuse(`the line has over ${mostBytes >> 20} MiB, the limit`);
    if (end > 0) {
      yield Buffer.concat([...pending, chunk.subarray(0, end)]);
      [pending, size] = [[], 0];
    }
    pending.push(chunk.subarray(end));
    size += chunk.length - end;
  }
  if (size > 0) yield Buffer.concat(pending);
}
