import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { readWcnf } from '../../dist/files/formulas.js';
import { wcnfChunks } from '../../dist/formats/dimacs-writer.js';
import { folderWith } from '../support/tools.js';

const PLAIN = 'h 1 -2 0\n3 2 0\n0 -1 2 2 0\n9223372036854775808 0\n';
const OLD = `p wcnf 2 4 ${2n ** 70n}\n${PLAIN.replace('h', 2n ** 70n)}`;

/** What was read, as it is written since 2022. */
async function reread(content, options) {
  const formula = await readWcnf(join(folderWith({ f: content }), 'f'), options);
  return Array.from(wcnfChunks(formula), (chunk) => Buffer.from(chunk).toString()).join('');
}

test.each([
  ['no header', PLAIN],
  ['a header', OLD],
  ['a weight above TOP', OLD.replace(`\n${2n ** 70n}`, `\n${2n ** 71n}`)],
  ['a header padded before its TOP', OLD.replace(' 4 ', ' 4'.padEnd(2000))],
  ['a header and h', `p wcnf 2 4\n${PLAIN}`],
  ['gzip', gzipSync(PLAIN)],
  ['a byte-order mark and CRLF', `\ufeff${OLD.replaceAll('\n', '\r\n')}`],
  ['UTF-16', Buffer.from(`\ufeff${PLAIN}`, 'utf16le')],
  ['a header, a word a line, and comments', `p wcnf 2 4\n${PLAIN.replaceAll(' ', '\ncomment 1\n\t')}`],
  ['a header and one line', `p wcnf 2 4\n${PLAIN.replaceAll('\n', ' ')}`],
  ['comments after the clauses', PLAIN.replaceAll('\n', ' c 1 0\n')],
  ['whole decimals', 'h 1 -2 0\n3.0 2 0\n0.00 -1 2 2 0\n9.223372036854775808E+18 0\n'],
  ['exponents', 'p wcnf 2 4 1e+30\n1e30 1 -2 0\n300e-2 2 0\n0e-5 -1 2 2 0\n9223372036854775808. 0\n'],
  ['the SATLIB ending', `${OLD}%\n0\n`],
])('WCNF with %s is read', async (_, content) => {
  expect(await reread(content)).toBe(PLAIN);
});

test('without TOP all clauses are soft, and an empty file has none', async () => {
  expect(await reread('p wcnf 1 2\n99999 1 0\n1 -1 0\n')).toBe('99999 1 0\n1 -1 0\n');
  expect(await reread('')).toBe('');
});

test('in DIMACS each clause is soft, with weight 1', async () => {
  expect(await reread('p cnf 2 4\n1 0 -1 0\n0\n1\n2 0\n')).toBe('1 1 0\n1 -1 0\n1 0\n1 1 2 0\n');
});

test.each(['f.cnf', 'F.DIMACS.gz'])('%s has no weights unless a header or a hard clause says so', async (name) => {
  const read = (content) => readWcnf(join(folderWith({ [name]: content }), name), { relaxed: true });
  await expect(read('1 2 0\n3 -2 0\n')).rejects.toThrow(/its name says CNF, so expected the header "p cnf/);
  await expect(read('1 2 0\n-2 0\n')).rejects.toThrow(/line 2: .*its name says CNF/);
  expect((await read('3 -2 0\nh 2 0\n')).softs).toEqual([{ number: 1, start: 0, weight: 3n }]);
});

test.each([
  ['h 1 0\n-3 1 0\n', /line 2: expected a weight or "h", found "-3"/],
  ['1.5 1 0\n', /line 1: the weight "1.5" is no whole number/],
  ['1e-3 1 0\n', /line 1: the weight "1e-3" is no whole number/],
  ['1,000 1 0\n', /line 1: expected a weight or "h", found "1,000"/],
  ['1e999999999999 1 0\n', /line 1: a weight has over 100 digits/],
  ['h1 2 0\n', /line 1: expected a weight or "h", found "h1"/],
  ['h 1\nh 2 0\n', /line 2: expected a literal, found "h"/],
  ['\n9223372036854775809 1 0\n', /line 2: the weight "9223372036854775809" is past the limit of 2\^63/],
  [`${'9'.repeat(101)} 1 0\n`, /line 1: a weight has over 100 digits/],
  ['h 30000001 0\n', /line 1: .*past the limit of 30000000 variables/],
  ['p cnf 1 1 9\n9 1 0\n', /line 1: expected the header/],
  ['p wcnf 1 1 x\n', /line 1: expected the header/],
  ['1 1 0\np wcnf 1 1\n', /line 2: a second header/],
])('%j is refused, even with --relaxed', async (content, message) => {
  await expect(reread(content, { relaxed: true })).rejects.toThrow(message);
});

test.each([
  ['p wcnf 1 2 9\n9 1 0\n', 'h 1 0\n', /declares 2 clauses/],
  ['p wcnf 1 1 9\n9 1 0\n2 1 0\n', 'h 1 0\n2 1 0\n', /line 3: there are more clauses/],
  ['p wcnf 1 1 9\n3 2 0\n', '3 2 0\n', /line 2: literal 2 is past/],
  ['p wcnf\n3 2 0\n', '3 2 0\n', /line 1: expected the header/],
  ['h 0 1 0\n3 -1 0\n', 'h 0\n1 0\n3 -1 0\n', /line 1: the line goes on after the 0/],
  ['h 1 2\n3 -1 0\n', 'h 1 2 3 -1 0\n', /line 2: the clause on line 1 has no closing 0/],
  ['h 1 0\n3 2', 'h 1 0\n3 2 0\n', /line 2: the last clause has no closing 0/],
  ['h 1 0\n3', 'h 1 0\n3 0\n', /line 2: the last clause has no closing 0/],
])('%j needs --relaxed', async (content, read, message) => {
  await expect(reread(content)).rejects.toThrow(message);
  const warnings = [];
  expect(await reread(content, { relaxed: true, warn: (warning) => warnings.push(warning) })).toBe(read);
  expect(warnings).toEqual([expect.stringMatching(message)]);
});
