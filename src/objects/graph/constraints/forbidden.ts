import { elementsOf } from '../../../basics/bit-sets.js';
import type { ClauseSink } from '../../../encode/clause-sink.js';
import { isNegative, negate, variableOf } from '../../../sat/literal.js';
import type { Propagator } from '../../../sat/propagator.js';
import type { EdgeVariables } from '../edge-variables.js';
import { Pairs, type PartialGraph } from '../partial-graph.js';
import { MOST_VERTICES } from '../vertex-set.js';
import type { Pattern } from './pattern.js';
import { type Host, hostOf, PatternSearch } from './pattern-search.js';

const takeFirst = (): boolean => true;

/** A pattern, forbidden either by a clause for each copy or by a propagator. */
export class Forbidden {
  /** The number of clauses that `addClauses` writes. */
  readonly copies: number;
  private readonly search: PatternSearch;
  /** For a new edge and for a new non-edge: the searches that start with such a pair. */
  private anchored: PatternSearch[][] | undefined;

  constructor(
    readonly pattern: Pattern,
    private readonly variables: EdgeVariables,
  ) {
    this.search = new PatternSearch(pattern, []).skipAutomorphisms();
    let placements = 1;
    for (let depth = 0; depth < pattern.size; depth++) placements *= variables.vertices - depth;
    this.copies = Math.round(placements / this.search.symmetry);
  }

  addClauses(sink: ClauseSink): void {
    const { search, variables, pattern } = this;
    const anything = new Pairs(false);
    anything.from.fill(-1, 0, MOST_VERTICES);
    search.finds(hostOf({ edges: anything, nonEdges: anything }), variables.vertices, 0, () => {
      sink.addClause(search.clause(variables), pattern.rule);
      return false;
    });
  }

  /** The pattern must have a pair with a value. */
  propagator(graph: PartialGraph): Propagator {
    this.anchored ??= [this.pattern.edges, this.pattern.nonEdges].map((pairs) => this.searchesFrom(pairs));
    return new CopyFinder(graph, this.anchored);
  }

  private searchesFrom(pairs: Pairs): PatternSearch[] {
    const distinct = new Map<string, PatternSearch>();
    for (let from = 0; from < this.pattern.size; from++) {
      for (const to of elementsOf(pairs.from[from])) {
        const search = new PatternSearch(this.pattern, [from, to]);
        distinct.set(JSON.stringify(search.links), search);
      }
    }
    return [...distinct.values()].map((search) => search.skipAutomorphisms());
  }
}

/** Looks for a copy through each pair that gets a value. */
class CopyFinder implements Propagator {
  private readonly host: Host;
  /** No copy lies within the trail up to here. */
  private cleared = 0;

  constructor(
    private readonly graph: PartialGraph,
    private readonly anchored: readonly PatternSearch[][],
  ) {
    this.host = hostOf(graph);
  }

  propagate(): void {
    const { solver, variables, vertices, witness } = this.graph;
    for (; this.cleared < solver.trail.size; this.cleared++) {
      const literal = solver.trail.literals[this.cleared];
      if (variableOf(literal) > variables.count) continue;
      for (const search of this.anchored[isNegative(literal) ? 1 : 0]) {
        search.images[0] = variables.tails[variableOf(literal)];
        search.images[1] = variables.heads[variableOf(literal)];
        if (!search.finds(this.host, vertices, 2, takeFirst)) continue;
        for (const denial of search.clause(variables)) witness.fact(negate(denial));
        witness.add(search.pattern.rule);
        return;
      }
    }
  }

  backtrack(trailSize: number): void {
    if (this.cleared > trailSize) this.cleared = trailSize;
  }
}
