import { reject } from './rejection.js';

const NEWLINE = 0x0a;
const SPACE = 0x20;
const MINUS = 0x2d;
const ZERO = 0x30;
const NINE = 0x39;
const LONGEST_HEADER = 100;

/**
 * Rejects DIMACS that another tool might read as a different formula. With a binary proof, drat-trim takes a comment
 * for an empty clause, and it reads 010 as 8.
 */
export function requirePlainFormula(bytes: Buffer): void {
  const header = /^p cnf (0|[1-9]\d*) (0|[1-9]\d*) *\n/.exec(bytes.toString('latin1', 0, LONGEST_HEADER));
  let at = header?.[0].length ?? rejectLine(1);
  for (let line = 2; at < bytes.length; line++) {
    while (bytes[at] !== ZERO) {
      if (bytes[at] === MINUS) at++;
      if (!(bytes[at] > ZERO && bytes[at] <= NINE)) rejectLine(line);
      while (bytes[at] >= ZERO && bytes[at] <= NINE) at++;
      if (bytes[at++] !== SPACE) rejectLine(line);
    }
    if (bytes[at + 1] !== NEWLINE) rejectLine(line);
    at += 2;
  }
}

function rejectLine(line: number): never {
  return reject(`formula.cnf:${line}: expected plain DIMACS, with one clause a line, no comment and no leading zero`);
}
