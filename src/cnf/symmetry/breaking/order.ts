import { type Literal, negative, positive, variableOf } from '../../../sat/literal.js';
import type { Clauses } from '../detection/clause-table.js';
import { countPartners } from '../detection/occurrences.js';
import { indexByVariable, listAt, type Symmetry } from '../symmetry.js';
import type { Interchange } from './interchange.js';

const UNRANKED = -1;

/**
 * The one order behind all breaking clauses: of each class of assignments, they keep the one whose values along these
 * literals are lexicographically greatest. Any order is sound. The choice decides only how much they cut off.
 */
export class Order {
  readonly literals: Literal[] = [];
  /** By variable. */
  private readonly ranks: Int32Array;

  constructor(private readonly clauses: Clauses) {
    this.ranks = new Int32Array(clauses.variables + 1).fill(UNRANKED);
  }

  has(variable: number): boolean {
    return this.ranks[variable] !== UNRANKED;
  }

  /** The variable must be in the order. */
  rankOf(variable: number): number {
    return this.ranks[variable];
  }

  /** Appends the variable's rarer literal, which in most encodings is the one that says that something is chosen. */
  append(variable: number): void {
    const { frequencies } = this.clauses;
    this.appendLiteral(
      frequencies[negative(variable)] < frequencies[positive(variable)] ? negative(variable) : positive(variable),
    );
  }

  /**
   * Appends the variables that these objects move, so that the earlier object always comes first: a matrix column by
   * column, a graph by the rows of its adjacency matrix. Each column runs along the first set of objects that moves it.
   * `isSkipped` is by variable, and marks whole orbits.
   */
  appendInterchanged(interchanges: readonly Interchange[], isSkipped: Uint8Array): void {
    if (interchanges.length === 0) return;
    const placed = interchanges.flatMap(({ swaps }, set) => swaps.map((swap, index) => ({ swap, set, index })));
    const movers = indexByVariable(placed.map(({ swap }) => swap));
    const moversOf = (variable: number): typeof placed => (movers.get(variable) as number[]).map((i) => placed[i]);
    const lastOfEachSet = (variable: number): typeof placed =>
      moversOf(variable).filter(({ set }, i, all) => all[i + 1]?.set !== set);
    const finishColumn = (): void => {
      for (let size = 0; size < this.literals.length; ) {
        size = this.literals.length;
        const last = this.literals[size - 1];
        this.appendLiteral(lastOfEachSet(variableOf(last))[0].swap.image(last));
      }
    };

    // An orbit starts at the variable of the first objects, and orbits that more sets move are more telling. So are
    // those in more binary clauses, since what breaking fixes there propagates.
    const partners = countPartners(this.clauses);
    const corners = Array.from(movers.keys(), (variable) => {
      const lasts = lastOfEachSet(variable);
      const implications = partners[positive(variable)] + partners[negative(variable)];
      return { variable, sets: lasts.length, implications, height: lasts.reduce((sum, { index }) => sum + index, 0) };
    });
    corners.sort(
      (a, b) => b.sets - a.sets || b.implications - a.implications || a.height - b.height || a.variable - b.variable,
    );
    for (const { variable } of corners) {
      if (this.has(variable) || isSkipped[variable] === 1) continue;
      let visited = this.literals.length;
      this.append(variable);
      for (finishColumn(); visited < this.literals.length; visited++) {
        const literal = this.literals[visited];
        for (const { swap } of moversOf(variableOf(literal)))
          if (this.appendLiteral(swap.image(literal))) finishColumn();
      }
    }
  }

  /** The ranks of the literals that a symmetry moves, ascending. */
  ranksOf({ support }: Symmetry): Int32Array {
    return support.map((variable) => this.rankOf(variable)).sort();
  }

  /** The symmetries by the rank of the first literal that each moves. */
  byFirstMoved(symmetries: readonly Symmetry[]): Map<number, Symmetry[]> {
    const groups = new Map<number, Symmetry[]>();
    for (const symmetry of symmetries) listAt(groups, this.firstRankOf(symmetry.support)).push(symmetry);
    return groups;
  }

  firstRankOf(variables: ArrayLike<number>): number {
    let first = this.literals.length;
    for (let i = 0; i < variables.length; i++) first = Math.min(first, this.rankOf(variables[i]));
    return first;
  }

  /** Returns false, and does nothing, if its variable has a place already. */
  private appendLiteral(literal: Literal): boolean {
    if (this.has(variableOf(literal))) return false;
    this.ranks[variableOf(literal)] = this.literals.push(literal) - 1;
    return true;
  }
}
