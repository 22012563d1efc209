import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { verifyProof } from '../../dist/checkers/formula-proof.js';
import { UNWEIGHTED_NOTE } from '../../dist/formats/wcnf.js';
import { cover, WEIGHTS } from '../cnf/maxsat/formulas.js';
import { bruteForce, expectBounds, HAS_VERIPB, solved, wcnfText } from '../cnf/maxsat/support.js';
import { expectVerdict } from '../cnf/pb-checkers.js';
import { seededRandom } from '../support/random.js';
import { folderWith, isofree, scratchDirectory } from '../support/tools.js';

const proofOf = (body, bounds) =>
  `pseudo-Boolean proof version 3.0\n${body}\noutput NONE;\nconclusion BOUNDS ${bounds};\nend pseudo-Boolean proof;\n`;

test('WCNF is read as VeriPB reads it', async () => {
  const folder = folderWith({
    'f.wcnf': '5 0\n3 1 0\nh 1 1 2 0\n2 -1 0\n4 2 2 0\n0 1 2 0\n',
    'f.pbp': proofOf(
      `f 3; e 1 x1 1 x2 >= 1 : 1; e 1 x2 1 ~_b5 >= 1 : 2; e 1 x1 1 x2 1 ~_b6 >= 1 : 3;
      eobj 1 ~x1 4 ~_b5 7; soli x1 x2 _b5 _b6;`,
      '7 7',
    ),
  });
  await expectBounds(join(folder, 'f.wcnf'), join(folder, 'f.pbp'), 7, 7);
});

describe('the format', () => {
  const SOFT = '2 1 0\n3 -1 0\n';
  const PROOF = proofOf('soli ~x1;', '2 2');
  const check = (name, content, options, proof = PROOF) => {
    const folder = folderWith({ [name]: content, p: proof });
    return verifyProof(join(folder, name), join(folder, 'p'), options);
  };

  test.each([
    ['a header', 'f.cnf', `p wcnf 1 2 9\n${SOFT}`, true],
    ['a header after long comments', 'f', `${'c comment\n'.repeat(300_000)}p wcnf 1 2\n${SOFT}`, true],
    ['a hard clause', 'f', `${SOFT}h -1 0\n`, true],
    ['its name', 'f.dimacs.wcnf.gz', gzipSync(SOFT), true],
    ['the proof', 'f', SOFT, false],
  ])('is told by %s', async (_, name, content, relaxed) => {
    const { isMaxSat, conclusion } = await check(name, content, {
      relaxed,
      outsideChecker: HAS_VERIPB ? 'veripb' : undefined,
    });
    expect([isMaxSat, conclusion]).toEqual([true, { kind: 'BOUNDS', lower: 2, upper: 2 }]);
  });

  test('is DIMACS under a name or a flag that says so', async () => {
    await expect(check('f.cnf', SOFT, {})).rejects.toThrow('expected the header "p cnf');
    await expect(check('f', SOFT, { relaxed: true })).rejects.toThrow('objective');
  });

  test('is OPB under that name, also before its first constraint', async () => {
    const proof = 'pseudo-Boolean proof version 3.0\noutput NONE;\nconclusion NONE;\nend pseudo-Boolean proof;\n';
    expect(await check('f.opb', '\n', {}, proof)).toMatchObject({ isMaxSat: false, formulaSize: [0, 'constraint'] });
    await expect(check('f.opb', '', {}, '')).rejects.toThrow('is in OPB');
    await expect(check('f.opb', '1 x >= 1;\n', {}, proof)).rejects.toThrow(/f.opb, line 1: .*found "x"/);
  });

  test('as unweighted MaxSAT, clauses that contradict each other are not called satisfiable', async () => {
    const proof = proofOf(UNWEIGHTED_NOTE, '').replace('BOUNDS', 'SAT : x1');
    await expect(check('f', 'p cnf 1 2\n1 0\n-1 0\n', {}, proof)).rejects.toMatchObject({ name: 'Rejection' });
  });

  test('does not go with a clausal proof', async () => {
    await expect(check('f', 'h 1 0\nh -1 0\n', {}, '0\n')).rejects.toThrow(/is in WCNF, so .* must start with/);
  });
});

test.each([
  ['f.cnf', 'p cnf 2 5\n1 0\n-1 0\n1 2 0\n-2 -2 0\n0\n', 2],
  ['f.wcnf', 'h 1 2 0\n3.0 -1 0\n2e0 -2 0\n', 2],
  ['late.cnf', `${'1 1 0\n'.repeat(3)}c ${'x'.repeat(2 << 20)}\nh -1 0\n`, 3],
])('maxsat and verify agree on %s', async (name, content, cost) => {
  const cwd = folderWith({ [name]: content });
  expect(isofree(`maxsat ${name} --proof p`, { cwd }).stdout).toContain(`o ${cost}\ns OPTIMUM FOUND`);
  const outsideChecker = HAS_VERIPB ? 'veripb' : undefined;
  const { isMaxSat, conclusion } = await verifyProof(join(cwd, name), join(cwd, 'p'), { outsideChecker });
  expect([isMaxSat, conclusion]).toEqual([true, { kind: 'BOUNDS', lower: cost, upper: cost }]);
});

describe.each(['linear', 'core', 'branch'])('a proof by %s is rejected', (algorithm) => {
  const clauses = cover(seededRandom(4), 9, WEIGHTS.spread);
  const optimum = bruteForce(clauses);

  test('once it is tampered with', async () => {
    const { formula, proof } = await solved(scratchDirectory(), clauses, algorithm);
    const text = readFileSync(proof, 'utf8');
    const bounds = (lower, upper) => text.replace(/BOUNDS .*/, `BOUNDS ${lower} : -1 ${upper};`);
    const lastModel = text.lastIndexOf('soli');
    for (const tampered of [
      bounds(optimum + 1n, optimum + 1n),
      bounds(optimum - 1n, optimum - 1n),
      bounds('INF', 'INF'),
      text.slice(0, lastModel) + text.slice(lastModel).replace(/ x/, ' ~x'),
      text.replace(/^(rup|pol|red|del) .*\n/gm, ''),
    ]) {
      writeFileSync(proof, tampered);
      await expectVerdict(formula, proof, 'REJECTED');
    }
  });

  test('for a formula whose optimum a weight or a clause has changed', async () => {
    const { formula, proof } = await solved(scratchDirectory(), clauses, algorithm);
    const others = clauses
      .map(([first, ...literals], i) =>
        clauses.with(i, first === 'h' ? ['h', -literals[0]] : [first - 1n, ...literals]),
      )
      .filter((other) => bruteForce(other) !== optimum);
    expect(others.length).toBeGreaterThan(8);
    for (const other of [...others.slice(0, 4), ...others.slice(-4)]) {
      writeFileSync(formula, wcnfText(other));
      await expectVerdict(formula, proof, 'REJECTED');
    }
  });
});
