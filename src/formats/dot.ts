import type { EdgeList } from './graph6.js';

/** A graph in Graphviz's language, on one line. Every vertex is named, so that isolated ones are drawn too. */
export function formatDot({ vertices, directed, edges }: EdgeList, index: number): string {
  const statements = Array.from({ length: vertices }, (_, vertex) => `${vertex}; `);
  for (const [from, to] of edges) statements.push(`${from} ${directed ? '->' : '--'} ${to}; `);
  return `${directed ? 'digraph' : 'graph'} G${index} { ${statements.join('')}}`;
}
