// Tells the formats of formulas and proofs apart by their first bytes, since a pipe has no name.
import { type Chunks, peek } from '../files/chunks.js';
import type { Cnf } from '../formats/cnf.js';
import { formatInName, UNWEIGHTED_NOTE } from '../formats/wcnf.js';
import { isBinaryProof, withoutSolverLines } from '../verify/drat/parser.js';
import { LratChecker } from '../verify/lrat/checker.js';
import { BinaryLratParser } from '../verify/lrat/parser.js';
import { ADD, DELETE, SOLVER_LINES } from '../verify/proof-syntax.js';
import { Rejection } from '../verify/rejection.js';

/** Text has no byte below this. */
const TAB = 0x09;
const EXAMINED_BYTES = 1 << 16;
/** How far comments may put off the first line of a formula. Past that, it counts as one without a header. */
const MOST_HEAD_BYTES = 1 << 26;
const CONTENT_LINE = /^[ \t]*([^\sc].*)[\r\n]/m;
const OTHER_FORMATS: readonly (readonly [firstLine: RegExp, name: string])[] = [
  [/^o \d/, 'FRAT'],
  [/^p \w/, 'a formula'],
];

export type FormulaFormat = 'cnf' | 'wcnf' | 'opb';

/**
 * The format of a formula, and the whole stream again. Clauses with no header and no `h` can be WCNF or DIMACS. They are
 * WCNF under such a name, or if `expectsWcnf`. That reader refuses them where the name says CNF.
 */
export async function formulaFormatOf(
  chunks: Chunks,
  path: string,
  expectsWcnf: () => Promise<boolean>,
): Promise<[FormulaFormat, Chunks]> {
  let [head, whole] = await peek(chunks, EXAMINED_BYTES);
  const ending = formatInName(path);
  if (ending !== 'wcnf' && isOpb(head)) return ['opb', whole];
  for (let size = EXAMINED_BYTES; head.length >= size && size < MOST_HEAD_BYTES && !CONTENT_LINE.test(latin1(head)); ) {
    size = 2 * head.length;
    [head, whole] = await peek(whole, size);
  }
  const text = latin1(head);
  const header = /^p\s+(\w+)/.exec(CONTENT_LINE.exec(text)?.[1] ?? '')?.[1];
  if (header !== undefined) return [header === 'wcnf' ? 'wcnf' : 'cnf', whole];
  if (ending === 'opb') return ['opb', whole];
  const isWcnf = /^[ \t]*h\s/m.test(text) || ending === 'wcnf' || (await expectsWcnf());
  return [isWcnf ? 'wcnf' : 'cnf', whole];
}

/** Whether a formula starts as OPB does: with a comment, an objective, a label or a term. */
function isOpb(head: Buffer): boolean {
  return /^\s*([*@+<>=]|m(in|ax)\s*:|-?\d+\s+~?[A-Za-z_]\S)/.test(latin1(head.subarray(0, EXAMINED_BYTES)));
}

export function isPseudoBoolean(head: Buffer): boolean {
  return /^\s*pseudo-Boolean proof/.test(latin1(head.subarray(0, EXAMINED_BYTES)));
}

/** Whether a proof says that it takes a formula in DIMACS as MaxSAT. */
export function isAboutUnweighted(head: Buffer): boolean {
  return isPseudoBoolean(head) && head.subarray(0, EXAMINED_BYTES).includes(UNWEIGHTED_NOTE);
}

/** The encoding of a proof in LRAT. Undefined for any other file. */
export function lratEncodingOf(head: Buffer, formula: Cnf): 'text' | 'binary' | undefined {
  const steps = withoutSolverLines(head);
  if (steps[0] === ADD || steps[0] === DELETE) return isBinaryLrat(steps, formula) ? 'binary' : undefined;
  const line = firstLine(head);
  // A lemma has a new number and two zeros, where one in DRAT has one zero.
  const isLemma =
    Number.parseInt(line, 10) > formula.clauseCount && line.match(/ 0(?= |$)/g)?.length === 2 && line.endsWith(' 0');
  return isLemma || /^\d+ d( |$)/.test(line) ? 'text' : undefined;
}

/** A list of hints follows each lemma, where DRAT has its next step. A hint can look like the start of one. */
function isBinaryLrat(steps: Uint8Array, formula: Cnf): boolean {
  // A trimmer first deletes all unused premises, in a step that may be longer than the head.
  if (!steps.includes(0)) return steps[0] === DELETE && steps.some((byte) => byte < TAB);
  const after = (start: number): number => steps.indexOf(0, start) + 1 || steps.length;
  for (let at = 0; steps[at] === ADD || steps[at] === DELETE; at = after(at)) {
    if (steps[at] === DELETE) continue;
    at = after(at);
    if (at === steps.length) return false;
    if (![ADD, DELETE, ...SOLVER_LINES].includes(steps[at])) return true;
    // It has both readings to its end, unless that is DRAT's empty clause.
    if (steps[at] !== ADD && after(at) === steps.length) return refutesAsLrat(steps, formula);
  }
  return false;
}

function refutesAsLrat(steps: Uint8Array, formula: Cnf): boolean {
  try {
    const checker = new LratChecker(formula);
    new BinaryLratParser(checker, true).feed(steps);
    checker.requireRefutation();
    return checker.lemmas > 0;
  } catch (error) {
    if (error instanceof Rejection) return false;
    throw error;
  }
}

/** What a file is, if its start shows that it is no DRAT at all. Then it is no wrong proof either. */
export function otherFormatOf(head: Buffer): string | undefined {
  if (isBinaryProof(head)) {
    const text = latin1(withoutSolverLines(head).subarray(0, EXAMINED_BYTES));
    return text.includes('\0') || !/\n/.test(text) || /[^\s -~]/.test(text) ? undefined : 'text of another kind';
  }
  const line = firstLine(head);
  const known = OTHER_FORMATS.find(([start]) => start.test(line))?.[1];
  return known ?? (/^(d ?)?([-\d]|$)/.test(line) ? undefined : 'of an unknown format');
}

/** The first that is no solver's line, with single spaces. */
function firstLine(head: Buffer): string {
  return /^[ \t]*([^\scsv].*)/m.exec(latin1(head))?.[1].replace(/\s+/g, ' ').trim() ?? '';
}

function latin1(bytes: Uint8Array): string {
  return Buffer.from(bytes).toString('latin1');
}
