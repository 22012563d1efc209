import type { Viz } from '@viz-js/viz';
import { parseGraph6 } from '../formats/graph6.js';
import { InputError } from '../formats/input-error.js';
import { type BasisList, looksLikeRevlex, type MatroidSize } from '../formats/revlex.js';
import { flatsByRank } from './flats.js';
import { drawGraph } from './graph.js';
import { at, type InputLine, readLines, readMatroids } from './input.js';
import { drawLattice } from './lattice.js';
import { drawPointsAndLines } from './point-line.js';
import { type Picture, sheet } from './svg.js';

export const MOST_PICTURES = 500;

export interface DrawOptions extends Partial<MatroidSize> {
  readonly columns?: number;
  /** Draw only this many lines. */
  readonly limit?: number;
  /** Draw lattices of flats in low ranks too. */
  readonly lattice?: boolean;
}

/** An SVG sheet of the files' lines. `complete` is false if the limit left some out. */
export async function drawFiles(
  paths: readonly string[],
  options: DrawOptions,
): Promise<{ svg: string; complete: boolean }> {
  const most = options.limit ?? MOST_PICTURES;
  const read = await readLines(paths, most + 1);
  if (read.length === 0) throw new InputError('there is nothing to draw: the input has no lines');
  if (read.length > most && options.limit === undefined) {
    throw new InputError(`a sheet holds at most ${most} pictures, and the input has more: --limit K draws the first K`);
  }
  const lines = read.slice(0, most);
  const matroids = matroidsAmong(lines, options);
  const graphs = lines.map((line) => (matroids.has(line) ? undefined : at(line, () => parseGraph6(line.text))));
  const viz = matroids.size < lines.length ? await (await import('@viz-js/viz')).instance() : undefined;
  const panels = lines.map((line, index) => {
    const graph = graphs[index];
    const draw = (): Picture =>
      graph ? drawGraph(viz as Viz, graph) : drawMatroid(matroids.get(line) as BasisList, options);
    return { ...at(line, draw), caption: line.text.replace(/^>>\w+<</, '') };
  });
  return { svg: sheet(panels, options.columns), complete: read.length <= most };
}

function matroidsAmong(lines: readonly InputLine[], { elements, rank }: DrawOptions): Map<InputLine, BasisList> {
  const revlex = lines.filter(({ text }) => looksLikeRevlex(text));
  const matroids = new Map<InputLine, BasisList>();
  for (const length of new Set(revlex.map(({ text }) => text.length))) {
    const alike = revlex.filter(({ text }) => text.length === length);
    for (const [index, matroid] of readMatroids(alike, { elements, rank }).entries())
      matroids.set(alike[index], matroid);
  }
  return matroids;
}

function drawMatroid(matroid: BasisList, { lattice }: DrawOptions): Picture {
  const levels = flatsByRank(matroid);
  return lattice || matroid.rank > 3 ? drawLattice(levels, matroid.elements) : drawPointsAndLines(levels);
}
