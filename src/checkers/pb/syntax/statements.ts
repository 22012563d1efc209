import { type Chunks, wholeLines } from '../../../files/chunks.js';
import { MOST_LINE_BYTES } from '../../../files/text-input.js';
import { PastLimit } from '../../../verify/proof-syntax.js';

const MOST_STATEMENT_BYTES = 256 << 20;
const NEWLINE = 0x0a;
const RETURN = 0x0d;
const SEMICOLON = 0x3b;

/** The same bytes, in pieces that end with a statement's semicolon. The last piece is the rest, and a new line. */
export async function* wholeStatements(chunks: Chunks, commentMark: number): Chunks {
  let pending: Buffer[] = [];
  let size = 0;
  const refuse = (problem: string): never => {
    throw new PastLimit(problem);
  };
  for await (const lines of wholeLines(chunks, MOST_LINE_BYTES, refuse)) {
    const end = endOfStatements(lines, commentMark);
    if (end > 0) {
      yield Buffer.concat([...pending, lines.subarray(0, end)]);
      [pending, size] = [[], 0];
    }
    pending.push(lines.subarray(end));
    size += lines.length - end;
    if (size > MOST_STATEMENT_BYTES) refuse(`a statement has over ${MOST_STATEMENT_BYTES >> 20} MiB, the limit`);
  }
  yield Buffer.concat([...pending, Buffer.of(NEWLINE)]);
}

/** Just after the last semicolon that is in no comment, or 0. */
function endOfStatements(lines: Buffer, commentMark: number): number {
  let end = 0;
  for (let at = lines.length - 1; at >= 0; at--) {
    const byte = lines[at];
    if (byte === commentMark) end = 0;
    else if (byte === SEMICOLON && end === 0) end = at + 1;
    else if (end > 0 && (byte === NEWLINE || byte === RETURN)) break;
  }
  return end;
}
