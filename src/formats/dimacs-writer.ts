import { ByteBuffer } from './byte-buffer.js';
import type { Cnf } from './cnf.js';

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

/** Returns where it stopped. */
function fill(out: ByteBuffer, literals: Int32Array, from: number): number {
  let next = from;
  for (; next < literals.length && out.size < CHUNK_BYTES; next++) {
    out.integer(literals[next]);
    out.byte(literals[next] === 0 ? NEWLINE : SPACE);
  }
  return next;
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
