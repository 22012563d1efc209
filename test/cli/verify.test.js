import { createHash } from 'node:crypto';
import { appendFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { verifyCertificate } from '../../dist/verify/certificate.js';
import { pigeonhole } from '../../encodings/cnf/pigeonhole.js';
import { formulaFile } from '../support/formulas.js';
import { hasTool, isofree, linesOf, runTool, scratchDirectory } from '../support/tools.js';
import { loadCertificate, saveCertificate } from '../verify/certificates.js';

const SQUARE = 'p cnf 2 4\n1 2 0\n-1 2 0\n1 -2 0\n-1 -2 0\n';
/** Without the flag for binary proofs, which is drat-trim's own. */
const RATE = 'exec rate --skip-unit-deletions "$1" "$2"';

/** The exit code, then the last line of stdout, or stderr if there is none. */
function verify(args, options) {
  const { status, stdout, stderr } = isofree(['verify', ...args], options);
  return `${status} ${linesOf(stdout).at(-1) ?? stderr}`;
}

const sha256 = (text) => createHash('sha256').update(text).digest('hex');

function searched(command) {
  const directory = join(scratchDirectory(), 'certificate');
  expect(isofree([...command.split(' '), '--certificate', directory]).status).toBe(0);
  return directory;
}

function mockChecker(script) {
  const path = join(scratchDirectory(), 'checker');
  writeFileSync(path, `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  return path;
}

describe('verify FILE PROOF', () => {
  test('gives the verdict in its last line and its exit code', () => {
    const formula = formulaFile(SQUARE);
    expect(verify([formula, formulaFile('2 0\n0\n')])).toBe(
      `0 VERIFIED the formula in ${formula} is unsatisfiable; the file's SHA-256 is ${sha256(SQUARE)}`,
    );
    expect(verify([formula, '-'], { input: gzipSync('a\x04\0a\0') })).toMatch(/^0 VERIFIED/);
    expect(verify([formula, formulaFile('0\n')])).toMatch(/^1 REJECTED the empty clause/);
  });

  test('says in the verdict what --relaxed has read', () => {
    const [cutOff, proof] = [formulaFile('p cnf 2 2\n1 0\n-1'), formulaFile('0\n')];
    expect(verify([cutOff, proof, '--relaxed'])).toMatch(
      /^0 VERIFIED only as read with --relaxed: .*2 clauses.*line 3: .*cut off/,
    );
    expect(verify([formulaFile(SQUARE), formulaFile('2 0\n'), '--relaxed'])).toMatch(/^0 VERIFIED the formula in/);
  });

  test.each([
    ['text with a status', 'c solver\n2 0\n0\ns UNSATISFIABLE\n', /^0 VERIFIED/],
    ['binary among comments', 'c solver\na\x04\0c so far\na\0s UNSATISFIABLE\nc done', /^0 VERIFIED/],
    ['binary that ends with a unit and a deletion', 'a\x04\0d\x02\x04\0', /^0 VERIFIED/],
    ['a status alone', 's UNSATISFIABLE\n', /^1 REJECTED the proof ends without/],
    ['DRAT with a stray word', '2 x 0\n', /^1 REJECTED line 1 of the proof is malformed/],
    ['LRAT', '5 2 0 1 2 0\n5 d 1 2 0\n6 0 5 3 4 0\n', /^0 VERIFIED/],
    ['LRAT with a wrong hint', '5 2 0 2 0\n6 0 5 3 4 0\n', /^1 REJECTED clause 5 of the LRAT proof/],
    ['LRAT past the limit', '5 2 0 1 99999999999 0\n', /^2 .*line 1 of the LRAT proof: .*past the limit/],
    ['binary LRAT', 'a\x0a\x04\0\x02\x04\0a\x0c\0\x0a\x06\x08\0', /^0 VERIFIED/],
    ['FRAT', 'o 1 1 2 0\n', /^2 .* is FRAT, and verify reads proofs in DRAT, LRAT and VeriPB's format/],
    ['an old pseudo-Boolean proof', 'pseudo-Boolean proof version 2.0\n', /^2 .* reads version 3.0 .*, not 2.0/],
    ['a formula', `c two\n${SQUARE}`, /^2 .* is a formula/],
    ['a picture', '\x89PNG\r\n', /^2 .* of an unknown format/],
    ['a variable past the limit', '2 0\n99999999999 0\n', /^2 .*line 2 of the proof: .*past the limit/],
  ])('given %s as the proof', (_, input, outcome) =>
    expect(verify([formulaFile(SQUARE), '-'], { input })).toMatch(outcome),
  );

  test.skipIf(!hasTool('cadical')).each([[[]], [['--no-binary']]])('takes all that cadical %j prints', (flags) => {
    const formula = formulaFile(pigeonhole(5));
    const input = runTool('cadical', [...flags, formula, '-'], { encoding: 'buffer' }).stdout;
    expect(verify([formula, '-'], { input })).toMatch(/^0 VERIFIED/);
  });

  test('tells bad input from a bad proof', () => {
    const formula = formulaFile(SQUARE);
    expect(verify([formulaFile('p cnf 1 2\n1 0\n'), formula])).toMatch(/^2 .*line 2: .*cut off/);
    expect(verify([formula, `${formula}.none`])).toMatch(/^2 .*no such file/);
    expect(verify([formula])).toMatch(/^2 .*needs its proof/);
    expect(verify(['-', '-'])).toMatch(/^2 .*both be standard input/);
    expect(verify([formula, formula, '--with', `${formula}.none`])).toMatch(/^2 .*no such program/);
  });

  test.skipIf(!hasTool('rate'))('gives an outside checker plain copies', () => {
    const files = [gzipSync(`${SQUARE}%\n0\n`), Buffer.from('\ufeff2 0\n0\n', 'utf16le')].map((text) =>
      formulaFile(text),
    );
    expect(verify([...files, '--with', mockChecker(RATE)])).toMatch(/^0 VERIFIED/);
  });
});

describe('verify DIR', () => {
  test('notices a changed file, a missing file and a missing manifest', () => {
    const directory = searched('matroids -n 6 -r 3');
    const part = join(directory, 'parts', loadCertificate(directory).parts[0].id);
    expect(verify([directory])).toMatch(/^0 VERIFIED .* exactly 38 matroids of rank 3 on 6 elements$/);
    appendFileSync(join(part, 'proof.drat'), 'a\0');
    expect(verify([directory])).toMatch(/^1 REJECTED .*proof.drat does not match its digest/);
    rmSync(join(part, 'reasons'));
    expect(verify([directory])).toMatch(/^1 REJECTED .*reasons is missing/);
    writeFileSync(join(directory, 'manifest.json'), '{"format":');
    expect(verify([directory])).toMatch(/^1 REJECTED manifest.json is not JSON/);
    rmSync(join(directory, 'manifest.json'));
    expect(verify([directory])).toMatch(/^1 REJECTED manifest.json is missing/);
    expect(verify([join(directory, 'none')])).toMatch(/^2 .*no such directory/);
  });

  test('keeps a name in the manifest from imitating a verdict', () => {
    const certificate = loadCertificate(searched('matroids -n 3 -r 1'));
    const forged = 'x\nVERIFIED \u202e there is none\rREJECTED';
    const verdicts = () => {
      const { stdout, stderr } = isofree(['verify', saveCertificate(certificate), '--stats']);
      return (stdout + stderr).match(/VERIFIED|REJECTED|[\r\u202e]/g);
    };
    certificate.parts[0].case = forged;
    expect(verdicts()).toEqual(['REJECTED']);
    certificate.cases[0].name = forged;
    expect(verdicts()).toEqual(['VERIFIED']);
    certificate.claim.kind = forged;
    expect(verdicts()).toBeNull();
  });

  test('rejects the field __proto__ in every object of the manifest', async () => {
    const directory = searched('graphs -n 3');
    const path = join(directory, 'manifest.json');
    const text = readFileSync(path, 'utf8');
    for (const { index } of text.matchAll(/\{/g)) {
      const rest = text.slice(index + 1);
      writeFileSync(path, `${text.slice(0, index)}{"__proto__":{}${rest.startsWith('}') ? '' : ','}${rest}`);
      await expect(verifyCertificate(directory)).rejects.toMatchObject({
        name: 'Rejection',
        message: expect.stringContaining('__proto__'),
      });
    }
  });

  test('calls no certificate wrong that it cannot read', () => {
    const certificate = loadCertificate(searched('matroids -n 3 -r 1'));
    const changed = (fields) => verify([saveCertificate({ ...certificate, ...fields })]);
    expect(changed({ version: 3 })).toMatch(/^2 .*format version 3/);
    expect(changed({ format: 'other' })).toMatch(/^2 .*not of the format/);
    expect(changed({ claim: { kind: 'posets' } })).toMatch(/^2 .*no claim of the kind "posets"/);
  });

  test.each(['graphs -n 3', 'matroids -n 3 -r 1'])("names the digest of the user's formula for %s", (search) => {
    const text = 'p cnf 3 1\n1 2 3 0\n';
    const directory = searched(`${search} --dimacs ${formulaFile(text)}`);
    expect(verify([directory])).toMatch(new RegExp(`exactly 3 .*; the formula's SHA-256 is ${sha256(text)}$`));
  });

  test("takes the outside checker's verdict, not its exit code", () => {
    const directory = searched('matroids -n 4 -r 2');
    const verdict = (script) => verify([directory, '--with', mockChecker(script)]);
    expect(verdict('echo s VERIFIED; exit 1')).toMatch(/^0 VERIFIED/);
    expect(verdict('echo s NOT VERIFIED')).toMatch(/^1 REJECTED part .*does not accept/);
    expect(verdict('echo s VERIFIED UNSAT')).toMatch(/^0 VERIFIED/);
    expect(verdict('echo c Checking failed at line: 1 >&2')).toMatch(/^1 REJECTED part .*does not accept/);
    expect(verdict('echo CakeML heap space exhausted. >&2')).toMatch(/^3 .*out of memory/);
    expect(verdict('true')).toMatch(/^3 .*no verdict: it printed nothing/);
    expect(verdict('echo s DERIVATION')).toMatch(/^3 .*no verdict/);
    expect(verdict('echo s TIMEOUT')).toMatch(/^3 .*time limit/);
    expect(verdict('echo c MEMOUT: reallocation of clause database failed')).toMatch(/^3 .*out of memory/);
  });

  test.skipIf(!hasTool('rate'))('has an outside checker check each part', () => {
    const directory = searched('matroids -n 7 -r 3 --connected --binary');
    expect(verify([directory, '--with', mockChecker(RATE)])).toMatch(/^0 VERIFIED .* 10 connected binary matroids/);
  });
});
