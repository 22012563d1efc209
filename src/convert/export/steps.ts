import type { PbProofWriter } from '../../formats/pb-proof-writer.js';
import { keyOf, type Threshold } from '../../verify/symmetry/formula.js';
import { type Block, type Clause, definitionOf, type FormulaIds, mapLiteral, spelled } from './constraints.js';

/** Stands for the number of a clause that is always true. No step needs it. */
export const TAUTOLOGY = 0;

/** The numbers of the two inequalities of `definitionOf`. */
export type DefinitionIds = readonly [implies: number, follows: number];

interface ClaimVariables {
  readonly encoding: { readonly variables: number };
  readonly user?: {
    definitionIds(formula: FormulaIds): [variable: number, ids: DefinitionIds][];
    representativeOf(variable: number): number | undefined;
  };
  thresholdOf(variable: number): Threshold | undefined;
}

/** Writes the steps of a proof. They take a certificate's clauses, and define each counter when it first appears. */
export class Steps {
  private readonly definitions: Map<number, DefinitionIds>;

  constructor(
    readonly proof: PbProofWriter,
    private readonly claim: ClaimVariables,
    private readonly formula: FormulaIds,
  ) {
    this.definitions = new Map(claim.user?.definitionIds(formula));
  }

  firstIdOf(block: Block): number {
    return this.formula.firstOf.get(block) as number;
  }

  /** For a clause that is in the formula, or kept, or always true. */
  idOf(clause: Clause): number | undefined {
    const literals = this.translated(clause);
    return literals === undefined ? TAUTOLOGY : this.formula.clauses.get(keyOf(literals));
  }

  /** Notes a clause that is never deleted, since it would be costly to derive again. */
  keep(clause: Clause, id: number): number {
    this.formula.clauses.set(keyOf(this.translated(clause) as Clause), id);
    return id;
  }

  /** Without hints, the checker propagates over all that it has. */
  rup(clause: Clause, hints: readonly number[] = []): number {
    const { proof } = this;
    const literals = this.translated(clause);
    if (literals === undefined) return TAUTOLOGY;
    proof.write('rup');
    proof.clause(literals);
    if (hints.length > 0) proof.write(' : ~');
    for (const hint of hints) if (hint !== TAUTOLOGY) proof.write(' {0}', hint);
    return proof.derive(';\n');
  }

  /** Adds up one or more constraints, and divides. */
  sum([first, ...others]: readonly number[], divisor = 1): number {
    this.proof.write('pol {0}', first);
    for (const id of others) this.proof.write(' {0} +', id);
    return this.proof.derive(divisor === 1 ? ';\n' : ' {0} d;\n', divisor);
  }

  /** They must be derived ones. */
  delete(ids: readonly number[]): void {
    if (ids.length === 0) return;
    this.proof.write('del id');
    for (const id of ids) this.proof.write(' {0}', id);
    this.proof.write(';\n');
  }

  /** No present constraint may hold the variable. */
  define(variable: number, { least, inputs }: Threshold): DefinitionIds {
    const [implies, follows] = definitionOf(variable, { least, inputs: inputs.map(this.literalFor) });
    return [
      this.proof.derive(`red ${spelled(implies)} : [0] -> 0;\n`, variable),
      this.proof.derive(`red ${spelled(follows)} : [0] -> 1;\n`, variable),
    ];
  }

  /**
   * Derives a clause of a gate or a sequential counter, whose greatest variable is the one that it helps to define. In
   * the sum of what its counting variables mean, all inputs but the last cancel. Against a bound, they all do.
   */
  unfold(clause: Clause, bound?: number): number {
    const { inputs } = this.claim.thresholdOf(
      clause.reduce((most, literal) => Math.max(most, Math.abs(literal)), 0),
    ) as Threshold;
    const counting = clause.filter((literal) => !inputs.includes(literal) && !inputs.includes(-literal));
    const ids = counting.map(
      (literal) => (this.definitions.get(this.variableFor(Math.abs(literal))) as DefinitionIds)[literal < 0 ? 0 : 1],
    );
    if (bound !== undefined) ids.push(bound);
    if (ids.length === 1) return this.rup(clause, ids);
    const total = this.sum(ids);
    const id = this.rup(clause, [total]);
    this.delete([total]);
    return id;
  }

  /** The clause as the proof has it, with no literal twice. Undefined if it is always true. */
  translated(clause: Clause): Clause | undefined {
    const literals = new Set(clause.map(this.literalFor));
    for (const literal of literals) if (literals.has(-literal)) return undefined;
    return [...literals];
  }

  private readonly literalFor = (literal: number): number => mapLiteral(literal, this.variableFor);

  private readonly variableFor = (given: number): number => {
    if (given <= this.claim.encoding.variables) return given;
    const variable = this.claim.user?.representativeOf(given) ?? given;
    if (!this.definitions.has(variable)) {
      const threshold = this.claim.thresholdOf(variable);
      if (threshold !== undefined) this.definitions.set(variable, this.define(variable, threshold));
    }
    return variable;
  };
}
