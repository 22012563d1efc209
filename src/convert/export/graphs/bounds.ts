import type { GraphClaim } from '../../../verify/families/graphs/claim.js';
import type { GraphVariables } from '../../../verify/families/graphs/variables.js';
import type { Threshold } from '../../../verify/symmetry/formula.js';
import { atLeast, atMost, type Block, type Clause } from '../constraints.js';
import type { Steps } from '../steps.js';
import { range } from '../subsets.js';

/** A bound on one side: its blocks are empty where the claim has none. */
interface Side {
  readonly edges: Block;
  readonly degrees: Block;
}

/** Bounds on edges and degrees, as inequalities. A sequential counter would not be symmetric. */
export class Bounds {
  readonly blocks: readonly Block[];
  private readonly lower: Side;
  private readonly upper: Side;
  private readonly minDegree: number;

  constructor(
    private readonly claim: GraphClaim,
    private readonly variables: GraphVariables,
  ) {
    const { minEdges, maxEdges, maxDegree, connectivity = 0 } = claim;
    const pairs = [range(1, variables.pairs.length + 1)];
    const stars = variables.ofPair.map((row, vertex) => row.toSpliced(vertex, 1));
    const edges = claim.directed ? 'arcs' : 'edges';
    const isImplied = connectivity > (claim.minDegree ?? 0);
    const minDegree = isImplied ? connectivity : claim.minDegree;
    const because = isImplied ? `, as in any ${connectivity}-connected graph` : '';
    this.minDegree = minDegree ?? 0;
    this.lower = {
      edges: bound('minEdges', `There are at least ${minEdges} ${edges}`, atLeast, minEdges, pairs),
      degrees: bound('minDegree', `Each degree is at least ${minDegree}${because}`, atLeast, minDegree, stars),
    };
    this.upper = {
      edges: bound('maxEdges', `There are at most ${maxEdges} ${edges}`, atMost, maxEdges, pairs),
      degrees: bound('maxDegree', `Each degree is at most ${maxDegree}`, atMost, maxDegree, stars),
    };
    this.blocks = [this.lower.edges, this.upper.edges, this.lower.degrees, this.upper.degrees];
  }

  /** For a variable of the certificate's counter. */
  thresholdOf(variable: number): Threshold | undefined {
    const { counters, pairs, sign } = this.variables;
    const counter = counters[variable - pairs.length - 1];
    return counter && { least: counter[1], inputs: range(1, counter[0] + 1).map((pair) => sign * pair) };
  }

  /** A `counter` premise of one literal bounds the total. */
  deriveCounter(steps: Steps, clause: Clause): number {
    if (clause.length > 1) return steps.unfold(clause);
    const side = this.variables.sign * clause[0] > 0 ? this.lower : this.upper;
    return steps.unfold(clause, steps.firstIdOf(side.edges));
  }

  /** A `counting` premise: the best lower bound on the edges is above the best upper one, or above all pairs. */
  deriveCounting(steps: Steps, clause: Clause): number {
    const { vertices: n, minEdges = 0, maxEdges = Infinity, maxDegree = Infinity } = this.claim;
    const best = ({ edges, degrees }: Side, isByDegrees: boolean): number => {
      const first = steps.firstIdOf(isByDegrees ? degrees : edges);
      return isByDegrees ? steps.sum(range(first, first + n), 2) : first;
    };
    const least = Math.ceil((n * this.minDegree) / 2);
    const most = n === 0 ? Infinity : Math.floor((n * maxDegree) / 2);
    const bounds = [best(this.lower, least > minEdges)];
    if (Math.min(most, maxEdges) < this.variables.pairs.length) bounds.push(best(this.upper, most < maxEdges));
    return steps.rup(clause, [steps.sum(bounds)]);
  }
}

function bound(
  field: string,
  says: string,
  inequality: typeof atLeast,
  limit: number | undefined,
  sums: number[][],
): Block {
  const constraints = limit === undefined ? [] : sums.map((literals) => inequality(limit, literals));
  return { field, says, size: constraints.length, width: sums[0]?.length ?? 0, constraints: () => constraints };
}
