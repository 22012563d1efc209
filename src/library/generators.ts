import { EdgeVariables } from '../objects/graph/edge-variables.js';
import type { GraphSpec } from '../objects/graph/spec.js';
import type { MatroidSpec } from '../objects/matroid/spec.js';
import { elementsOf, SetVariables } from '../objects/matroid/subsets.js';
import type { Spec } from '../objects/problem.js';
import { range, symmetricGenerators } from './combinatorics.js';
import type { CustomFamily } from './description.js';

/** Generators of a family's group. Each lists the images of the object variables 1, 2, ... */
export function generatorsOf(family: Spec): readonly (readonly number[])[] {
  if (family.kind === 'custom') return (family as CustomFamily).generators;
  return family.kind === 'matroids' ? onSets(family as MatroidSpec) : onEdges(family as GraphSpec);
}

function onSets({ elements, rank }: MatroidSpec): number[][] {
  const sets = new SetVariables(elements, rank, rank);
  return symmetricGenerators(elements).map((images) =>
    Array.from(sets.ofSize(rank), (set) =>
      sets.variableOf(elementsOf(set).reduce((image, e) => image | (1 << images[e]), 0)),
    ),
  );
}

function onEdges({ vertices, directed = false, partition = [vertices] }: GraphSpec): number[][] {
  const edges = new EdgeVariables(vertices, directed);
  return partition.flatMap((size, index) => {
    const first = partition.slice(0, index).reduce((sum, each) => sum + each, 0);
    return symmetricGenerators(size).map((images) => {
      const imageOf = (vertex: number): number => first + (images[vertex - first] ?? vertex - first);
      return range(edges.count).map((i) => edges.variableOf(imageOf(edges.tails[i + 1]), imageOf(edges.heads[i + 1])));
    });
  });
}
