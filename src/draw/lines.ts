import { parse } from 'csv-parse/sync';
import { z } from 'zod';
import { parseDot } from '../formats/dot.js';
import { type EdgeList, NAUTY_HEADER, parseGraph6 } from '../formats/graph6.js';
import { InputError, quoted } from '../formats/input-error.js';
import { jsonIn } from '../formats/json.js';
import { looksLikeRevlex, type MatroidSize } from '../formats/revlex.js';

/** What one line says by itself. The meaning of bare sets depends on the flags, and on the other lines. */
export type Entry =
  | { readonly kind: 'graph'; readonly graph: EdgeList }
  | { readonly kind: 'matroid'; readonly revlex: string; readonly size?: MatroidSize }
  | { readonly kind: 'sets'; readonly sets: readonly (readonly number[])[] };

/** All that `rota` prints beside its counterexamples, and a spreadsheet's empty row. */
const NO_OBJECT = [/^k = \d.*: (refuted|\d+ counterexamples?) \(/, /^(HOLDS|UNKNOWN) for rank /, /^[,;\s]*$/];
const CSV_HEADER = /(^|[,;\t])[ "]*(graph6|revlex)[ "]*([,;\t]|$)/i;
/** For rows that come without their header. */
const OWN_COLUMNS = [
  ['vertices', 'graph6', 'edges'],
  ['elements', 'rank', 'revlex', 'bases'],
];
/** JSON, CSV and DOT. graph6 has brackets and braces too, but no digits, commas, spaces or quotes. */
const NOT_GRAPH6 = /^[[{].*\d|.[,;\s"]|^\[(\[\])?\]$/;

const whole = z.int().min(0);
const lineSchema = z.union([
  z.array(z.array(whole)).transform((sets): Entry => ({ kind: 'sets', sets })),
  z.object({ graph6: z.string() }).transform(({ graph6 }): Entry => ({ kind: 'graph', graph: parseGraph6(graph6) })),
  z
    .object({ elements: whole, rank: whole, revlex: z.string().refine(looksLikeRevlex) })
    .transform(({ revlex, ...size }): Entry => ({ kind: 'matroid', revlex, size })),
]);

/** Reads the lines of one file, in any format in which isofree writes graphs or matroids. */
export class LineReader {
  private columns: readonly string[] | undefined;
  private delimiter = ',';

  /** Takes note of a header. Other lines may hold no object either. */
  skips(line: string): boolean {
    if (line.startsWith('{') || !CSV_HEADER.test(line)) {
      return NO_OBJECT.some((pattern) => pattern.test(line.replace(NAUTY_HEADER, '')));
    }
    this.delimiter = /[,;\t]/.exec(line)?.[0] ?? ',';
    this.columns = this.cellsOf(line.toLowerCase());
    return true;
  }

  parse(line: string): Entry {
    const text = line.replace(NAUTY_HEADER, '').replace(/^COUNTEREXAMPLE /, '');
    if (looksLikeRevlex(text)) return { kind: 'matroid', revlex: text };
    if (!NOT_GRAPH6.test(text)) return { kind: 'graph', graph: parseGraph6(text) };
    const graph = parseDot(text);
    if (graph !== undefined) return { kind: 'graph', graph };
    const entry = lineSchema.safeParse(jsonIn(text) ?? this.recordOf(text)).data;
    if (entry !== undefined) return entry;
    throw new InputError(`expected a graph or a matroid, in a format that isofree writes, found ${quoted(text)}`);
  }

  private recordOf(row: string): object {
    const cells = this.cellsOf(row);
    const own = cells.at(-1)?.startsWith('[') ? OWN_COLUMNS.find(({ length }) => length === cells.length) : undefined;
    const fields = (this.columns ?? own)?.map((name, place) => [name, cells[place]]) ?? [];
    return Object.fromEntries(
      fields.map(([name, cell]) => [name, name === 'elements' || name === 'rank' ? jsonIn(cell) : cell]),
    );
  }

  private cellsOf(row: string): string[] {
    try {
      return parse(row, { delimiter: this.delimiter, trim: true })[0] ?? [];
    } catch {
      return [];
    }
  }
}
