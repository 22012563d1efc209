import { generatorsOfRuns } from '../../groups/generators.js';
import type { Setting } from '../invariance/setting.js';
import type { Symmetry } from '../problem.js';
import { claimOf, type GraphSpec } from './claim.js';
import { EdgeVariables } from './edge-variables.js';
import { GraphClass } from './graph-class.js';
import { graphViews } from './views.js';

export function generatorsOf(spec: GraphSpec): Symmetry[] {
  const { vertices, directed, partition = [vertices] } = claimOf(spec);
  const edges = new EdgeVariables(vertices, directed);
  return generatorsOfRuns(partition).map((points) => ({
    points,
    variables: Array.from(edges.tails.subarray(1), (tail, i) =>
      edges.variableOf(points[tail], points[edges.heads[i + 1]]),
    ),
  }));
}

export function settingOf(spec: GraphSpec): Setting {
  const background = new GraphClass(claimOf({ ...spec, formula: undefined }));
  const { edges } = background;
  return {
    objectVariables: edges.count,
    generators: generatorsOf(spec).map(({ variables }) => variables),
    background,
    edges: spec.directed ? undefined : Array.from(edges.tails.subarray(1), (tail, i) => [tail, edges.heads[i + 1]]),
    noun: 'graph',
    inWords(values) {
      const graph = graphViews(edges).decode(values);
      return `${graph.graph6} with the edges ${JSON.stringify(graph.edges)}`;
    },
  };
}
