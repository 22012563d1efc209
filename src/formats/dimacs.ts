import { ClauseParser, type DimacsOptions } from './clause-parser.js';
import type { Cnf } from './cnf.js';
import { InputError, quoted } from './input-error.js';

export { type DimacsOptions, LONG_CLAUSE, MAX_VARIABLES, MOST_CLAUSE_LITERALS, RELAXED_HINT } from './clause-parser.js';

export const EXPECTED_HEADER = 'expected the header "p cnf VARIABLES CLAUSES"';

/** `name` stands for the file in messages. */
export function parseDimacs(bytes: Buffer, name: string, options: DimacsOptions = {}): Cnf {
  const parser = new DimacsParser(name, options);
  parser.feed(bytes);
  return parser.finish();
}

export class DimacsParser extends ClauseParser {
  override finish(): Cnf {
    if (!this.pastHeader) throw new InputError(`${this.name}: ${EXPECTED_HEADER}, but the file holds no formula`);
    return super.finish();
  }

  protected readFirstLine(line: string): boolean {
    const header = /^p\s+cnf(?:\s+(\d+)\s+(\d+))?$/.exec(line);
    const problem = `${EXPECTED_HEADER}, found ${quoted(line)}`;
    if (header?.[1] !== undefined) this.declare(header[1], header[2]);
    else if (header !== null || /^-?\d+(\s|$)/.test(line)) this.mismatch(problem);
    else this.fail(/^(p\s+wcnf|h)(\s|$)/.test(line) ? `${problem}: WCNF is for \`isofree maxsat\`` : problem);
    return header !== null;
  }
}
