import { expect, test } from 'vitest';
import { formatGraph6, parseGraph6 } from '../../dist/formats/graph6.js';
import { randomGraph } from '../objects/graph/definitions.js';
import { seededRandom } from '../support/random.js';
import { hasTool, linesOf, runTool } from '../support/tools.js';

const random = seededRandom(1);
const graphs = [false, true].flatMap((directed) =>
  [1, 2, 3, 7, 32, 62, 63, 70].map((n) => randomGraph(random, n, directed)),
);

test('a line reads back as the graph, also with a header and a line break', () => {
  for (const graph of [...graphs, { vertices: 0, directed: false, edges: [] }]) {
    expect(parseGraph6(formatGraph6(graph))).toEqual(graph);
    expect(parseGraph6(`>>${graph.directed ? 'di' : ''}graph6<<${formatGraph6(graph)}\r\n`)).toEqual(graph);
  }
});

test.each([
  ['', /lacks the number of vertices/],
  ['&', /lacks the number of vertices/],
  ['~?', /lacks the number of vertices/],
  ['D?', /5 vertices has length 2, not 1/],
  ['D???', /5 vertices has length 2, not 3/],
  ['~~??????', /has length/],
  ['D1?', /the character "1"/],
  [';Fa@x^', /incremental sparse6/],
  [':Ab', /multiple edges join 0 and 1/],
  [':~~??????', /over 1024 vertices/],
])('%j is refused', (line, message) => {
  expect(() => parseGraph6(line)).toThrow(message);
});

test.skipIf(!hasTool('nauty-listg'))('nauty reads our lines as the same edges', () => {
  for (const graph of graphs) {
    const { stdout } = runTool('nauty-listg', ['-e', '-q', '-l0'], { input: `${formatGraph6(graph)}\n` });
    expect(stdout.trim().split(/\s+/).map(Number)).toEqual([graph.vertices, graph.edges.length, ...graph.edges.flat()]);
  }
});

test.skipIf(!hasTool('nauty-copyg'))("we read nauty's lines, with and without its header", () => {
  for (const graph of graphs) {
    for (const header of ['-h', '-x']) {
      const flags = ['-q', graph.directed ? '-z' : '-g', header];
      const [line] = linesOf(runTool('nauty-copyg', flags, { input: `${formatGraph6(graph)}\n` }).stdout);
      expect(line.startsWith('>>')).toBe(header === '-h');
      expect(parseGraph6(line)).toEqual(graph);
    }
  }
});

test('sparse6 is read, with its header and its loops', () => {
  expect(parseGraph6('>>sparse6<<:Fa@x^').edges.join(' ')).toBe('0,1 0,2 1,2 5,6');
  expect(parseGraph6(':AF').edges.join(' ')).toBe('0,0');
});

test.skipIf(!hasTool('nauty-copyg'))("nauty's sparse6 is read as the same graphs", () => {
  // The padding is special where the number of vertices is a power of 2.
  const small = [1, 2, 4, 8].flatMap((n) =>
    linesOf(runTool('nauty-geng', ['-q', n, `0:${Math.min(n - 1, 4)}`]).stdout),
  );
  const lines = [...small, ...graphs.filter(({ directed }) => !directed).map(formatGraph6)];
  const sparse = linesOf(runTool('nauty-copyg', ['-sq'], { input: `${lines.join('\n')}\n` }).stdout);
  expect(sparse.map((line) => `${line[0]}${formatGraph6(parseGraph6(line))}`)).toEqual(lines.map((line) => `:${line}`));
});
