import { appendFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { formulaFile } from '../support/formulas.js';
import { hasTool, isofree, linesOf, scratchDirectory } from '../support/tools.js';
import { loadCertificate, saveCertificate } from '../verify/certificates.js';

const SQUARE = 'p cnf 2 4\n1 2 0\n-1 2 0\n1 -2 0\n-1 -2 0\n';

/** The exit code, then the last line of stdout, or stderr if there is none. */
function verify(args, options) {
  const { status, stdout, stderr } = isofree(['verify', ...args], options);
  return `${status} ${linesOf(stdout).at(-1) ?? stderr}`;
}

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
    expect(verify([formula, formulaFile('2 0\n0\n')])).toMatch(/^0 VERIFIED .* is unsatisfiable$/);
    expect(verify([formula, '-'], { input: gzipSync('a\x04\0a\0') })).toMatch(/^0 VERIFIED/);
    expect(verify([formula, formulaFile('0\n')])).toMatch(/^1 REJECTED the empty clause/);
  });

  test('tells bad input from a bad proof', () => {
    const formula = formulaFile(SQUARE);
    expect(verify([formulaFile('p cnf 1 2\n1 0\n'), formula])).toMatch(/^2 .*line 2: .*cut off/);
    expect(verify([formula, `${formula}.none`])).toMatch(/^2 .*no such file/);
    expect(verify([formula])).toMatch(/^2 .*needs its proof/);
    expect(verify(['-', '-'])).toMatch(/^2 .*both be standard input/);
    expect(verify([formula, formula, '--with', `${formula}.none`])).toMatch(/^2 .*no such program/);
  });

  test.skipIf(!hasTool('drat-trim')).each([
    ['an empty clause among the premises', 'p cnf 0 1\n0\n', ''],
    ['a formula that needs no lemma', 'p cnf 1 2\n1 0\n-1 0\n', 'a\0'],
    ['text that drat-trim would take for binary', SQUARE, 'c é\n2 0\n0\n'],
    ['forms that drat-trim cannot read', gzipSync(`${SQUARE}%\n0\n`), Buffer.from('\ufeff2 0\n0\n', 'utf16le')],
  ])('has drat-trim agree on %s', (_, formula, proof) => {
    expect(verify([formulaFile(formula), formulaFile(proof), '--with', 'drat-trim'])).toMatch(/^0 VERIFIED/);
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

  test('keeps a name in the manifest from forging the last line', () => {
    const certificate = loadCertificate(searched('matroids -n 3 -r 1'));
    certificate.parts[0].case = 'x\nVERIFIED';
    expect(verify([saveCertificate(certificate)])).toMatch(/^1 REJECTED/);
  });

  test("takes the outside checker's verdict, not its exit code", () => {
    const directory = searched('matroids -n 4 -r 2');
    const verdict = (script) => verify([directory, '--with', mockChecker(script)]);
    expect(verdict('echo s VERIFIED; exit 1')).toMatch(/^0 VERIFIED/);
    expect(verdict('echo s NOT VERIFIED')).toMatch(/^1 REJECTED part .*does not accept .*s NOT VERIFIED/);
    expect(verdict('true')).toMatch(/^1 REJECTED .*printed nothing/);
    expect(verdict('echo s TIMEOUT')).toMatch(/^3 .*time limit/);
    expect(verdict('echo c MEMOUT: reallocation of clause database failed')).toMatch(/^3 .*out of memory/);
  });

  test.skipIf(!hasTool('drat-trim'))('has drat-trim check each part', () => {
    const directory = searched('matroids -n 7 -r 3 --connected --binary');
    expect(verify([directory, '--with', 'drat-trim'])).toMatch(/^0 VERIFIED .* 10 connected binary matroids/);
  });
});
