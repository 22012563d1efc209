import type { Task } from '../../../basics/task.js';
import type { Cnf } from '../../../formats/cnf.js';
import { Orbits } from '../../../groups/orbits.js';
import { type Literal, NO_LITERAL, negate, positive, variableOf } from '../../../sat/literal.js';
import { CnfBuilder } from '../../cnf-builder.js';
import type { Symmetry } from '../symmetry.js';
import type { Order } from './order.js';
import type { Plan } from './plan.js';

/** Auxiliary variables for one generator. Later positions cut off ever less, at the same cost. */
export const DEFAULT_LEX_LIMIT = 50;
/** For one literal. Without a limit, a long chain of large orbits would give millions. */
const MOST_BINARY_CLAUSES = 200;

/** The lex-leader constraint of one symmetry. */
export interface LexLeader {
  readonly symmetry: Symmetry;
  /** The literals that are compared with their images, in order. */
  readonly positions: readonly Literal[];
  /** For each position but the last, the literal that a tie up to there makes true. */
  readonly ties: readonly Literal[];
}

/** Clauses of the stabiliser chain: each of `others` implies the literal. Its own negation among them makes it a unit. */
export interface ChainLink {
  readonly literal: Literal;
  readonly others: readonly Literal[];
}

export interface LexBreaking {
  readonly cnf: Cnf;
  readonly leaders: readonly LexLeader[];
  /** From the last literal of the order to the first. */
  readonly links: readonly ChainLink[];
  /** How many clauses were added of each kind. */
  readonly added: { readonly interchange: number; readonly chain: number; readonly lexLeader: number };
}

/**
 * Adds breaking clauses as BreakID does. Each says, of some symmetry, that an assignment is not below its image along
 * the plan's order. So all hold together for the greatest assignment of each class.
 */
export function* addLexClauses(cnf: Cnf, plan: Plan, lexLimit: number): Task<LexBreaking> {
  const out = new CnfBuilder(cnf);
  const leaders: LexLeader[] = [];
  function* addAll(symmetries: readonly Symmetry[], limit: number): Task<number> {
    const before = out.clauseCount;
    for (const symmetry of symmetries) {
      leaders.push(addLexLeader(out, symmetry, plan.order, limit));
      yield;
    }
    return out.clauseCount - before;
  }
  const swaps = plan.interchanges.flatMap((interchange) => interchange.swaps);
  const interchange = yield* addAll(swaps, Number.POSITIVE_INFINITY);
  const lexLeader = yield* addAll(plan.others, lexLimit);
  const links = chainLinks(plan);
  for (const { literal, others } of links)
    for (const other of others) out.addShort(literal, other === negate(literal) ? NO_LITERAL : negate(other));
  const chain = links.reduce((sum, { others }) => sum + others.length, 0);
  return { cnf: out.build(), leaders, links, added: { interchange, chain, lexLeader } };
}

/** Three clauses a position. An auxiliary variable is forced true while the assignment and its image are tied. */
function addLexLeader(out: CnfBuilder, symmetry: Symmetry, order: Order, limit: number): LexLeader {
  const positions = tellingPositions(symmetry, order, limit + 1);
  const ties: Literal[] = [];
  let unlessTied = NO_LITERAL;
  for (let i = 0; i < positions.length; i++) {
    const literal = positions[i];
    const notImage = negate(symmetry.image(literal));
    out.addShort(unlessTied, literal, notImage === literal ? NO_LITERAL : notImage);
    if (i === positions.length - 1) break;
    const tied = out.freshLiteral();
    out.addShort(unlessTied, literal, tied);
    out.addShort(unlessTied, notImage, tied);
    unlessTied = negate(tied);
    ties.push(tied);
  }
  return { symmetry, positions, ties };
}

/**
 * The moved literals in order, less those that cannot decide the comparison. Ties on the rest of a cycle force a tie at
 * its last literal. If the cycle negates, they rule one out, and the comparison ends there.
 */
function tellingPositions(symmetry: Symmetry, order: Order, most: number): Literal[] {
  const first = order.literals[order.firstRankOf(symmetry.support)];
  if (symmetry.image(first) === negate(first)) return [first];
  const positions: Literal[] = [];
  // By variable passed: the first literal after its positive one, along its cycle, that had not been passed before it.
  const shortcuts = new Map<number, Literal>();
  for (const rank of order.ranksOf(symmetry)) {
    const literal = order.literals[rank];
    let later = symmetry.image(literal);
    while (order.rankOf(variableOf(later)) < rank) later = (shortcuts.get(variableOf(later)) as Literal) ^ (later & 1);
    shortcuts.set(variableOf(literal), later ^ (literal & 1));
    if (later !== literal) positions.push(literal);
    if (later === negate(literal) || positions.length === most) break;
  }
  return positions;
}

/**
 * The generators that fix all literals before x generate symmetries whose first position is x. So each literal in its
 * orbit under them implies x.
 */
function chainLinks({ others, cycleCount, order }: Plan): ChainLink[] {
  const links: ChainLink[] = [];
  const pointOf = (literal: Literal): number => {
    const rank = order.rankOf(variableOf(literal));
    return 2 * rank + (literal ^ order.literals[rank]);
  };
  const orbits = new Orbits(2 * order.literals.length);
  const byFirstMoved = order.byFirstMoved(others.slice(0, others.length - cycleCount));
  for (const [rank, generators] of [...byFirstMoved].sort((a, b) => b[0] - a[0])) {
    for (const { support, images } of generators) {
      support.forEach((variable, i) => {
        orbits.join(pointOf(positive(variable)), pointOf(images[i]));
        orbits.join(pointOf(positive(variable)) ^ 1, pointOf(images[i]) ^ 1);
      });
    }
    const literal = order.literals[rank];
    // The lex-leader clauses of the generators have these already.
    const covered = new Set(generators.map((generator) => generator.image(literal)));
    const negates = orbits.representative(2 * rank) === orbits.representative(2 * rank + 1);
    const points = negates ? [2 * rank + 1] : orbits.companions(2 * rank, MOST_BINARY_CLAUSES);
    const implying = points
      .map((point) => order.literals[point >> 1] ^ (point & 1))
      .filter((other) => !covered.has(other));
    if (implying.length > 0) links.push({ literal, others: implying });
  }
  return links;
}
