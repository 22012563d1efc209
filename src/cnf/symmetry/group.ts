import type { Task } from '../../basics/task.js';
import type { Cnf } from '../../formats/cnf.js';
import type { WrittenPermutation } from '../../formats/cycles.js';
import { InputError } from '../../formats/input-error.js';
import type { Renumbering } from '../../formats/renumbering.js';
import { fromDimacs, type Literal, toDimacs } from '../../sat/literal.js';
import { ClauseTable } from './detection/clause-table.js';
import { Detection } from './detection/detection.js';
import { type Negations, NO_NEGATIONS } from './detection/parity/cycles.js';
import { SymmetryCheck } from './detection/symmetry-check.js';
import { Symmetry } from './symmetry.js';

export const DEFAULT_DETECTION_SECONDS = 60;

export interface GroupOptions {
  /** The user's own generators. With them, nothing is detected. */
  readonly symmetries?: readonly WrittenPermutation[];
  /** Where the formula is the result of one. The user's generators and all messages are in the source's numbers. */
  readonly renumbering?: Renumbering;
  readonly detectionTimeout?: number;
}

/** Symmetries of a formula, each checked against its clauses. */
export interface Group {
  readonly table: ClauseTable;
  readonly generators: readonly Symmetry[];
  /** The generators that come from cycles of parity constraints. They stand first. */
  readonly negations: Negations;
  /** `partial` means that the time limit ended the search, so there may be more. */
  readonly source: 'complete' | 'partial' | 'given';
  /** Literals along whose stabiliser chain the other generators were found. Empty for given ones. */
  readonly base: readonly Literal[];
  /** The factors of the group's order, or for a partial search of a lower bound. Empty for given generators. */
  readonly orbitSizes: readonly number[];
}

export function* findGroup(cnf: Cnf, options: GroupOptions = {}): Task<Group> {
  const deadline = deadlineOf(options);
  const table = new ClauseTable(cnf);
  if (options.symmetries !== undefined) {
    return {
      table,
      generators: yield* checked(table, options.symmetries, options.renumbering),
      negations: NO_NEGATIONS,
      source: 'given',
      base: [],
      orbitSizes: [],
    };
  }
  const detection = new Detection(table);
  const source = (yield* until(deadline, detection.run())) ? 'complete' : 'partial';
  const { negations, search } = detection;
  return {
    table,
    generators: negations.generators.concat(search?.generators ?? []),
    negations,
    source,
    base: search?.base ?? [],
    orbitSizes: negations.generators.map(() => 2).concat(search?.orbitSizes() ?? []),
  };
}

/** When the time limit ends, if it starts now. */
export function deadlineOf(options: GroupOptions): number {
  return performance.now() + 1000 * (options.detectionTimeout ?? DEFAULT_DETECTION_SECONDS);
}

/** Runs a task until it ends or `performance.now` passes the deadline. Returns whether it ended. */
export function* until(deadline: number, task: Task<void>): Task<boolean> {
  while (!task.next().done) {
    if (performance.now() > deadline) return false;
    yield;
  }
  return true;
}

/** The signed literal by which the user knows it. */
export function asWritten(literal: Literal, renumbering?: Renumbering): number {
  return renumbering?.original(toDimacs(literal)) ?? toDimacs(literal);
}

function* checked(
  table: ClauseTable,
  permutations: readonly WrittenPermutation[],
  renumbering?: Renumbering,
): Task<Symmetry[]> {
  const check = new SymmetryCheck(table);
  const variables = renumbering?.source.variables ?? table.variables;
  const inward = (signed: number): Literal => fromDimacs(renumbering?.renumbered(signed) ?? signed);
  const generators: Symmetry[] = [];
  for (const { where, images } of permutations) {
    const moves = [...images].filter(([source, target]) => source > 0 && source !== target);
    const stranger = moves.find(([variable]) => variable > variables)?.[0];
    if (stranger !== undefined) {
      throw new InputError(`${where}: variable ${stranger} is past the formula's ${variables} variables`);
    }
    const sources = moves.map(([source]) => inward(source));
    const targets = moves.map(([, target]) => inward(target));
    const symmetry = Symmetry.mapping(sources, targets);
    const lost = check.counterexample(symmetry);
    if (lost !== undefined) {
      const clause = Array.from(lost, (literal) => asWritten(literal, renumbering)).join(' ');
      const image = Array.from(lost, (literal) => asWritten(symmetry.image(literal), renumbering)).join(' ');
      throw new InputError(
        `${where}: not a symmetry: it maps the clause "${clause}" to "${image}", which the formula lacks`,
      );
    }
    if (symmetry.size > 0) generators.push(symmetry);
    yield;
  }
  return generators;
}
