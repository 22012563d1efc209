// Checks proofs in VeriPB's format 3.0. docs/pseudo-boolean.md has the rules, and why they are sound.
import type { Chunks } from '../../files/chunks.js';
import { InputError } from '../../formats/input-error.js';
import { PastLimit } from '../../verify/proof-syntax.js';
import { locate, reject } from '../../verify/rejection.js';
import { Objective } from './constraints/objective.js';
import type { Problem } from './problem.js';
import { type Conclusion, readFooter } from './rules/conclusion.js';
import { Context } from './rules/context.js';
import { Deletions } from './rules/deletion.js';
import { readImplications } from './rules/implication.js';
import { LoadedOrder, type Order } from './rules/order.js';
import { readOrder } from './rules/order-definition.js';
import { readObjectiveUpdate, Solutions } from './rules/solutions.js';
import { readStrengthening } from './rules/strengthening.js';
import { NotRead, PROOF_COMMENT, ProofReader, type Reading } from './syntax/proof-reader.js';
import { Malformed } from './syntax/scanner.js';
import { wholeStatements } from './syntax/statements.js';

export interface CheckedProof {
  readonly conclusion: Conclusion;
  readonly statements: number;
}

const HEADER = /^\s*pseudo-Boolean proof version[ \t]+(\d+\.\d+)/;
const HEADER_BYTES = 1000;

/** Throws a `Rejection` unless each step holds. `name` stands for the proof's file in messages. */
export async function checkProof(problem: Problem, chunks: Chunks, name: string): Promise<CheckedProof> {
  const input = new ProofReader(problem.vocabulary);
  const reading = new Checker(problem, input).read();
  let isFirstPiece = true;
  try {
    for await (const piece of wholeStatements(chunks, PROOF_COMMENT)) {
      input.feed(isFirstPiece ? withoutHeader(piece) : piece);
      isFirstPiece = false;
      reading.next();
    }
    input.isAtLastPiece = true;
    return { conclusion: reading.next().value as Conclusion, statements: input.statements };
  } catch (error) {
    const line = error instanceof Malformed || error instanceof PastLimit ? input.line : input.statementLine;
    if (error instanceof NotRead || error instanceof PastLimit)
      throw new InputError(`${name}, line ${line}: ${error.message}`);
    throw locate(error, `line ${line} of the proof${error instanceof Malformed ? ' is malformed' : ''}`);
  }
}

/** Blanks it out, so that the lines keep their numbers. */
function withoutHeader(piece: Buffer): Buffer {
  const header = HEADER.exec(piece.toString('latin1', 0, HEADER_BYTES));
  if (header === null) throw new Malformed('expected "pseudo-Boolean proof version 3.0"');
  if (header[1] !== '3.0') throw new NotRead(`verify reads version 3.0 of this format, not ${header[1]}`);
  return piece.fill(' ', header[0].indexOf('p'), header[0].length);
}

/** The rules that may stand only outside subproofs and orders. */
class Checker {
  private readonly context: Context;
  private readonly deletions: Deletions;
  private readonly solutions: Solutions;
  private readonly orders = new Map<string, Order>();

  constructor(
    private readonly problem: Problem,
    input: ProofReader,
  ) {
    this.context = new Context(input, problem.database, 'proof');
    // A copy, since the proof may change it.
    this.context.objective = problem.objective && new Objective(problem.objective.atLeast(0));
    this.deletions = new Deletions(this.context);
    this.solutions = new Solutions(this.context);
  }

  *read(): Reading<Conclusion> {
    const { context, deletions, solutions } = this;
    const { input } = context;
    for (let rule = yield* readImplications(context); rule !== 'output'; rule = yield* readImplications(context)) {
      const label = input.ruleLabel;
      if (rule === 'red' || rule === 'dom') input.bind(label, yield* readStrengthening(context, rule));
      else if (rule === 'del' || rule === 'delc' || rule === 'deld' || rule === 'wiplvl') yield* deletions.read(rule);
      else if (rule === 'sol' || rule === 'soli' || rule === 'solx') input.bind(label, solutions.read(rule));
      else if (rule === 'obji') input.bind(label, solutions.demandBetterThan(input.integer()));
      else if (rule === 'obju') yield* readObjectiveUpdate(context);
      else if (rule === 'def_order') this.orders.set(this.readOrderName(), yield* readOrder(input));
      else if (rule === 'load_order') this.loadOrder();
      else if (rule === 'core') this.moveToCore();
      else if (rule === 'strengthening_to_core') this.switchStrengthening();
      else if (rule === 'setlvl') deletions.setLevel();
      else input.refuseRule();
      input.require(';');
    }
    return yield* readFooter(context, solutions, this.problem.objective);
  }

  private readOrderName(): string {
    const { input } = this.context;
    const name = input.word() || input.expected("an order's name");
    input.advance();
    return name;
  }

  /** The derived constraints were justified by the old order. In the core they need no justification. */
  private loadOrder(): void {
    const { context } = this;
    const { input } = context;
    context.order = undefined;
    if (input.is(';')) return;
    const name = this.readOrderName();
    const order = this.orders.get(name) ?? reject(`there is no order ${name.slice(0, 40)}`);
    const literals = input.literals();
    if (literals.length !== order.left.length)
      reject(`the order compares ${order.left.length} literals, not ${literals.length}`);
    input.vocabulary.refuseAuxiliary({ literals, size: literals.length }, 'load_order');
    context.database.moveAllToCore();
    context.order = new LoadedOrder(order, literals);
  }

  private moveToCore(): void {
    const { context } = this;
    const { input, database } = context;
    const ids = input.skipWord('id')
      ? context.ids()
      : input.skipWord('range')
        ? context.range()
        : input.expected('"id" or "range"');
    for (const id of ids) database.moveToCore(database.at(id));
  }

  private switchStrengthening(): void {
    const { context } = this;
    context.strengthensToCore = context.input.skipWord('on');
    if (context.strengthensToCore) context.database.moveAllToCore();
    else context.input.requireWord('off');
  }
}
