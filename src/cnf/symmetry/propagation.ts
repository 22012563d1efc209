import { LITERALS, NO_CLAUSE } from '../../sat/arena.js';
import { IntVector } from '../../sat/int-vector.js';
import { FALSE, type Literal, negate, positive, TRUE, variableOf } from '../../sat/literal.js';
import type { Propagator } from '../../sat/propagator.js';
import type { Solver } from '../../sat/solver.js';
import { indexByVariable, type Symmetry } from './symmetry.js';

/** What the search has done to one symmetry. */
class Tracker {
  /** The decisions whose images are not true. With none, the symmetry is weakly active. */
  unmatchedDecisions = 0;
  /** The true literals that it moves, in the order of the trail, and their images. */
  readonly literals = new IntVector();
  readonly images = new IntVector();
  /** The images before this place are true. */
  matched = 0;
  /** Whether it waits in the queue of changed symmetries. */
  queued = false;

  constructor(readonly symmetry: Symmetry) {}
}

/** What one symmetry does to a variable's positive literal. */
interface Move {
  readonly tracker: Tracker;
  readonly image: Literal;
  readonly preimage: Literal;
}

const NO_MOVES: readonly Move[] = [];

/**
 * Symmetry Propagation (Devriendt, Bogaerts, Mears, De Cat and Denecker): where the image of a reason clause is unit or
 * false, it is learnt. Such an image follows from the formula, as the reason does, so every model survives. The solver
 * must hold no clause but the formula's and their consequences.
 */
export class SymmetryPropagator implements Propagator {
  readonly statistics = { activePropagations: 0, inactivePropagations: 0 };
  /** By variable. */
  private readonly moves: (Move[] | undefined)[];
  /** By literal: 1 where it is in the part of the trail that has been read. */
  private readonly seen: Uint8Array;
  private read = 0;
  /** The symmetries one of whose variables has changed since they last had nothing to say. */
  private readonly changed: Tracker[] = [];
  private readonly clause = new IntVector();

  constructor(
    private readonly solver: Solver,
    symmetries: readonly Symmetry[],
  ) {
    this.moves = Array.from({ length: solver.variables + 1 });
    this.seen = new Uint8Array(2 * solver.variables + 2);
    for (const symmetry of symmetries) {
      const tracker = new Tracker(symmetry);
      symmetry.images.forEach((literal, i) => {
        const variable = variableOf(literal);
        const preimage = positive(symmetry.support[i]) ^ (literal & 1);
        this.moves[variable] ??= [];
        this.moves[variable].push({ tracker, image: symmetry.image(positive(variable)), preimage });
      });
    }
  }

  /** Learns at most one clause, since unit propagation may then find the rest more cheaply. */
  propagate(): void {
    const { changed, solver } = this;
    while (this.read < solver.trail.size) this.note(solver.trail.literals[this.read++], 1);
    for (const tracker of changed) if (tracker.unmatchedDecisions === 0 && this.propagateActive(tracker)) return;
    while (changed.length > 0) {
      const tracker = changed[changed.length - 1];
      if (tracker.unmatchedDecisions > 0 && this.propagateInactive(tracker)) return;
      tracker.queued = false;
      changed.pop();
    }
  }

  backtrack(trailSize: number): void {
    while (this.read > trailSize) this.note(this.solver.trail.literals[--this.read], -1);
  }

  /** Takes note that a literal has joined the trail (1) or is leaving it (-1). */
  private note(literal: Literal, direction: 1 | -1): void {
    const seen = this.seen;
    const sign = literal & 1;
    const decided = this.isDecision(literal);
    seen[literal] = direction > 0 ? 1 : 0;
    for (const { tracker, image, preimage } of this.moves[variableOf(literal)] ?? NO_MOVES) {
      if (decided && seen[image ^ sign] === 0) tracker.unmatchedDecisions += direction;
      if (seen[preimage ^ sign] === 1 && this.isDecision(preimage)) tracker.unmatchedDecisions -= direction;
      if (direction > 0) {
        tracker.literals.push(literal);
        tracker.images.push(image ^ sign);
      } else {
        tracker.literals.size--;
        tracker.images.size--;
        tracker.matched = 0;
      }
      if (!tracker.queued) this.changed.push(tracker);
      tracker.queued = true;
    }
  }

  /** The variable must be assigned. */
  private isDecision(literal: Literal): boolean {
    const { levels, reasons } = this.solver.trail;
    return reasons[variableOf(literal)] === NO_CLAUSE && levels[variableOf(literal)] > 0;
  }

  /** The first literal whose image is not true was no decision, and all its causes have true images. */
  private propagateActive(tracker: Tracker): boolean {
    const { literals, images } = tracker;
    const values = this.solver.trail.values;
    while (tracker.matched < images.size && values[images.data[tracker.matched]] === TRUE) tracker.matched++;
    const learnt = tracker.matched < images.size && this.learnImage(tracker.symmetry, literals.data[tracker.matched]);
    if (learnt) this.statistics.activePropagations++;
    return learnt;
  }

  private propagateInactive({ symmetry, literals, images, matched }: Tracker): boolean {
    const values = this.solver.trail.values;
    for (let i = matched; i < literals.size; i++) {
      if (values[images.data[i]] === TRUE || this.isDecision(literals.data[i])) continue;
      if (!this.learnImage(symmetry, literals.data[i])) continue;
      this.statistics.inactivePropagations++;
      return true;
    }
    return false;
  }

  /** Adds the image of this implied literal's reason, if that is unit or false. */
  private learnImage(symmetry: Symmetry, literal: Literal): boolean {
    const { solver, clause } = this;
    const { values, levels } = solver.trail;
    clause.clear();
    if (levels[variableOf(literal)] === 0) {
      clause.push(symmetry.image(literal));
    } else {
      const reason = solver.reasons.of(variableOf(literal));
      const data = solver.arena.words.data;
      for (let i = reason + LITERALS, end = solver.arena.next(reason), open = 0; i < end; i++) {
        const image = symmetry.image(data[i]);
        if (values[image] === TRUE || (values[image] !== FALSE && ++open > 1)) return false;
        clause.push(image);
      }
    }
    solver.addForgettable(clause, 'image');
    return true;
  }
}

/**
 * A symmetry that negates a literal is inactive from the moment that literal is decided. So this puts first the
 * literals that cost the fewest symmetries, and otherwise keeps their order. Each symmetry is charged to the first
 * literal that it negates. A literal with only others' symmetries must wait for those, and goes last.
 */
export function leastInvertedFirst(literals: readonly Literal[], symmetries: readonly Symmetry[]): Literal[] {
  const movers = indexByVariable(symmetries);
  const charged = new Set<number>();
  const costed = literals.map((literal) => {
    const inverting =
      movers.get(variableOf(literal))?.filter((i) => symmetries[i].image(literal) === negate(literal)) ?? [];
    const before = charged.size;
    for (const i of inverting) charged.add(i);
    return { literal, cost: inverting.length === 0 ? 0 : charged.size - before || symmetries.length + 1 };
  });
  return costed.sort((a, b) => a.cost - b.cost).map(({ literal }) => literal);
}
