import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { folderWith, hasTool, isofree } from '../support/tools.js';
import { EXAMPLES } from '../verify/pb/examples.js';
import { proofOf } from '../verify/pb/support.js';

const SQUARE = 'p cnf 2 5\n1 2 1 0\n1 -2 0\n-1 2 0\n-1 -2 0\n1 -1 2 0\n';
const REFUTATION = proofOf('e 1 x1 1 x2 >= 1 : 1; pol 5;\nrup 1 x1 >= 1; % a; comment\nrup >= 1;', 'UNSAT');
const { formula: COVER, proof: OPTIMUM } = EXAMPLES['an optimum'];
const PACKING = '* #variable= 2 #constraint= 1\nmax: +3 x1 +2 x2 ;\n+1 x1 +1 x2 <= 1 ;\n';

/** The exit code, and the last line. */
function verify(formula, proof, ...flags) {
  const { status, stdout, stderr } = isofree(['verify', 'f', 'p', ...flags], {
    cwd: folderWith({ f: formula, p: proof }),
  });
  return `${status} ${(stdout + stderr).trim().split('\n').at(-1)}`;
}

const VERIFIED = [
  ['a refutation', SQUARE, REFUTATION, /^0 VERIFIED the formula in f is unsatisfiable; the file's SHA-256/],
  ['a solution', 'p cnf 2 1\n1 2 0\n', proofOf('', 'SAT : x2'), /^0 VERIFIED the formula in f is satisfiable/],
  ['no conclusion', SQUARE, proofOf('rup 1 x1 >= 1;'), /^0 VERIFIED NO CONCLUSION: .* says nothing/],
  [
    'statements across lines',
    '1 x1 >= 1; 1 ~x1\n>= 1; * a; b\n',
    proofOf('rup >= 1;', 'UNSAT'),
    /^0 VERIFIED .* unsat/,
  ],
  ['a minimum', COVER, OPTIMUM, /^0 VERIFIED the minimum of the formula in f is 2;/],
  ['a lower bound', COVER, proofOf('', 'BOUNDS 1 INF'), /^0 VERIFIED no solution of .* has a value below 1;/],
  ['a maximum', PACKING, proofOf('sol x1;', 'BOUNDS -5 -3'), /^0 VERIFIED the maximum of .* is from 3 to 5;/],
  ['infeasibility', 'min: 1 x1;\n1 x1 >= 2;\n', proofOf('', 'BOUNDS INF INF'), /^0 VERIFIED .* is unsatisfiable/],
];

test.each([
  ...VERIFIED,
  ['compressed files', gzipSync(COVER), gzipSync(OPTIMUM), /^0 VERIFIED the minimum/],
  [
    'files from Windows',
    `\ufeff${COVER}`,
    `\ufeff${OPTIMUM.replaceAll('\n', '\r\n').trim()}`,
    /^0 VERIFIED the minimum/,
  ],
  ['a wrong step', SQUARE, REFUTATION.replace('rup 1 x1', 'rup 1 x3'), /^1 REJECTED line 3 of the proof: rup/],
  ['a wrong step after CRs', SQUARE, proofOf('\npol 9;').replaceAll('\n', '\r'), /^1 REJECTED line 3 /],
  ['an assumption', SQUARE, proofOf('a >= 1;', 'UNSAT'), /^1 REJECTED .*unchecked assumption/],
  ['a proof that is cut off', SQUARE, REFUTATION.replace(/p >= 1;[^$]*/, ''), /^1 REJECTED .*cut off/],
  ['an unknown rule', SQUARE, proofOf('\nresolve 1 2;'), /^2 isofree: p, line 3: .* does not know the rule "resolve"/],
  [
    'an unknown conclusion',
    SQUARE,
    proofOf('', 'ENUMERATION_COMPLETE 0 : 1'),
    /^2 .*conclusion "ENUMERATION_COMPLETE"/,
  ],
  ['deep subproofs', SQUARE, proofOf('pbc >= 1 : subproof '.repeat(9999)), /^2 .*500 deep, the limit/],
  ['a product', '* note\n1 x1 x2 >= 1;\n', proofOf(''), /^2 isofree: f, line 2: .*products/],
  ['an asterisk as a product', '-1 x1 * x2 >= -1;\n1 x1 >= 1;\n', proofOf('', 'UNSAT'), /^2 .*line 1: .*products/],
  [
    'an asterisk after a coefficient',
    '* f\n2 * x1 >= 1;\nx2 >= 3;\n',
    proofOf('', 'UNSAT'),
    /^2 .*line 2: expected a literal/,
  ],
  ['a formula that is cut off', '1 x1 >= 1;\n1 x2 >= 1', proofOf(''), /^2 isofree: f, line \d: expected ";"/],
  ['DRAT for OPB', COVER, '1 0\n0\n', /^2 isofree: f is in OPB, so p must start with/],
])('verify on %s', (_, formula, proof, outcome) => expect(verify(formula, proof)).toMatch(outcome));

test.skipIf(!hasTool('veripb'))('--with veripb gives it plain copies, and takes its verdict', () => {
  for (const [, formula, proof, outcome] of VERIFIED) {
    expect(verify(gzipSync(formula), gzipSync(proof), '--with', 'veripb')).toMatch(outcome);
  }
  // VeriPB reads no leading zero.
  const padded = REFUTATION.replace('rup 1', 'rup 01');
  expect(verify(SQUARE, padded, '--with', 'veripb')).toBe('1 REJECTED veripb does not accept the proof');
  expect(verify(SQUARE, '1 0\n0\n', '--with', 'veripb')).toMatch(/^2 .*holds DRAT: use drat-trim/);
});
