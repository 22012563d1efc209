import type { Task } from '../../basics/task.js';
import type { Cnf } from '../../formats/cnf.js';
import type { ProofSink } from '../../sat/proof.js';
import { addLexClauses, DEFAULT_LEX_LIMIT, type LexBreaking } from './breaking/lex-clauses.js';
import { type Plan, planBreaking } from './breaking/plan.js';
import { deadlineOf, findGroup, type Group, type GroupOptions } from './group.js';
import { breakWithProof, type ProofLimits } from './proof/proved-breaking.js';
import { describeGroup, describeLexBreaking, describeProvedBreaking } from './report.js';

export interface AnalysisOptions extends GroupOptions {
  /** Hears what was found and done, a line at a time. */
  readonly report?: (line: string) => void;
  /** Whether the report spells out each generator and each matrix. */
  readonly verbose?: boolean;
  readonly warn?: (message: string) => void;
}

export interface BreakOptions extends ProofLimits {
  /** The most auxiliary variables for a generator's lex-leader constraint. */
  readonly lexLimit?: number;
  /** Writes the proof of the lex-leader clauses. */
  readonly justify?: (breaking: LexBreaking, plan: Plan) => Task<void>;
  /** Without `justify`, it takes DRAT steps that lead to the broken formula, and only what they can show is broken. */
  readonly proof?: ProofSink;
  readonly report?: (line: string) => void;
}

/** A formula with its symmetries. */
export interface Analysis {
  readonly cnf: Cnf;
  readonly group: Group;
  readonly plan: Plan;
}

export function* analyse(cnf: Cnf, options: AnalysisOptions = {}): Task<Analysis> {
  const group = yield* findGroup(cnf, options);
  if (group.source === 'partial') options.warn?.('detection stopped at its time limit: there may be more symmetries');
  const plan = yield* planBreaking(group, deadlineOf(options));
  if (options.report)
    for (const line of describeGroup(group, plan, options.verbose ?? false, options.renumbering)) options.report(line);
  return { cnf, group, plan };
}

/** A formula that is satisfiable if the given one is, and each of whose models satisfies the given one. */
export function* breakSymmetries(analysis: Analysis, options: BreakOptions = {}): Task<Cnf> {
  const { cnf, plan } = analysis;
  if (options.proof === undefined || options.justify !== undefined) {
    const breaking = yield* addLexClauses(cnf, plan, options.lexLimit ?? DEFAULT_LEX_LIMIT);
    options.report?.(describeLexBreaking(breaking));
    if (options.justify) yield* options.justify(breaking, plan);
    return breaking.cnf;
  }
  const breaking = yield* breakWithProof(analysis, options.proof, options);
  for (const line of describeProvedBreaking(plan, breaking)) options.report?.(line);
  return breaking.cnf;
}
