import type { EdgeList } from './graph6.js';

/** A graph in Graphviz's language, on one line. Every vertex is named, so that isolated ones are drawn too. */
export function formatDot({ vertices, directed, edges }: EdgeList, index: number): string {
  const statements = Array.from({ length: vertices }, (_, vertex) => `${vertex}; `);
  for (const [from, to] of edges) statements.push(`${from} ${directed ? '->' : '--'} ${to}; `);
  return `${directed ? 'digraph' : 'graph'} G${index} { ${statements.join('')}}`;
}

/** Reads what `formatDot` writes. Undefined for any other line. */
export function parseDot(line: string): EdgeList | undefined {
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
  const vertices = lists.flat().reduce((most, vertex) => Math.max(most, vertex + 1), 0);
  return { vertices, directed, edges: lists.filter((list): list is [number, number] => list.length === 2) };
}
