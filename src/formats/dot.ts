import type { EdgeList } from './graph6.js';
import { InputError } from './input-error.js';
import { elementsIn, fromZero } from './set-lists.js';

/** A graph in Graphviz's language, on one line. Every vertex is named, so that isolated ones are drawn too. */
export function formatDot({ vertices, directed, edges }: EdgeList, index: number): string {
  const statements = Array.from({ length: vertices }, (_, vertex) => `${vertex}; `);
  for (const [from, to] of edges) statements.push(`${from} ${directed ? '->' : '--'} ${to}; `);
  return `${directed ? 'digraph' : 'graph'} G${index} { ${statements.join('')}}`;
}

/** Reads what `formatDot` writes. `first` is the number of the first vertex. Undefined for any other line. */
export function parseDot(line: string): { graph: EdgeList; first: number } | undefined {
  const [, kind, body] = /^(graph|digraph) \w+ \{(.*)\}$/.exec(line) ?? [];
  if (body === undefined) return undefined;
  const directed = kind === 'digraph';
  const statements = body
    .split(';')
    .map((text) => text.trim())
    .filter((text) => text !== '');
  const pattern = directed ? /^\d+( -> \d+)?$/ : /^\d+( -- \d+)?$/;
  if (!statements.every((text) => pattern.test(text))) return undefined;
  const lists = statements.map((text) => text.split(/ .. /).map(Number));
  // In DOT there are no vertices but those that it names.
  const named = new Set(lists.flat());
  const first = named.size === 0 || named.has(0) ? 0 : 1;
  if (elementsIn(lists) !== first + named.size)
    throw new InputError('its vertices are not numbered in a row from 0 or 1');
  const edges = fromZero(lists, first).filter((list): list is [number, number] => list.length === 2);
  return { graph: { vertices: named.size, directed, edges }, first };
}
