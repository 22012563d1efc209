import type { BoundedStage, Case, Objective, Problem } from '../../problem.js';
import type { GraphSpec } from '../claim.js';
import type { GraphClass } from '../graph-class.js';
import { type Listing, SmallerClasses } from './smaller-classes.js';

/** Adds to an objective of edges what the optima of the smaller classes tell. */
export function edgeObjective(plain: Objective, graphs: GraphClass, spec: GraphSpec, listing: Listing): Objective {
  const { claim } = graphs;
  const wantsEdges = claim.maximize !== undefined;
  const classes = new SmallerClasses(claim, wantsEdges, listing);

  function narrowed({ least, smaller = [], provesSmaller, anyLabelling }: BoundedStage): Problem {
    if (anyLabelling && (claim.formula === undefined || spec.provedSymmetric)) {
      const problem = listing(graphs);
      return { ...problem, cases: [{ ...problem.cases[0], install: (solver) => graphs.install(solver) }] };
    }
    const whole = classes.atLeast(claim, least, smaller);
    // Where all pairs can be wanted, there is nothing to prove.
    const lemmas = classes.claims
      .filter(({ vertices: size }) => provesSmaller && smaller[size] < classes.fullScore(size))
      .map((each) => ({ size: each.vertices, problem: classes.atLeast(each, smaller[each.vertices] + 1, smaller) }));
    const cases = lemmas.map(
      ({ size, problem }): Case => ({
        ...problem.cases[0],
        name: `${size} vertices`,
        parameters: { vertices: size },
        isLemma: true,
      }),
    );
    const variables = Math.max(whole.variables, ...lemmas.map(({ problem }) => problem.variables));
    return { ...whole, variables, cases: [...cases, ...whole.cases] };
  }

  return {
    ...plain,
    smaller: classes.claims.map((each) => ({ ...each, labelling: spec.labelling })),
    leastScore: wantsEdges ? graphs.fewestEdges : 0 - graphs.mostEdges,
    ceiling: (smaller) =>
      Math.min(wantsEdges ? graphs.mostEdges : 0 - graphs.fewestEdges, classes.averaged(claim.vertices, smaller)),
    narrowed,
  };
}
