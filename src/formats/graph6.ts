import { textOf } from './byte-buffer.js';
import { InputError, quoted } from './input-error.js';

/** A graph on the vertices 0 to `vertices` − 1. An undirected edge has its lesser end first; an arc has its tail. */
export interface EdgeList {
  readonly vertices: number;
  readonly directed: boolean;
  readonly edges: readonly (readonly [number, number])[];
}

/** Each character holds six bits, highest first, plus this. */
export const GRAPH6_OFFSET = 63;
const LAST_CHARACTER = 126;
const MOST_IN_ONE_CHARACTER = 62;
export const NAUTY_HEADER = /^>>(graph|digraph|sparse)6<</;
/** A few characters of sparse6 can name any number. */
const MOST_SPARSE_VERTICES = 1024;

/** What a line holds before its matrix. */
export function graph6Prefix(vertices: number, directed: boolean): string {
  const digits =
    vertices <= MOST_IN_ONE_CHARACTER ? [vertices] : [63, vertices >> 12, (vertices >> 6) & 63, vertices & 63];
  return (directed ? '&' : '') + String.fromCharCode(...digits.map((digit) => digit + GRAPH6_OFFSET));
}

/** graph6 lists the upper triangle by columns, and digraph6 the whole matrix by rows. */
export function graph6Bit(vertices: number, directed: boolean, from: number, to: number): number {
  if (directed) return from * vertices + to;
  const greater = Math.max(from, to);
  return (greater * (greater - 1)) / 2 + Math.min(from, to);
}

export function graph6MatrixLength(vertices: number, directed: boolean): number {
  return Math.ceil((directed ? vertices * vertices : (vertices * (vertices - 1)) / 2) / 6);
}

/** One line of graph6 or digraph6, without its line break. */
export function formatGraph6({ vertices, directed, edges }: EdgeList): string {
  const matrix = new Uint8Array(graph6MatrixLength(vertices, directed)).fill(GRAPH6_OFFSET);
  for (const [from, to] of edges) {
    const bit = graph6Bit(vertices, directed, from, to);
    matrix[Math.floor(bit / 6)] += 32 >> (bit % 6);
  }
  return graph6Prefix(vertices, directed) + textOf(matrix);
}

/** Reads one line of graph6, digraph6 or sparse6, with or without nauty's header. The last two can hold loops. */
export function parseGraph6(line: string): EdgeList {
  const text = line.trim().replace(NAUTY_HEADER, '');
  const fail = (problem: string): never => {
    throw new InputError(`${quoted(text)} is not graph6, digraph6 or sparse6: ${problem}`);
  };
  if (text.startsWith(';')) fail("it is incremental sparse6, which nauty's `copyg -g` converts");
  const [directed, sparse] = [text.startsWith('&'), text.startsWith(':')];
  const digits: number[] = [];
  for (let at = directed || sparse ? 1 : 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code < GRAPH6_OFFSET || code > LAST_CHARACTER) fail(`it holds the character ${JSON.stringify(text[at])}`);
    digits.push(code - GRAPH6_OFFSET);
  }
  const start = digits[0] > MOST_IN_ONE_CHARACTER ? 4 : 1;
  if (digits.length < start) fail('it lacks the number of vertices');
  const vertices = start === 1 ? digits[0] : (digits[1] << 12) | (digits[2] << 6) | digits[3];
  const bitAt = (bit: number): number => (digits[start + Math.floor(bit / 6)] >> (5 - (bit % 6))) & 1;
  if (sparse) return { vertices, directed, edges: sparseEdges(vertices, 6 * (digits.length - start), bitAt) };

  const length = graph6MatrixLength(vertices, directed);
  if (digits.length - start !== length) {
    fail(`the matrix of ${vertices} vertices has length ${length}, not ${digits.length - start}`);
  }
  const edges: [number, number][] = [];
  for (let from = 0; from < vertices; from++) {
    for (let to = directed ? 0 : from + 1; to < vertices; to++) {
      if (bitAt(graph6Bit(vertices, directed, from, to)) === 1) edges.push([from, to]);
    }
  }
  return { vertices, directed, edges };
}

/** Each item is a bit, which moves on to the next vertex, and a vertex: a later one to move to, or else a neighbour. */
function sparseEdges(vertices: number, bits: number, bitAt: (bit: number) => number): [number, number][] {
  if (vertices > MOST_SPARSE_VERTICES)
    throw new InputError(`the graph has over ${MOST_SPARSE_VERTICES} vertices, the limit`);
  const width = 32 - Math.clz32(Math.max(vertices - 1, 0));
  const edges = new Set<number>();
  for (let at = 0, current = 0; at + width < bits; ) {
    current += bitAt(at++);
    let other = 0;
    for (let i = 0; i < width; i++) other = 2 * other + bitAt(at++);
    if (other > current) current = other;
    else if (current >= vertices) break;
    else if (edges.has(other * vertices + current))
      throw new InputError(`multiple edges join ${other} and ${current}, and only simple graphs are read`);
    else edges.add(other * vertices + current);
  }
  return edgesInOrder(edges, vertices);
}

/** Each code is an edge's first end times `vertices`, plus its second. */
export function edgesInOrder(codes: ReadonlySet<number>, vertices: number): [number, number][] {
  return Array.from(Int32Array.from(codes).sort(), (code) => [Math.floor(code / vertices), code % vertices]);
}
