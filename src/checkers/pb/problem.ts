// What a proof starts from: the constraints of a formula in DIMACS, WCNF or OPB.
import type { Chunks } from '../../files/chunks.js';
import { FileWriter } from '../../files/file-writer.js';
import type { Cnf } from '../../formats/cnf.js';
import { InputError } from '../../formats/input-error.js';
import type { Wcnf } from '../../formats/wcnf.js';
import { Rejection, reject } from '../../verify/rejection.js';
import { Inequality, ONE } from './constraints/inequality.js';
import { fromBig } from './constraints/integer.js';
import { Objective } from './constraints/objective.js';
import { Database } from './database/database.js';
import { NO_LABEL, Reader } from './syntax/reader.js';
import { wholeStatements } from './syntax/statements.js';
import { Vocabulary } from './syntax/vocabulary.js';

export interface Problem {
  readonly vocabulary: Vocabulary;
  readonly database: Database;
  readonly variables: number;
  /** Where the file says `max:`, this is the negative of its function. */
  readonly objective?: Objective;
  readonly isMaximised?: boolean;
}

const ASTERISK = 0x2a;

/**
 * WCNF is read as VeriPB documents it. Where the i-th clause is soft, the objective gains its weight times: 1 if it is
 * empty; the negation of its literal if it is written with one; or else `~_bi`, which joins the clause. Only then does
 * a soft clause become a constraint.
 */
export function problemOfCnf(formula: Cnf | Wcnf): Problem {
  const { variables, literals } = formula;
  const softs = 'softs' in formula ? formula.softs : [];
  const vocabulary = new Vocabulary(variables);
  const database = new Database(vocabulary);
  const clause = new Inequality();
  const cost = new Inequality();
  // By literal: the last clause that had it. A clause is a set, so a repeated literal counts once.
  const seenIn = new Int32Array(2 * variables + 2);
  for (let at = 0, number = 1, nextSoft = 0; at < literals.length; at++, number++) {
    const start = at;
    for (clause.reset(1); literals[at] !== 0; at++) {
      const literal = literalOf(literals[at]);
      if (seenIn[literal] !== number) clause.add(literal, 1);
      seenIn[literal] = number;
    }
    if (nextSoft < softs.length && softs[nextSoft].number === number) {
      const weight = fromBig(softs[nextSoft++].weight);
      if (at - start <= 1) {
        cost.add(at === start ? ONE : literalOf(-literals[start]), weight);
        continue;
      }
      const isFalse = literalOf(-vocabulary.variableCalled(`_b${number}`));
      cost.add(isFalse, weight);
      clause.add(isFalse, 1);
    }
    database.add(clause, true);
  }
  database.formulaEnd = database.store.end;
  return { vocabulary, database, variables, objective: 'softs' in formula ? new Objective(cost) : undefined };
}

function literalOf(signed: number): number {
  return signed < 0 ? 1 - 2 * signed : 2 * signed;
}

/** `name` stands for the file in messages. A copy has a statement a line, since VeriPB reads no more of a line. */
export async function problemOfOpb(chunks: Chunks, name: string, copyPath?: string): Promise<Problem> {
  const parser = new OpbParser();
  const copy = copyPath === undefined ? undefined : new FileWriter(copyPath);
  try {
    for await (const piece of wholeStatements(chunks, ASTERISK)) {
      parser.feed(piece);
      copy?.buffer.text(piece.toString('latin1').replace(/\*.*/g, '').replace(/\s+/g, ' ').replace(/; ?/g, ';\n'));
      copy?.flushIfFull();
    }
  } catch (error) {
    throw error instanceof Rejection ? new InputError(`${name}, line ${parser.input.line}: ${error.message}`) : error;
  } finally {
    copy?.close();
  }
  return parser.finish();
}

class OpbReader extends Reader {
  /** Inside a statement an asterisk may be meant as a product, and a comment would join two constraints. */
  protected override allowsComment(): boolean {
    return this.is(';') || this.is('end');
  }
}

class OpbParser {
  private readonly vocabulary = new Vocabulary(0);
  readonly input = new OpbReader(this.vocabulary, ASTERISK);
  private readonly database = new Database(this.vocabulary);
  private readonly constraint = new Inequality();
  private objective: Objective | undefined;
  private isMaximised = false;

  feed(piece: Buffer): void {
    const { input } = this;
    for (input.feed(piece); !input.is('end'); input.require(';')) {
      if (input.word() === 'min' || input.word() === 'max') this.readObjective();
      else this.readConstraint();
    }
  }

  finish(): Problem {
    const { vocabulary, database, objective, isMaximised } = this;
    database.formulaEnd = database.store.end;
    // `min` or `max` is a word too.
    return { vocabulary, database, objective, isMaximised, variables: vocabulary.words.count - (objective ? 1 : 0) };
  }

  private readObjective(): void {
    const { input } = this;
    if (this.objective || this.database.nextId > 1) reject('there may be one objective, before all constraints');
    this.isMaximised = input.word() === 'max';
    input.advance();
    input.require(':');
    const terms = this.plain(input.objective(new Inequality()));
    this.objective = new Objective(this.isMaximised ? terms.reverse() : terms);
  }

  /** An equation is two constraints: at least, and then at most. */
  private readConstraint(): void {
    const { input, database } = this;
    const label = input.label();
    const sum = this.plain(input.sum(this.constraint));
    const relation = input.token;
    if (!input.skip('>=') && !input.skip('<=') && !input.skip('=')) input.expected('a coefficient, ">=", "<=" or "="');
    if (relation === '=' && label !== NO_LABEL) reject('an equation is two constraints, and cannot have a label');
    input.rightSide(sum);
    if (relation !== '<=') input.bind(label, database.add(sum, true));
    if (relation !== '>=') input.bind(label, database.add(sum.reverse(), true));
  }

  private plain(terms: Inequality): Inequality {
    if (terms.size > 0 && (this.input.hasLiteral() || this.input.is('*')))
      this.input.expected('a coefficient, since products of literals are not read');
    this.vocabulary.refuseAuxiliary(terms, 'a formula');
    return terms;
  }
}
