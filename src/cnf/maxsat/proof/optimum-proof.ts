import type { ByteSink } from '../../../formats/byte-buffer.js';
import { PbProofWriter } from '../../../formats/pb-proof-writer.js';
import { UNWEIGHTED_NOTE } from '../../../formats/wcnf.js';
import { fromDimacs, negative, positive } from '../../../sat/literal.js';
import type { Model } from '../../model.js';
import type { Relaxation } from '../relaxation.js';
import { SearchLog, type Summand, type WholeProof } from './search-log.js';

/** A pseudo-Boolean proof of bounds on the cost, to which several searches may write in turn. */
export class OptimumProof implements WholeProof {
  readonly writer: PbProofWriter;
  /** The constraint that the cost is below that of the best model. */
  improvementId = 0;
  /** Their sum says that the cost is at least the lower bound, plus the terms that the core-guided search has left. */
  readonly cores: Summand[] = [];
  /** How many constraints the formula has. */
  readonly formulaSize: number;
  private logs = 0;
  private readonly log: SearchLog;

  constructor(
    file: ByteSink,
    readonly relaxation: Relaxation,
  ) {
    const { source, relaxed } = relaxation;
    this.formulaSize = source.clauseCount - source.softs.length + relaxed.length;
    this.writer = new PbProofWriter(file, this.formulaSize);
    if (source.isUnweighted) this.writer.write(`${UNWEIGHTED_NOTE}\n`);
    this.log = this.newLog();
  }

  newLog(): SearchLog {
    return new SearchLog(this, this.logs++);
  }

  /** The formula has a soft clause's variable imply the clause. The converse costs nothing, but must come first. */
  start(): void {
    const { relaxation, writer, log } = this;
    relaxation.relaxed.forEach((soft, i) => {
      const holds = positive(relaxation.formula.variables + i + 1);
      for (const literal of relaxation.literalsOf(soft)) {
        writer.write('red');
        log.writeTerm(holds);
        log.writeTerm(fromDimacs(-literal));
        writer.derive(' >= 1 : _b{0} -> 1;\n', soft.number);
      }
    });
  }

  /** The checker finds the values of counters by propagation, and those of the soft clauses' variables too. */
  improve(model: Model): void {
    this.writer.write('soli');
    for (let variable = 1; variable < model.length; variable++) {
      this.log.writeLiteral(model[variable] === 1 ? positive(variable) : negative(variable));
    }
    const weaker = this.improvementId;
    this.improvementId = this.writer.derive(';\n');
    if (weaker !== 0) this.dropImprovement(weaker);
  }

  /** Returns the number of the sum. */
  sum(summands: readonly Summand[]): number {
    const { writer } = this;
    if (summands.length === 0) return writer.derive('rup >= 0;\n');
    writer.write('pol');
    summands.forEach(({ id, factor }, i) => {
      writer.write(' {0}', id);
      if (factor !== 1n) writer.write(` ${factor} *`);
      if (i > 0) writer.write(' +');
    });
    return writer.derive(';\n');
  }

  /** A constraint that is violated where the summands and the true cost literals leave no room for a better model. */
  sumWithImprovement(summands: readonly Summand[]): number {
    return this.sum([{ id: this.improvementId, factor: 1n }, ...summands]);
  }

  delete(id: number): void {
    this.writer.write('del id {0};\n', id);
  }

  /** For a search that has reached a contradiction. */
  concludeRefuted(upper: bigint | undefined): void {
    this.writer.derive('rup >= 1;\n');
    this.writer.conclude({ lower: upper ?? 'INF', upper: upper ?? 'INF' });
  }

  /** `lower` is at most what the cores give. */
  concludeBounds(lower: bigint, upper: bigint | undefined): void {
    this.sum(this.cores);
    this.writer.conclude({ lower, upper: upper ?? 'INF' });
  }

  /**
   * A checker would propagate the constraints of all models at each step. They are in the core, so a deletion is checked.
   * Left to find the reason by itself, VeriPB 3.0.2 can crash, or reject a later model.
   */
  private dropImprovement(weaker: number): void {
    this.writer.write('delc {0} : : subproof pol -1 {1} +; qed : -1;\n', weaker, this.improvementId);
    this.writer.count(2);
  }
}
