import { isBinaryProof, withoutSolverLines } from './parser.js';

const EXAMINED_BYTES = 1 << 16;
/** In binary LRAT a list of hints follows each lemma, where DRAT has its next step. A hint can look like a deletion. */
const BINARY_LRAT = /^(d[^\0]*\0|a[^\0]+\0d[^\0]*\0)*a[^\0]+\0[^acdsv\0][^\0]*\0([acds]|$)/;
const TEXT_FORMATS: readonly (readonly [firstLine: RegExp, name: string])[] = [
  [/^\d+ d[\d ]*$/, 'LRAT'],
  [/^o \d/, 'FRAT'],
  [/^pseudo-Boolean proof/, 'a pseudo-Boolean proof'],
  [/^p \w/, 'a formula'],
];

/** What a file is, if its start shows that it is no DRAT at all. Then it is no wrong proof either. */
export function otherFormatOf(head: Buffer, clauses: number): string | undefined {
  const text = Buffer.from(withoutSolverLines(head).subarray(0, EXAMINED_BYTES)).toString('latin1');
  if (isBinaryProof(head)) {
    if (BINARY_LRAT.test(text)) return 'binary LRAT';
    return text.includes('\0') || !/\n/.test(text) || /[^\s -~]/.test(text) ? undefined : 'text of another kind';
  }
  const line = /^[ \t]*([^\scsv].*)/m.exec(text)?.[1].replace(/\s+/g, ' ').trim() ?? '';
  const known = TEXT_FORMATS.find(([firstLine]) => firstLine.test(line))?.[1];
  if (known !== undefined) return known;
  // A line of LRAT is a new clause's number, its literals, 0, its hints, and 0.
  const numbers = line.split(' ').map(Number);
  const zeros = numbers.filter((number) => number === 0).length;
  if (numbers[0] > clauses && zeros === 2 && numbers.at(-1) === 0) return 'LRAT';
  return /^(d ?)?([-\d]|$)/.test(line) ? undefined : 'of an unknown format';
}
