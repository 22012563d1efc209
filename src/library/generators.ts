import { EdgeVariables } from '../objects/graph/edge-variables.js';
import type { GraphSpec } from '../objects/graph/spec.js';
import type { MatroidSpec } from '../objects/matroid/spec.js';
import { elementsOf, SetVariables } from '../objects/matroid/subsets.js';
import type { Spec } from '../objects/problem.js';
import { generatorsOfRuns } from '../symmetry/group-check-generators.js';
import type { CustomFamily } from './description.js';

/** Generators of a family's group. Each lists the images of the object variables 1, 2, ... */
export function generatorsOf(family: Spec): readonly (readonly number[])[] {
  if (family.kind === 'custom') return (family as CustomFamily).generators;
  if (family.kind === 'matroids') {
    const { elements, rank } = family as MatroidSpec;
    const sets = new SetVariables(elements, rank, rank);
    const members = Array.from(sets.ofSize(rank), elementsOf);
    return generatorsOfRuns([elements]).map((images) =>
      members.map((set) => sets.variableOf(set.reduce((image, element) => image | (1 << images[element]), 0))),
    );
  }
  const { vertices, directed = false, partition = [vertices] } = family as GraphSpec;
  const edges = new EdgeVariables(vertices, directed);
  return generatorsOfRuns(partition).map((images) =>
    Array.from(edges.tails.subarray(1), (tail, i) => edges.variableOf(images[tail], images[edges.heads[i + 1]])),
  );
}
