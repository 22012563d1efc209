import { clausesOf } from '../../formats/cnf.js';
import type { IntList } from '../../verify/drat/int-list.js';
import { LratChecker } from '../../verify/lrat/checker.js';
import { BinaryLratParser, type LratSink } from '../../verify/lrat/parser.js';
import type { PartFiles } from '../../verify/part-files.js';
import { ReasonReader } from '../../verify/reasons.js';
import { type Clause, mapLiteral } from './constraints.js';
import type { Dominance } from './dominance.js';
import { refuse } from './encoding.js';
import type { PlainClaim } from './plain-claim.js';
import { type DefinitionIds, type Steps, TAUTOLOGY } from './steps.js';

/** What the parts of one proof share. */
export interface ProofContext {
  readonly claim: PlainClaim;
  readonly steps: Steps;
  readonly dominance: Dominance;
  /** By part: the number of its negated cube. */
  readonly refuted: ReadonlyMap<string, number>;
}

/** Derives a part's negated cube from its LRAT refutation. One variable says that the cube holds, and guards each lemma. */
export class PartProof implements LratSink {
  /** By the number of a clause in the part: its number in the proof. */
  private readonly ids = new Map<number, number>();
  /** The constraints that are to be deleted. */
  private readonly temporary = new Set<number>();
  private readonly cube: Clause;
  private readonly selector: number;
  private readonly selection: DefinitionIds | undefined;
  private readonly checker: LratChecker;
  private emptyClause: number | undefined;

  /** The part must be verified, and those that it uses refuted. */
  constructor(
    private readonly context: ProofContext,
    private readonly files: PartFiles,
  ) {
    const { claim, steps } = context;
    this.selector = Math.max(claim.variables, claim.family.variables) + 1;
    this.cube = this.clearOfSelector(files.part.cube);
    if (this.cube.length > 0) {
      this.selection = steps.define(this.selector, { least: this.cube.length, inputs: this.cube });
      for (const id of this.selection) this.temporary.add(id);
    }
    const formula = files.readFormula();
    const reasons = new ReasonReader(files.read('reasons'), []);
    for (const literals of clausesOf(formula)) {
      reasons.next();
      const id = this.premise([...new Set(literals)], reasons);
      this.ids.set(this.ids.size + 1, id);
      if (literals.length === 0) this.emptyClause = id;
    }
    this.checker = new LratChecker(formula);
  }

  /** Returns the number of the negated cube, which is the latest constraint. */
  refute(): number {
    const { steps } = this.context;
    this.files.readProof('proof.lrat', new BinaryLratParser(this));
    const hints = [this.emptyClause as number, this.selection?.[1] ?? TAUTOLOGY];
    const id = steps.rup(
      this.cube.map((literal) => -literal),
      hints,
    );
    steps.delete([...this.temporary]);
    return id;
  }

  lemma(number: number, literals: IntList, hints: IntList): void {
    if (this.emptyClause !== undefined) return;
    this.checker.lemma(number, literals, hints);
    if (this.checker.ratSteps > 0) {
      refuse(`the proof of part ${this.files.part.id} has a RAT step, which need not hold for the whole formula`);
    }
    const clause = this.clearOfSelector(literals.view());
    if (this.selection !== undefined) clause.push(-this.selector);
    // Hints after the conflict may name anything.
    const id = this.context.steps.rup(
      clause,
      Array.from(hints.view(), (hint) => this.ids.get(hint) ?? TAUTOLOGY),
    );
    this.ids.set(number, id);
    if (id !== TAUTOLOGY) this.temporary.add(id);
    if (literals.size === 0) this.emptyClause = id;
  }

  deletion(numbers: IntList): void {
    if (this.emptyClause !== undefined) return;
    this.checker.deletion(numbers);
    const deleted: number[] = [];
    for (const number of numbers.view()) {
      const id = this.ids.get(number) ?? TAUTOLOGY;
      this.ids.delete(number);
      // Each literal of the cube rests on the same constraint.
      if (id !== this.selection?.[0] && this.temporary.delete(id)) deleted.push(id);
    }
    this.context.steps.delete(deleted);
  }

  private premise(clause: Clause, reason: ReasonReader): number {
    const { claim, steps, dominance, refuted } = this.context;
    if (reason.rule === 'cube') return (this.selection as DefinitionIds)[0];
    if (reason.rule === 'part') return refuted.get(reason.text()) as number;
    const known = steps.idOf(clause);
    if (known !== undefined) return known;
    if (reason.rule === 'lex') return dominance.derive(clause, reason.integers());
    const id = reason.rule === 'formula' ? steps.unfold(clause) : claim.encoding.derive(steps, reason.rule, clause);
    if (steps.idOf(clause) === undefined) this.temporary.add(id);
    return id;
  }

  /** A cube or a lemma may hold variables that the claim lacks. */
  private clearOfSelector(literals: ArrayLike<number>): number[] {
    const moved = (variable: number): number => (variable < this.selector ? variable : variable + 1);
    return Array.from(literals, (literal) => mapLiteral(literal, moved));
  }
}
