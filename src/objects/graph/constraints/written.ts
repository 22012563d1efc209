import { binomial, range, subsets } from '../../../basics/combinatorics.js';
import type { FormulaBuilder } from '../../../encode/formula-builder.js';
import type { GraphClaim } from '../claim.js';
import type { EdgeVariables } from '../edge-variables.js';

/** A constraint that the search propagates, written out for other solvers. */
export interface WrittenConstraint {
  /** At least the number of clauses. */
  readonly clauseBound: number;
  write(builder: FormulaBuilder): void;
}

/** All but the edge count, the forbidden patterns and those that only a search can write. The claim must not be `impossible`. */
export function writtenConstraints(claim: GraphClaim, edges: EdgeVariables): WrittenConstraint[] {
  const n = claim.vertices;
  const { minDegree = 0, maxDegree = n, maxChromatic = n } = claim;
  const { connectivity = claim.connected ? 1 : 0 } = claim;
  const edgesAt = (vertex: number): number[] => others(n, vertex).map((other) => edges.variableOf(vertex, other));
  return [
    ...(claim.directed ? [] : range(n).map((vertex) => counted(edgesAt(vertex), minDegree, maxDegree))),
    ...(connectivity > 0 && n > 1 ? [connected(edges, connectivity)] : []),
    ...(maxChromatic < n ? [coloured(edges, maxChromatic)] : []),
    ...(claim.maximalTriangleFree || claim.diameter2Critical ? [diameterTwo(edges, claim.diameter2Critical)] : []),
  ];
}

function others(size: number, ...excepted: number[]): number[] {
  return range(size).filter((vertex) => !excepted.includes(vertex));
}

function counted(literals: number[], least: number, most: number): WrittenConstraint {
  return { clauseBound: 4 * literals.length ** 2 + 2, write: (builder) => builder.between(literals, least, most) };
}

/** Without any `least` − 1 vertices, the first of the rest reaches all others in as many steps as there are others. */
function connected(edges: EdgeVariables, least: number): WrittenConstraint {
  const size = edges.vertices - least + 1;

  function writeReach(builder: FormulaBuilder, [root, ...rest]: number[]): void {
    const joined = (a: number, b: number): number[] => [...new Set([edges.variableOf(a, b), edges.variableOf(b, a)])];
    let reached = rest.map((vertex) => builder.or(joined(root, vertex)));
    for (let steps = 1; steps < rest.length; steps++) {
      const before = reached;
      reached = rest.map((vertex, at) => {
        const ways = rest.flatMap((last, i) => (i === at ? [] : joined(last, vertex).map((edge) => [before[i], edge])));
        return builder.or([before[at], ...ways.map((way) => builder.and(way))]);
      });
    }
    for (const literal of reached) builder.addClause([literal]);
  }

  return {
    clauseBound: binomial(edges.vertices, least - 1) * (edges.directed ? 8 : 4) * size ** 3,
    write(builder) {
      for (const kept of subsets(range(edges.vertices), size)) writeReach(builder, kept);
    },
  };
}

function coloured(edges: EdgeVariables, colours: number): WrittenConstraint {
  return {
    clauseBound: edges.vertices + colours * edges.count,
    write(builder) {
      const has = range(edges.vertices).map(() => range(colours).map(() => builder.fresh()));
      for (const choices of has) builder.addClause(choices);
      for (let edge = 1; edge <= edges.count; edge++) {
        for (const colour of range(colours)) {
          builder.addClause([-edge, -has[edges.tails[edge]][colour], -has[edges.heads[edge]][colour]]);
        }
      }
    },
  };
}

/** Each pair has a route: an edge, or a common neighbour. If `critical`, each edge is on the only route of some pair. */
function diameterTwo(edges: EdgeVariables, critical = false): WrittenConstraint {
  const n = edges.vertices;
  return {
    clauseBound: edges.count * (critical ? n + 6 : 4) * (n + 1),
    write(builder) {
      const needed = range(edges.count + 1).map((edge) => [-edge]);
      for (let pair = 1; pair <= edges.count; pair++) {
        const ends = [edges.tails[pair], edges.heads[pair]];
        const detours = others(n, ...ends).map((middle) => ends.map((end) => edges.variableOf(end, middle)));
        const routes = [[pair], ...detours];
        const exists = routes.map((route) => builder.and(route));
        builder.addClause(exists);
        for (const [index, route] of critical ? routes.entries() : []) {
          const only = builder.and(exists.map((literal, other) => (other === index ? literal : -literal)));
          for (const edge of route) needed[edge].push(only);
        }
      }
      if (critical) for (const clause of needed.slice(1)) builder.addClause(clause);
    },
  };
}
