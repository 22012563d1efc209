import { createHash } from 'node:crypto';
import { z } from 'zod';
import { MAX_VARIABLES } from '../formats/dimacs.js';
import { Clauses, NO_CLAUSE, NO_LITERAL } from './drat/clauses.js';
import { Propagation, TRUE, UNASSIGNED } from './drat/propagation.js';
import type { ObjectValues, Rule } from './family.js';

/** A user's CNF, as a claim holds it: a flat list of signed literals in which 0 ends each clause. */
export const formulaSchema = z
  .strictObject({ variables: z.int().min(0).max(MAX_VARIABLES), literals: z.array(z.int()) })
  .refine(({ literals }) => (literals.at(-1) ?? 0) === 0, 'the last clause has no closing 0')
  .refine(
    ({ variables, literals }) => literals.every((literal) => Math.abs(literal) <= variables),
    'a literal is past the number of variables',
  );

export type Formula = z.infer<typeof formulaSchema>;

/** Ends a verdict. For a file without comments and with one clause a line, it is what `sha256sum` prints. */
export function digestNote({ variables, literals }: Formula): string {
  const hash = createHash('sha256').update(
    `p cnf ${variables} ${literals.filter((literal) => literal === 0).length}\n`,
  );
  for (let start = 0, end = 0; start < literals.length; start = end) {
    end = literals.indexOf(0, start) + 1;
    hash.update(`${literals.slice(start, end).join(' ')}\n`);
  }
  return `; the formula's SHA-256 is ${hash.digest('hex')}`;
}

export function restrictionBy(formula: Formula): string {
  return ` satisfying the claim's formula, on the user's assumption that this formula is symmetric${digestNote(formula)}`;
}

/** A formula whose first variables are the object variables. */
export class UserFormula {
  private readonly starts = [0];
  private extender: Extender | undefined;

  /** `rename` gives the certificate's variable for each of the formula's, and must be one to one. */
  constructor(
    private readonly formula: Formula,
    private readonly rename: (variable: number) => number = (variable) => variable,
  ) {
    formula.literals.forEach((literal, at) => {
      if (literal === 0) this.starts.push(at + 1);
    });
  }

  /** `formula I`: the formula's clause I, from 0. */
  readonly rule: Rule = (clause, args) => {
    const [index] = args;
    if (args.length !== 1 || index < 0 || index >= this.starts.length - 1) return false;
    const literals = new Set(this.formula.literals.slice(this.starts[index], this.starts[index + 1] - 1));
    return clause.is([...literals].map((literal) => Math.sign(literal) * this.rename(Math.abs(literal))));
  };

  /** Whether some values of the other variables make the formula true. */
  extends(object: ObjectValues): boolean {
    this.extender ??= new Extender(this.formula, object.length);
    return this.extender.extends(object);
  }
}

/** Backtracking with unit propagation. */
class Extender {
  private readonly clauses = new Clauses(16);
  private readonly stored: number[] = [];
  private readonly objectLiterals: readonly number[];
  private readonly engine: Propagation;
  private readonly isRefuted: boolean;

  constructor(formula: Formula, objectVariables: number) {
    this.objectLiterals = Array.from({ length: objectVariables }, (_, i) => this.clauses.literal(i + 1));
    this.clauses.addAll(formula.literals, (clause) => this.stored.push(clause));
    this.engine = new Propagation(this.clauses, Int32Array.from(this.stored));
    this.isRefuted =
      !this.stored.every((clause) => this.engine.attach(clause)) || this.engine.propagate() !== NO_CLAUSE;
  }

  extends(object: ObjectValues): boolean {
    if (this.isRefuted) return false;
    const fixed = this.engine.assigned;
    const found =
      this.objectLiterals.every((literal, i) => this.assume(object[i] ? literal : literal ^ 1)) && this.search();
    this.engine.backtrack(fixed);
    return found;
  }

  private assume(literal: number): boolean {
    if (this.engine.values[literal] === UNASSIGNED) this.engine.assign(literal, NO_CLAUSE);
    return this.engine.values[literal] === TRUE;
  }

  /** Succeeds only when it has seen a true literal in every clause. */
  private search(): boolean {
    const { engine, stored } = this;
    const decisions: { literal: number; assigned: number; next: number }[] = [];
    for (let next = 0; ; ) {
      if (engine.propagate() !== NO_CLAUSE) {
        const last = decisions.pop();
        if (last === undefined) return false;
        engine.backtrack(last.assigned);
        engine.assign(last.literal ^ 1, NO_CLAUSE);
        next = last.next;
        continue;
      }
      while (next < stored.length && engine.find(stored[next], TRUE) !== NO_LITERAL) next++;
      if (next === stored.length) return true;
      const literal = engine.find(stored[next], UNASSIGNED);
      decisions.push({ literal, assigned: engine.assigned, next });
      engine.assign(literal, NO_CLAUSE);
    }
  }
}
