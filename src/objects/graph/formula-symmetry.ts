import { provesSymmetry } from '../../symmetry/group-check.js';
import { generatorsOfRuns } from '../../symmetry/group-check-generators.js';
import { claimOf } from './claim.js';
import { graphViews } from './graph.js';
import { GraphClass } from './graph-class.js';
import type { GraphSpec } from './spec.js';

/** Tests the spec's formula on the graphs that meet its constraints. Throws an InputError where it is not symmetric. */
export function withSymmetryTested(spec: GraphSpec): GraphSpec {
  const { formula, ...claim } = claimOf(spec);
  if (formula === undefined) return spec;
  const background = new GraphClass(claim);
  const edges = background.edges;
  const generators = generatorsOfRuns(claim.partition ?? [claim.vertices]).map((images) =>
    Array.from({ length: edges.count }, (_, i) =>
      edges.variableOf(images[edges.tails[i + 1]], images[edges.heads[i + 1]]),
    ),
  );
  const inWords = (values: Uint8Array): string => {
    const graph = graphViews(edges).decode(values);
    return `${graph.graph6} with the edges ${JSON.stringify(graph.edges)}`;
  };
  const provedSymmetric = provesSymmetry(
    { formula, objectVariables: edges.count, generators, background },
    (model, relabelled) => `the graph ${inWords(model)} is a model, and its relabelling ${inWords(relabelled)} is not`,
  );
  return { ...spec, provedSymmetric };
}
