import { parse } from 'csv-parse/sync';
import { z } from 'zod';
import { parseDot } from '../formats/dot.js';
import { type EdgeList, NAUTY_HEADER, parseGraph6 } from '../formats/graph6.js';
import { InputError, quoted } from '../formats/input-error.js';
import { looksLikeRevlex, type MatroidSize } from '../formats/revlex.js';

/** What one line says by itself. The meaning of bare sets depends on the flags, and on the other lines. */
export type Entry =
  | { readonly kind: 'graph'; readonly graph: EdgeList }
  | { readonly kind: 'matroid'; readonly revlex: string; readonly size?: MatroidSize }
  | { readonly kind: 'sets'; readonly sets: readonly (readonly number[])[] };

/** The headers of CSV, and all that `rota` prints beside its counterexamples. */
const NO_OBJECT = [
  /^"?(vertices"?[,;\t]"?graph6|elements"?[,;\t]"?rank"?[,;\t]"?revlex)/,
  /^k = \d.*: (refuted|\d+ counterexamples?) \(/,
  /^(HOLDS|UNKNOWN) for rank /,
];

/** JSON, CSV and DOT. graph6 has brackets and braces too, but no digits, spaces or quotes. */
const NOT_GRAPH6 = /^(["\d]|(di)?graph |[[{].*[\d "]|\[(\[\])?\]$)/;

const whole = z.int().min(0);
const lineSchema = z.union([
  z.array(z.array(whole)).transform((sets): Entry => ({ kind: 'sets', sets })),
  z.object({ graph6: z.string() }).transform(({ graph6 }): Entry => ({ kind: 'graph', graph: parseGraph6(graph6) })),
  z
    .object({ elements: whole, rank: whole, revlex: z.string().refine(looksLikeRevlex) })
    .transform(({ revlex, ...size }): Entry => ({ kind: 'matroid', revlex, size })),
]);

export function holdsNoObject(line: string): boolean {
  return line.replace(NAUTY_HEADER, '') === '' || NO_OBJECT.some((pattern) => pattern.test(line));
}

/** Reads a line in any format in which isofree writes graphs or matroids. */
export function parseLine(line: string): Entry {
  const text = line.replace(NAUTY_HEADER, '').replace(/^COUNTEREXAMPLE /, '');
  if (looksLikeRevlex(text)) return { kind: 'matroid', revlex: text };
  if (!NOT_GRAPH6.test(text)) return { kind: 'graph', graph: parseGraph6(text) };
  const graph = parseDot(text);
  if (graph !== undefined) return { kind: 'graph', graph };
  const entry = lineSchema.safeParse(jsonOf(text)).data;
  if (entry !== undefined) return entry;
  throw new InputError(`expected a graph or a matroid, in a format that isofree writes, found ${quoted(text)}`);
}

/** The JSON of a line, or of a row of CSV. */
function jsonOf(text: string): unknown {
  try {
    if (/^[[{]/.test(text)) return JSON.parse(text);
    const [row]: string[][] = parse(text, { delimiter: [',', ';', '\t'], trim: true });
    if (!/^\[/.test(row[row.length - 1])) return undefined;
    return row.length === 3 ? { graph6: row[1] } : { elements: Number(row[0]), rank: Number(row[1]), revlex: row[2] };
  } catch {
    return undefined;
  }
}
