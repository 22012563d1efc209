import { generatorsOfRuns } from '../../groups/generators.js';
import { provesSymmetry } from '../invariance/check.js';
import type { GraphSpec } from './claim.js';
import { claimOf } from './claim.js';
import { EdgeVariables } from './edge-variables.js';
import { GraphClass } from './graph-class.js';
import { graphViews } from './views.js';

export function generatorsOf(spec: GraphSpec): number[][] {
  const { vertices, directed, partition = [vertices] } = claimOf(spec);
  const edges = new EdgeVariables(vertices, directed);
  return generatorsOfRuns(partition).map((images) =>
    Array.from(edges.tails.subarray(1), (tail, i) => edges.variableOf(images[tail], images[edges.heads[i + 1]])),
  );
}

export function withSymmetryTested(spec: GraphSpec): GraphSpec {
  const { formula, ...claim } = claimOf(spec);
  if (formula === undefined) return spec;
  const background = new GraphClass(claim);
  const edges = background.edges;
  const inWords = (values: Uint8Array): string => {
    const graph = graphViews(edges).decode(values);
    return `${graph.graph6} with the edges ${JSON.stringify(graph.edges)}`;
  };
  const provedSymmetric = provesSymmetry(
    { formula, objectVariables: edges.count, generators: generatorsOf(spec), background },
    (model, relabelled) => `the graph ${inWords(model)} is a model, and its relabelling ${inWords(relabelled)} is not`,
  );
  return { ...spec, provedSymmetric };
}
