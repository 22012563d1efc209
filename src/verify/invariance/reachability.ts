import { ABSENT, ConstraintSet } from './constraint-set.js';
import { CLAUSE, type Constraint, linkedParts, listAt, mix, type Relabelling } from './constraints.js';

/** The two ends of each undirected edge. Entry v − 1 is for variable v. */
export type Edges = readonly (readonly number[])[];

/** Its literals are all pairs within some vertices, and the true ones connect these. */
const CONNECTED = 'connected';
/** Stands for a variable that the part has as a constant. */
const TRUE = 0;

/** Replaces each part that reaches all vertices from one root, step by step, by what that says without a root. */
export function withConnectivity(constraints: readonly Constraint[], known: Relabelling, edges: Edges): Constraint[] {
  return linkedParts(constraints, known).flatMap((part) => {
    const inputs = new Set<number>();
    for (const { literals } of part) {
      for (const literal of literals) if (known[Math.abs(literal)] !== 0) inputs.add(Math.abs(literal));
    }
    const vertices = [...new Set([...inputs].flatMap((variable) => edges[variable - 1]))];
    const isComplete = vertices.length > 2 && 2 * inputs.size === vertices.length * (vertices.length - 1);
    if (!isComplete || part.length < vertices.length || part.some(({ kind }) => kind !== CLAUSE)) return part;
    const walk = new Walk(part, known, edges);
    const reaches = (root: number): boolean =>
      walk.reachesAll(
        root,
        vertices.filter((vertex) => vertex !== root),
      );
    return vertices.some(reaches) ? [{ kind: CONNECTED, literals: [...inputs], origin: part[0].origin }] : part;
  });
}

/**
 * Compares a part with this formula. within(v, 1) is the edge from the root, or implies it. via(w, v, t) implies
 * within(w, t) and the edge wv. within(v, t + 1) implies within(v, t) or some via(w, v, t), and at the last t it is true.
 * So a model has a path to each vertex. The part may also have the converses, and nothing else. With enough steps, a
 * connected graph then satisfies it: let within(v, t) say that v is at most t steps from the root.
 */
class Walk {
  private readonly clauses: ConstraintSet;
  /** By its two ends. */
  private readonly edges: number[][] = [];
  /** By a variable: those that imply it through a binary clause. */
  private readonly byConsequence = new Map<number, number[]>();
  /** By the hash of the positive literals of a clause with at most one negative: that one's variable, or TRUE. */
  private readonly bySupport = new Map<number, number>();

  constructor(
    part: readonly Constraint[],
    private readonly known: Relabelling,
    edges: Edges,
  ) {
    [this.clauses] = ConstraintSet.of(part, known.length);
    edges.forEach((ends, place) => {
      for (const [u, v] of [ends, ends.toReversed()]) {
        this.edges[u] ??= [];
        this.edges[u][v] = place + 1;
      }
    });
    for (const { literals } of part) {
      const positive = literals.filter((literal) => literal > 0);
      if (positive.length + 1 < literals.length) continue;
      const head = Math.abs(literals.find((literal) => literal < 0) ?? TRUE);
      if (positive.length > 1) this.bySupport.set(hashOf(positive), head);
      else if (head !== TRUE) listAt(this.byConsequence, positive[0]).push(head);
    }
  }

  reachesAll(root: number, others: readonly number[]): boolean {
    const { clauses, edges } = this;
    const [isUsed, isExplained] = [this.known.slice(), new Uint8Array(clauses.size)];
    const isNew = (variable: number): boolean => isUsed[variable]++ === 0;
    const has = (...clause: number[]): boolean => {
      const found = clauses.findClause(clause);
      if (found !== ABSENT) isExplained[found] = 1;
      return found !== ABSENT;
    };
    const mayHave = has;
    let within = others.map((v) => {
      const copies = this.byConsequence.get(edges[root][v]) ?? [];
      if (copies.length !== 1 || !isNew(copies[0]) || !has(-copies[0], edges[root][v])) return edges[root][v];
      mayHave(copies[0], -edges[root][v]);
      return copies[0];
    });
    for (let steps = 2; ; steps++) {
      const next: number[] = [];
      for (const [place, v] of others.entries()) {
        const support = [within[place]];
        for (const [from, w] of others.entries()) {
          if (w === v) continue;
          const via = this.byConsequence.get(within[from])?.find((each) => !isUsed[each] && has(-each, edges[w][v]));
          if (via === undefined || !isNew(via) || !has(-via, within[from])) return false;
          mayHave(via, -within[from], -edges[w][v]);
          support.push(via);
        }
        const reached = this.bySupport.get(hashOf(support));
        if (reached === undefined) return false;
        if (reached === TRUE ? !has(...support) : !isNew(reached) || !has(-reached, ...support)) return false;
        if (reached !== TRUE) for (const each of support) mayHave(reached, -each);
        next.push(reached);
      }
      within = next;
      if (!within.includes(TRUE)) continue;
      return steps >= others.length && within.every((each) => each === TRUE) && !isExplained.includes(0);
    }
  }
}

function hashOf(variables: readonly number[]): number {
  return variables.reduce((sum, variable) => sum + mix(variable), 0);
}
