import { elementsOf, sizeOf } from '../basics/bit-sets.js';
import type { Minor } from './minor.js';
import { reduced } from './reduction.js';
import { isRepresentable } from './representation.js';

export function isGraphic(matroid: Minor): boolean {
  if (!isRepresentable(matroid, 2)) return false;
  const core = reduced(matroid);
  return hasTree(core.basis, fundamentalSets(core, core.basis));
}

export function isCographic(matroid: Minor): boolean {
  if (!isRepresentable(matroid, 2)) return false;
  const core = reduced(matroid);
  const cobasis = core.ground & ~core.basis;
  return hasTree(cobasis, fundamentalSets(core, cobasis));
}

/** For each element outside the basis or its complement: those inside with which it can be exchanged. */
function fundamentalSets(matroid: Minor, inside: number): number[] {
  return elementsOf(matroid.ground & ~inside).map((outer) =>
    elementsOf(inside).reduce(
      (set, inner) => (matroid.isBasis(matroid.basis ^ (1 << outer) ^ (1 << inner)) ? set | (1 << inner) : set),
      0,
    ),
  );
}

/**
 * Whether some tree on these edges has each set as a path: a binary matroid is graphic just if that holds of a basis and
 * its fundamental circuits. The tree grows by splitting a vertex, which is known by its edges, along a new edge.
 */
function hasTree(edges: number, paths: readonly number[], vertices = [0], placed = 0): boolean {
  if (placed === edges) return true;
  const edge = mostConstrained(edges & ~placed, placed, paths);
  return vertices.some((vertex, index) => {
    // One edge stays, since the two ends of the new edge are alike.
    const movable = vertex & (vertex - 1);
    for (let moved = movable; ; moved = (moved - 1) & movable) {
      const split = [...vertices, moved | edge];
      split[index] = (vertex ^ moved) | edge;
      if (paths.every((path) => isPath(path, split)) && hasTree(edges, paths, split, placed | edge)) return true;
      if (moved === 0) return false;
    }
  });
}

/** Within a tree, a set of edges with at most two ends is a path. */
function isPath(edges: number, vertices: readonly number[]): boolean {
  let ends = 0;
  for (const vertex of vertices) ends += sizeOf(vertex & edges) & 1;
  return ends <= 2;
}

/** The edge on the most paths that have begun. */
function mostConstrained(open: number, placed: number, paths: readonly number[]): number {
  const weightOf = (edge: number): number =>
    paths.filter((path) => (path & edge) !== 0 && (path & placed) !== 0).length;
  return elementsOf(open)
    .map((element) => 1 << element)
    .reduce((best, edge) => (weightOf(edge) > weightOf(best) ? edge : best));
}
