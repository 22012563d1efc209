import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { outputOf } from '../runs/support.js';
import { folderWith, hasTool, linesOf, ROOT, runTool } from '../support/tools.js';
import { loadCertificate, saveCertificate, trimmed, verdictOn } from '../verify/certificates.js';
import { binaryLrat, lratSteps } from '../verify/proofs.js';
import {
  byHand,
  certificateOf,
  first,
  I,
  OF_ANY_CLAIM,
  OF_LRAT,
  OF_ROTA_BY_HAND,
  premise,
  premiseOf,
  splitInTwo,
} from '../verify/tamperings.js';

const FORMAL = join(ROOT, 'formal');
const lake = (...args) => runTool('lake', args, { cwd: FORMAL });

/** The exit code, then the last line of stdout, or stderr if there is none. */
function checkRota(...args) {
  const { status, stdout, stderr } = runTool(join(FORMAL, '.lake/build/bin/check-rota'), args);
  if (status !== 0) expect(stdout + stderr).not.toContain('VERIFIED');
  return `${status} ${linesOf(stdout).at(-1) ?? stderr}`;
}

/** For a formula that has one more premise at its start. */
function shifted(proof) {
  const next = (id) => id + 1;
  return binaryLrat(
    lratSteps(proof).map(({ id, literals, hints, deleted }) =>
      deleted ? { deleted: deleted.map(next) } : { id: next(id), literals, hints: hints.map(next) },
    ),
  );
}

let trimmedRank4;
async function splitRank4() {
  trimmedRank4 ??= await trimmed(certificateOf('rota -r 4'));
  return splitInTwo(structuredClone(trimmedRank4), ({ proof }) => ({ proof: shifted(proof) }));
}

/** Where the words are not those of `verify`. */
const CAUSES = new Map([
  ['an argument that is no number', /no rule "cube x"/],
  ['a cube with a zero', /literal 0 is of no variable/],
  ['a reversed order', /does not start with its first 3 columns/],
  ['an order on foreign variables', /literal \d+ is of no variable/],
  ['a missing cube', /part root: the proof has clause 3 where clause 2 should be/],
  ['a proof without its lemmas', /the proof has clause \d+ where clause \d+ should be/],
  ['a number that is taken', /the proof has clause 1 where/],
  ['a lemma without its hints', /does not follow/],
  ['a hint from the future', /does not follow/],
  ['a hint that was deleted', /does not follow/],
  ['a gap between sub-cases', /leave a gap at position 3/],
  ['a claim of a full packing', /restricted to the case of 2/],
  ['a case outside the claim', /restricted to the case of 1/],
  ['a claim of a greater rank', /restricted to 2 of 3 columns/],
  ['a listed object', /count is 1, but/],
  ['a listed object that is no counterexample', /count is 1, but/],
]);

test('formal/ has no word that would let a proof or a program off the check, and the statement imports nothing', () => {
  const files = readdirSync(FORMAL, { recursive: true }).filter((name) => /^[A-Z].*\.lean$/.test(name));
  expect(files).toContain(join('Proof', 'Rules', 'Lex.lean'));
  for (const name of files) {
    const text = readFileSync(join(FORMAL, name), 'utf8');
    expect(text, name).not.toMatch(
      /sorry|admit|axiom|native|unsafe|extern|implemented_by|partial|set_option|@\[(init|export)/,
    );
  }
  expect(readFileSync(join(FORMAL, 'lakefile.toml'), 'utf8')).not.toMatch(/debug|Args|require/);
  expect(readFileSync(join(FORMAL, 'Statement.lean'), 'utf8')).not.toContain('import');
});

describe.skipIf(!hasTool('lake'))('with Lean', () => {
  beforeAll(() => {
    const { status, stdout, stderr } = lake('build');
    expect(status, stdout + stderr).toBe(0);
  }, 600_000);

  function audit(control = '') {
    const text = readFileSync(join(ROOT, 'test/formal/audit.lean'), 'utf8').replace(/^-- A control.*/m, control);
    const { status, stdout } = lake('env', 'lean', join(folderWith({ 'audit.lean': text }), 'audit.lean'));
    return `${status} ${stdout}`;
  }

  test('the audit fails on a file that it does not see', () => {
    const cwd = folderWith({ 'Extra.lean': '', 'lean-toolchain': readFileSync(join(FORMAL, 'lean-toolchain')) });
    const { stdout } = runTool('lake', ['-d', FORMAL, 'env', 'lean', join(ROOT, 'test/formal/audit.lean')], { cwd });
    expect(stdout).toMatch(/error: .*Extra.lean is not imported/);
  });

  test('only the three standard axioms are used', () => expect(audit()).toMatch(/^0 \d{3,} declarations pass/));

  test.each([
    ['theorem gap : Rota 7 := sorry', /gap uses the axiom sorryAx/],
    ['axiom faith : Rota 7', /faith uses the axiom faith/],
    ['theorem computed : 7 < 8 := by native_decide', /uses the axiom .*(native_decide|ofReduceBool|trustCompiler)/],
    ['unsafe def loose := 0', /loose is unsafe/],
    ['@[extern "abs"] def foreign (x : UInt32) := x', /foreign is extern/],
    ['def one (_ : Nat) := 1\n@[implemented_by one] def zero (_ : Nat) := 0', /zero is implemented by other code/],
  ])('the audit fails on %j', (control, cause) =>
    expect(audit(control)).toMatch(new RegExp(`^1 .*${cause.source}`, 's')),
  );

  test.each([
    ...[1, 2, 3, 4].map((rank) => [rank, '-j 1']),
    [3, '--girth 1'],
    [3, '--all'],
    [4, '-j 4 --run-dir run --cube-seconds 0.001'],
  ])('rank %i is proved from a search with %s', (rank, flags) => {
    const cwd = folderWith({});
    outputOf(`rota -r ${rank} ${flags} --certificate full`, { cwd });
    outputOf('verify full --trim small', { cwd });
    const { parts } = loadCertificate(join(cwd, 'small'));
    expect(parts.some(({ cube }) => cube.length > 0) || !flags.includes('--cube-seconds')).toBe(true);
    const { status, stdout } = lake('exe', 'check-rota', join(cwd, 'small'));
    expect([status, linesOf(stdout).at(-1)]).toEqual([0, `VERIFIED Rota ${rank}`]);
  });

  test('the certificates that are spoilt below are accepted as they stand', async () => {
    expect(checkRota(saveCertificate(await splitRank4()))).toBe('0 VERIFIED Rota 4');
    expect(checkRota(saveCertificate(await trimmed(byHand())))).toBe('0 VERIFIED Rota 2');
  });

  test.each([
    [premise('span', -I('0'), I('01'), I('02'), I('03')), true],
    [premise('span', -I('0'), I('01'), I('02')), false],
    [premise('span', -I('01')), false],
    [premise('exchange', -I(''), -I('12'), I('1'), I('2')), true],
    [premise('exchange', -I('0'), -I('1'), I('01')), false],
    [premise('augment', -I(''), -I('12'), I('1'), I('2')), false],
    [premise('hereditary', -I('01'), I('')), false],
    [premise('hereditary', -I('01'), I('0'), I('3')), false],
    [premise('empty', I('')), true],
    [premise('empty', I('0')), false],
    [premise('girth', I('3')), true],
  ])('it agrees with verify on %j', async (added, holds) => {
    const certificate = await trimmed(byHand());
    first(certificate).premises.unshift(added);
    first(certificate).proof = shifted(first(certificate).proof);
    const verdicts = [await verdictOn(certificate), checkRota(saveCertificate(certificate))];
    for (const verdict of verdicts) expect(verdict).toMatch(holds ? /VERIFIED/ : /REJECTED .*no instance of rule/);
  });

  test('a lemma may have a variable that no premise has', async () => {
    const certificate = await trimmed(byHand());
    const last = lratSteps(first(certificate).proof).at(-1);
    const steps = [1, -1].map((sign, i) => ({ ...last, id: last.id + i, literals: [sign * I('')] }));
    first(certificate).proof = binaryLrat([...steps, { ...last, id: last.id + 2, hints: [last.id, last.id + 1] }]);
    expect(checkRota(saveCertificate(certificate))).toBe('0 VERIFIED Rota 2');
  });

  const OF_ROTA = [
    ['a shortened lex clause', (c) => premiseOf(c, 'lex').clause.splice(1), /witness does not justify/],
    ['an order that is cut after the prefix', (c) => c.cases[0].order.splice(10), /witness does not justify/],
    [
      'a listed object that is not counted',
      (c) => {
        first(c).objects.push('*');
        c.falseCount = 0;
      },
      /none may be listed/,
    ],
    [
      'a deletion of no clause',
      (c) => (first(c).proof = Buffer.concat([binaryLrat([{ deleted: [99999] }]), first(c).proof])),
      /deletes clause 99999/,
    ],
    ['an unknown field in the manifest', (c) => (c.note = ''), /unknown field "note"/],
    ['a name that imitates a verdict', (c) => (first(c).case = 'x\nVERIFIED Rota 4'), /x\?verified Rota 4/],
  ];

  test.each([
    ...[...OF_ANY_CLAIM, ...OF_LRAT, ...OF_ROTA].map((row) => [...row, splitRank4]),
    ...OF_ROTA_BY_HAND.map((row) => [...row, () => trimmed(byHand())]),
  ])('it refuses %s', async (name, tamper, cause, make) => {
    const certificate = await make();
    tamper(certificate);
    expect(checkRota(saveCertificate(certificate))).toMatch(
      new RegExp(`^1 REJECTED .*(${(CAUSES.get(name) ?? cause).source})`),
    );
  });

  test.each([
    ['rota -r 3 --girth 3', /restricted to girth at least 3/, { girth: 2 }, /no instance of rule "girth"/],
    ['rota -r 3 --rainbow 2', /restricted to the case of 2/, { rainbow: undefined }, /exactly 0 disjoint .* missing/],
    ['rota -r 3 --columns 1', /restricted to 1 of 3 columns/, { columns: 3 }, /is missing/],
    ['rota -r 3 --columns 2 --all', /restricted to 2 of 3 columns/, { columns: 3 }, /count is/],
    ['matroids -n 4 -r 2', /kind "matroids"/, { kind: 'rota' }, /unknown field/],
  ])('it refuses the claim of %s, also once that is widened', async (search, cause, widened, laterCause) => {
    const certificate = await trimmed(certificateOf(search));
    expect(checkRota(saveCertificate(certificate))).toMatch(new RegExp(`^1 REJECTED .*${cause.source}`));
    Object.assign(certificate.claim, widened);
    expect(checkRota(saveCertificate(certificate))).toMatch(new RegExp(`^1 REJECTED .*${laterCause.source}`));
  });

  test('it says what it needs in place of other input', async () => {
    expect(checkRota(saveCertificate(byHand()))).toMatch(
      /^1 REJECTED .*not trimmed: run `isofree verify DIR --trim OUT`/,
    );
    const directory = saveCertificate(await trimmed(byHand()));
    rmSync(join(directory, 'parts/k0/reasons'));
    expect(checkRota(directory)).toMatch(/^1 REJECTED part k0: reasons is missing/);
    expect(checkRota(folderWith({ 'manifest.json': '{"format":' }))).toMatch(/^1 REJECTED manifest.json is not JSON/);
    expect(checkRota(folderWith({}))).toMatch(/^1 REJECTED manifest.json is missing/);
    expect(checkRota(join(directory, 'none'))).toMatch(/^2 .*no such directory/);
    expect(checkRota()).toMatch(/^2 .*usage/);
  });
});
