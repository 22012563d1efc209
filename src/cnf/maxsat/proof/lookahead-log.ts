import { clausesOf } from '../../../formats/cnf.js';
import { LemmaNumbers, NO_LEMMA } from '../../../proofs/lemma-numbers.js';
import { LITERALS, NO_CLAUSE, SIZE } from '../../../sat/arena.js';
import { FALSE, fromDimacs, negate, variableOf } from '../../../sat/literal.js';
import type { Solver } from '../../../sat/solver.js';
import type { LocalCores } from '../bound/local-cores.js';
import type { SearchLog, Summand } from './search-log.js';

/**
 * Justifies what local cores prune. They are most of a proof, and each needs few clauses. So each names these as hints,
 * which spares the checker propagating all that other searches have added.
 */
export class LookaheadLog {
  /** Of the relaxation's clauses. */
  private readonly premises = new LemmaNumbers();
  /** By variable of level 0: the number of its unit clause, once that is written. */
  private readonly units: Float64Array;
  private readonly hints: number[] = [];

  constructor(
    private readonly log: SearchLog,
    private readonly solver: Solver,
  ) {
    const { cnf, formula } = log.whole.relaxation;
    this.units = new Float64Array(cnf.variables + 1);
    let [given, converse] = [0, log.whole.formulaSize];
    for (const clause of clausesOf(cnf)) {
      const literals = Int32Array.from(new Set(clause), fromDimacs);
      this.premises.add(literals, 0, literals.length, clause[0] > formula.variables ? ++converse : ++given);
    }
  }

  /** Returns the number of a constraint that propagates what the cores allow. Their weights are shifted by `shift`. */
  prove({ clauses, ends, weights, antecedents }: LocalCores, shift: bigint): number {
    const { whole } = this.log;
    const summands: Summand[] = [];
    this.writeUnits(antecedents.view());
    for (let core = 0, at = 0, next = 0; core < ends.size; core++) {
      whole.writer.write('rup');
      for (; at < ends.data[core]; at++) this.log.writeTerm(clauses.data[at]);
      next = this.writeHints(antecedents.data, next);
      summands.push({ id: whole.writer.derive(';\n'), factor: BigInt(weights[core]) << shift });
    }
    const id = whole.sumWithImprovement(summands);
    if (summands.length > 0) whole.writer.write('del range {0} {1};\n', summands[0].id, id);
    return id;
  }

  private writeUnits(antecedents: Int32Array): void {
    const { values, levels } = this.solver.trail;
    const data = this.solver.arena.words.data;
    for (const clause of antecedents) {
      if (clause === NO_CLAUSE) continue;
      for (let i = clause + LITERALS; i < clause + LITERALS + data[clause + SIZE]; i++) {
        const variable = variableOf(data[i]);
        if (levels[variable] === 0 && values[data[i]] === FALSE)
          this.units[variable] ||= this.log.clause([negate(data[i])]);
      }
    }
  }

  /** Ends a clause, whose antecedents start at `from`. Returns where the next one's start. */
  private writeHints(antecedents: Int32Array, from: number): number {
    const { hints, units, log } = this;
    const data = this.solver.arena.words.data;
    let next = from;
    hints.length = 0;
    for (; antecedents[next] !== NO_CLAUSE; next++) {
      const start = antecedents[next] + LITERALS;
      const size = data[antecedents[next] + SIZE];
      for (let i = start; i < start + size; i++)
        if (units[variableOf(data[i])] !== 0) hints.push(units[variableOf(data[i])]);
      hints.push(this.premises.find(data, start, size) || log.numbers.find(data, start, size));
    }
    // A clause that the solver was given later has no number here.
    if (hints.includes(NO_LEMMA)) hints.length = 0;
    log.whole.writer.write(hints.length === 0 ? ' >= 1' : ' >= 1 : ~');
    for (let i = 0; i < hints.length; i++) log.whole.writer.write(' {0}', hints[i]);
    return next + 1;
  }
}
