import { parseDot } from './dot.js';
import { type EdgeList, NAUTY_HEADER, parseGraph6 } from './graph6.js';
import { InputError, quoted } from './input-error.js';
import { jsonIn } from './json.js';
import { type Cell, cellsOfJson, cellsOfRow } from './other-cells.js';
import { looksLikeRevlex, type MatroidSize, sizeInNote } from './revlex.js';
import { agreesWith, isWhole, parseSets, type Sets } from './set-lists.js';
import { Table } from './table.js';

export interface GraphEntry {
  readonly kind: 'graph';
  readonly graph: EdgeList;
  /** The number that the line gives to vertex 0. */
  readonly first?: number;
}

export interface RevlexEntry {
  readonly kind: 'revlex';
  readonly revlex: string;
  readonly format: 'revlex' | 'jsonl' | 'csv';
  readonly size?: Partial<MatroidSize>;
  /** The text of a field that must agree with the line. */
  readonly bases?: string;
  /** Most commands need no other columns, so they are parsed on demand. */
  readonly others?: () => Cell[];
}

export interface SetsEntry extends Pick<RevlexEntry, 'others'> {
  readonly kind: 'sets';
  readonly sets: Sets;
  /** In JSON without spaces. */
  readonly isCompact: boolean;
  /** From a note. Then the sets are bases, numbered from 0. */
  readonly size?: MatroidSize;
}

/** What one line says by itself. The meaning of bare sets depends on the flags, and on the other lines. */
export type Entry = GraphEntry | RevlexEntry | SetsEntry;

/** All that `rota` prints beside its counterexamples, a spreadsheet's empty row, and Excel's hint. */
const NO_OBJECT =
  /^(k = \d.*: (refuted|\d+ counterexamples?) \(|(HOLDS|UNKNOWN) for rank |[,;\s"]*$|"?sep=.?"?[,;\s]*$)/;
const GRAPH_FIELDS = ['vertices', 'graph6', 'edges'];
const MATROID_FIELDS = ['elements', 'rank', 'revlex', 'bases'];
const OWN_JSON = /^\{"elements":(\d+),"rank":(\d+),"revlex":"([*0]+)","bases":(?=\[\[)/;
const OWN_JSON_END = /^(,[^{}]*)?\}$/;
const OWN_ROW = /^(\d+),(\d+),([*0]+)(?:$|,"(?=\[\[))/;
const OWN_ROW_END = /^"(,|$)/;
/** The start of JSON that is indented, or is one list of objects. */
const JSON_PART = /^([[{]$|\[\s*\{\s*")/;
/** JSON, CSV and DOT. graph6 has brackets and braces too, but no digits, commas, spaces or quotes. */
const NOT_GRAPH6 = /^[[{].*\d|.[,;\s"]|^\[(\[\])?\]$/;

/** Reads the lines of one file, in any format in which isofree writes graphs or matroids. */
export class LineReader {
  readonly table = new Table();

  constructor(private readonly takesGraphs: boolean) {}

  /** The lines that `matroids` and `inspect` write as `jsonl` and `csv`. Most are read so, without a general parser. */
  parseOwn(text: string): RevlexEntry | undefined {
    const isJson = text.startsWith('{');
    const start = isJson ? OWN_JSON.exec(text) : this.hasOwnColumns() ? OWN_ROW.exec(text) : null;
    if (start === null) return undefined;
    const isShort = !isJson && !start[0].endsWith('"');
    const end = isShort ? text.length : text.indexOf(']]', start[0].length) + 2;
    const rest = text.slice(end);
    if (!isShort && (end < start[0].length || !(isJson ? OWN_JSON_END : OWN_ROW_END).test(rest))) return undefined;
    const { names } = this.table;
    return {
      kind: 'revlex',
      revlex: start[3],
      format: isJson ? 'jsonl' : 'csv',
      size: { elements: Number(start[1]), rank: Number(start[2]) },
      bases: text.slice(start[0].length, end),
      others:
        rest.length <= 1
          ? undefined
          : isJson
            ? () => cellsOfJson(`{${rest.slice(1)}`, MATROID_FIELDS)
            : this.othersInRow(text, names),
    };
  }

  /** Takes note of a header. Other lines may hold no object either. The line is not trimmed. */
  skips(line: string): boolean {
    const text = line.trim();
    return NO_OBJECT.test(text.replace(NAUTY_HEADER, '')) || (!text.startsWith('{') && this.table.takesHeader(line));
  }

  /** The line is not trimmed, since a row may start with an empty cell and a tab. */
  parse(line: string): Entry {
    const text = line
      .trim()
      .replace(NAUTY_HEADER, '')
      .replace(/^COUNTEREXAMPLE /, '');
    if (JSON_PART.test(text)) throw new InputError('JSON must have one whole object a line, as `jq -c` writes it');
    if (this.takesGraphs && !NOT_GRAPH6.test(text) && !looksLikeRevlex(text))
      return { kind: 'graph', graph: parseGraph6(text) };
    const dot = parseDot(text);
    const entry = dot ? { kind: 'graph' as const, ...dot } : (this.bareIn(text) ?? this.recordIn(line));
    if (entry !== undefined && (this.takesGraphs || entry.kind !== 'graph')) return entry;
    const expected = this.takesGraphs ? 'a graph, a matroid or its name' : 'a matroid or its name';
    throw new InputError(`expected ${expected}, found ${entry ? 'a graph' : quoted(text)}`);
  }

  private hasOwnColumns(): boolean {
    const { keys, delimiter } = this.table;
    return keys === undefined || (delimiter === ',' && MATROID_FIELDS.every((name, place) => keys[place] === name));
  }

  /** A revlex line or a list of sets. Columns may follow after tabs, and last a note of the size. */
  private bareIn(text: string): Entry | undefined {
    const [first, ...columns] = text.split('\t').map((cell) => cell.trim());
    const size = sizeInNote(columns.at(-1) ?? '');
    if (size !== undefined) columns.pop();
    else if (columns.length > 0 && this.table.names !== undefined) return undefined;
    const others = columns.length === 0 ? undefined : () => cellsOfRow([first, ...columns], ['revlex'], ['revlex']);
    if (looksLikeRevlex(first)) return { kind: 'revlex', revlex: first, format: 'revlex', size, others };
    const sets = first.startsWith('[') ? parseSets(first) : undefined;
    return sets && { kind: 'sets', sets, isCompact: !/[ (]/.test(first), size, others };
  }

  private recordIn(line: string): Entry | undefined {
    const json = line.trimStart().startsWith('{') ? (jsonIn(line.trim()) as object | undefined) : undefined;
    if (json !== undefined) {
      const texts = Object.entries(json).map(([name, value]) => [name, textOf(value)]);
      return entryOf(Object.fromEntries(texts), 'jsonl', () => cellsOfJson(line.trim(), MATROID_FIELDS));
    }
    const cells = this.table.cellsOf(line);
    const names = this.table.names ?? fieldsOf(cells);
    const fields = Object.fromEntries(names.map((name, place) => [name.toLowerCase(), cells[place]]));
    return entryOf(fields, 'csv', () => cellsOfRow(cells, names, MATROID_FIELDS));
  }

  private othersInRow(row: string, names: readonly string[] = MATROID_FIELDS): () => Cell[] {
    return () => {
      const cells = new Table().cellsOf(row);
      if (cells.length === 0) throw new InputError('a quote in this row is out of place');
      return cellsOfRow(cells, names, MATROID_FIELDS);
    };
  }
}

function textOf(value: unknown): string {
  return typeof value === 'string' ? value : value === null ? '' : JSON.stringify(value);
}

/** For a row that comes without its header. */
function fieldsOf(cells: readonly string[]): string[] {
  if (cells.length === GRAPH_FIELDS.length && cells[2].startsWith('[')) return GRAPH_FIELDS;
  if (!looksLikeRevlex(cells[2] ?? '')) return [];
  return MATROID_FIELDS.slice(0, cells[3]?.startsWith('[') ? 4 : 3);
}

type Fields = Readonly<Record<string, string | undefined>>;

/** What a line of JSON, or a row of a table, holds. */
function entryOf(fields: Fields, format: 'jsonl' | 'csv', others: () => Cell[]): Entry | undefined {
  if (fields.graph6) return { kind: 'graph', graph: checkedGraph(parseGraph6(fields.graph6), fields) };
  const { revlex = '', bases } = fields;
  if (revlex === '') return undefined;
  if (!looksLikeRevlex(revlex)) throw new InputError(`its "revlex" must have only * and 0, not ${quoted(revlex)}`);
  const [elements, rank] = ['elements', 'rank'].map((name) => wholeIn(fields, name));
  return { kind: 'revlex', revlex, format, size: { elements, rank }, bases, others };
}

/** Undefined for an empty field. */
function wholeIn(fields: Fields, name: string): number | undefined {
  const text = fields[name];
  const value = text ? jsonIn(text) : undefined;
  if (!text || isWhole(value)) return value as number | undefined;
  throw new InputError(`its "${name}" must be a whole number, not ${quoted(text)}`);
}

function checkedGraph(graph: EdgeList, fields: Fields): EdgeList {
  const { directed, edges = '' } = fields;
  const refuse = (name: string, truth: string): never => {
    throw new InputError(`its "${name}" and its "graph6" contradict each other: the second ${truth}`);
  };
  if ((wholeIn(fields, 'vertices') ?? graph.vertices) !== graph.vertices)
    refuse('vertices', `has ${graph.vertices} vertices`);
  if (directed && jsonIn(directed.toLowerCase()) === !graph.directed)
    refuse('directed', graph.directed ? 'is directed' : 'is undirected');
  if (!agreesWith(edges, graph.edges, graph.vertices, graph.directed)) refuse('edges', 'has other edges');
  return graph;
}
