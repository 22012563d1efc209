import { ByteBuffer, MINUS, MOST_DIGITS, writeDigits } from './byte-buffer.js';
import type { Cnf } from './cnf.js';
import type { Wcnf } from './wcnf.js';

const CHUNK_BYTES = 1 << 18;
const LINE_WIDTH = 78;
const SPACE = 0x20;
const NEWLINE = 0x0a;

/** The formula as DIMACS, a piece at a time. Each piece is overwritten by the next. */
export function* dimacsChunks({ variables, clauseCount, literals }: Cnf): Generator<Uint8Array> {
  const out = new ByteBuffer();
  out.text(`p cnf ${variables} ${clauseCount}\n`);
  let next = 0;
  do {
    next = fill(out, literals, next);
    yield out.view();
    out.size = 0;
  } while (next < literals.length);
}

/** Returns where it stopped. It has no branch on a sign, since signs are often random. */
function fill(out: ByteBuffer, literals: Int32Array, from: number): number {
  out.reserve(CHUNK_BYTES + MOST_DIGITS + 2);
  const { data } = out;
  let { size } = out;
  let next = from;
  for (; next < literals.length && size < CHUNK_BYTES; next++) {
    const literal = literals[next];
    data[size] = MINUS;
    size = writeDigits(data, size + (literal >>> 31), Math.abs(literal));
    data[size++] = literal === 0 ? NEWLINE : SPACE;
  }
  out.size = size;
  return next;
}

/** As `dimacsChunks`, for WCNF as it has been written since 2022. */
export function* wcnfChunks({ literals, softs }: Wcnf): Generator<Uint8Array> {
  const out = new ByteBuffer();
  for (let at = 0, soft = 0; at < literals.length; at++) {
    if (at === 0 || literals[at - 1] === 0) out.text(softs[soft]?.start === at ? `${softs[soft++].weight} ` : 'h ');
    out.integer(literals[at]);
    out.byte(literals[at] === 0 ? NEWLINE : SPACE);
    if (out.size < CHUNK_BYTES) continue;
    yield out.view();
    out.size = 0;
  }
  yield out.view();
}

/** A solver's answer. The model has 1 or 0 for each variable from 1 on. Each piece is overwritten by the next. */
export function* modelChunks(model: Uint8Array): Generator<Uint8Array> {
  const out = new ByteBuffer();
  out.text('s SATISFIABLE\nv');
  for (let variable = 1, width = 1; variable <= model.length; variable++) {
    const literal = variable === model.length ? 0 : model[variable] === 1 ? variable : -variable;
    const start = out.size;
    out.byte(SPACE);
    out.integer(literal);
    const length = out.size - start;
    if (width + length > LINE_WIDTH) {
      out.size = start;
      out.text('\nv ');
      out.integer(literal);
      width = 1;
    }
    width += length;
    if (out.size < CHUNK_BYTES) continue;
    yield out.view();
    out.size = 0;
  }
  out.byte(NEWLINE);
  yield out.view();
}
