import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { dimacs, shuffle } from '../../encodings/cnf/common.js';
import { pigeonhole } from '../../encodings/cnf/pigeonhole.js';
import { ramsey } from '../../encodings/cnf/ramsey.js';
import { expectVerdict } from '../cnf/pb-checkers.js';
import { expectRefusal, outputOf } from '../runs/support.js';
import { formulaFile } from '../support/formulas.js';
import { randomClauses, seededRandom } from '../support/random.js';
import { folderWith, hasTool, inShell, isofree, ROOT } from '../support/tools.js';

const UNSATISFIABLE_PAIR = 'p cnf 2 4\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0\n';
const EXIT_CODES = { SAT: 10, UNSAT: 20 };

/** Symmetric in its first part, and hard enough in its second for a solver to delete lemmas. */
function hardFormula() {
  const { variables, clauses } = ramsey(3, 3, 5);
  const shifted = (literal) => literal + Math.sign(literal) * variables;
  const rest = randomClauses(seededRandom(1), 190, 860).map((clause) => clause.map(shifted));
  return shuffle({ variables: variables + 190, clauses: [...clauses, ...rest] }, 1);
}

test.each([
  ['pigeons', 'static', shuffle(pigeonhole(8), 1), 'UNSAT'],
  ['a Ramsey formula', 'none', ramsey(3, 3, 6), 'UNSAT'],
  ['a Ramsey graph', 'static', shuffle(ramsey(3, 4, 8), 1), 'SAT'],
  ['gaps, repeats and a tautology', 'static', 'p cnf 99 4\n7 7 50 0\n-7 -50 0\n-50 -7 0\n7 -7 9 0\n', 'SAT'],
  ['gaps', 'static', UNSATISFIABLE_PAIR.replace('cnf 2', 'cnf 99').replace(/2(?= )/g, '70'), 'UNSAT'],
  ['the empty clause', 'static', 'p cnf 2 2\n1 2 0\n0\n', 'UNSAT'],
  ['no clause', 'none', 'p cnf 0 0\n', 'SAT'],
])('solve proves its answer for %s with symmetry %s', async (_, mode, formula, verdict) => {
  const file = formulaFile(formula);
  expect(isofree(['solve', file, '--symmetry', mode, '--proof', `${file}.pbp`]).status).toBe(EXIT_CODES[verdict]);
  await expectVerdict(file, `${file}.pbp`, verdict);
});

test('solve deletes its lemmas, and the proof fails for a satisfiable formula', async () => {
  const formula = hardFormula();
  const file = formulaFile(formula);
  const proof = `${file}.proof`;
  expect(isofree(['solve', file, '--symmetry', 'static', '--proof', proof, '--proof-format', 'veripb']).status).toBe(
    20,
  );
  expect(readFileSync(proof, 'utf8')).toContain('del id -');
  await expectVerdict(file, proof, 'UNSAT');
  const weakened = formula.clauses.map((clause) => [...clause, formula.variables + 100]);
  await expectVerdict(formulaFile({ variables: formula.variables + 100, clauses: weakened }), proof, 'REJECTED');
});

test('a search that is cut short claims nothing', async () => {
  const file = formulaFile(pigeonhole(20));
  expect(isofree(['solve', file, '--proof', `${file}.pbp`, '--timeout', 0.05]).status).toBe(3);
  await expectVerdict(file, `${file}.pbp`, 'NONE');
});

test('break writes the same formula with a proof, which may be compressed', async () => {
  const cwd = folderWith({ 'f.cnf': dimacs(shuffle(ramsey(3, 3, 6), 1)) });
  const plain = outputOf('break f.cnf --lex-limit 3', { cwd });
  expect(outputOf('break f.cnf --lex-limit 3 --proof p.pbp.gz', { cwd })).toBe(plain);
  writeFileSync(join(cwd, 'p.pbp'), gunzipSync(readFileSync(join(cwd, 'p.pbp.gz'))));
  await expectVerdict(join(cwd, 'f.cnf'), join(cwd, 'p.pbp'), 'NONE');
});

test('--proof-format overrules the name', () => {
  const cwd = folderWith({ 'f.cnf': UNSATISFIABLE_PAIR });
  expect(isofree('solve f.cnf --proof p.pbp --proof-format drat', { cwd }).status).toBe(20);
  expect(readFileSync(join(cwd, 'p.pbp'), 'utf8')).toMatch(/^-?\d 0\n0\n$/);
});

test.skipIf(!hasTool('cadical'))("the documented recipe appends CaDiCaL's proof", async () => {
  const manual = readFileSync(join(ROOT, 'docs/symmetry-breaking.md'), 'utf8');
  const recipe = /```sh\n([^`]*isofree append[^`]*)```/.exec(manual)[1];
  const cwd = folderWith({ 'formula.cnf': dimacs(hardFormula()) });
  expect(inShell(recipe, { cwd })).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/VERIFIED the formula in formula.cnf is unsatisfiable/),
  });
  expect(readFileSync(join(cwd, 'whole.pbp'), 'utf8')).toMatch(/^dom .*^del id -/ms);
  await expectVerdict(join(cwd, 'formula.cnf'), join(cwd, 'whole.pbp'), 'UNSAT');
});

test('append keeps the clauses of the formula, takes new variables, and vouches for nothing', async () => {
  const cwd = folderWith({ 'f.cnf': UNSATISFIABLE_PAIR, 'sat.cnf': 'p cnf 2 1\n1 2 0\n', 'none.txt': '' });
  const whole = join(cwd, 'whole.pbp');
  outputOf('break f.cnf --symmetries none.txt --proof start.pbp', { cwd });
  const input = '-3 1 0\n3 -1 0\nd 2 1 0\n3 2 0\n3 0\nd 2 3 0\nd 3 0\n0\n';
  outputOf('append start.pbp - -o whole.pbp', { cwd, input });
  expect(readFileSync(whole, 'utf8').match(/^del .*/gm)).toEqual(['del id -2;']);
  await expectVerdict(join(cwd, 'f.cnf'), whole, 'UNSAT');

  outputOf('break sat.cnf --proof start.pbp', { cwd });
  expect(isofree('append start.pbp none.txt -o whole.pbp', { cwd }).stderr).toContain('no empty clause');
  await expectVerdict(join(cwd, 'sat.cnf'), whole, 'REJECTED');
});

test.each([
  ['break f.cnf --proof-format veripb', /--proof-format needs --proof/],
  ['break f.cnf --proof p.pbp --binary-proof', /--binary-proof is for DRAT/],
  ['solve f.cnf --symmetry static --proof p --proof-format veripb --proof-limit 9', /--proof-limit is for DRAT/],
  ['solve f.cnf --symmetry propagate --proof p.pbp', /--proof cannot be given/],
  ['append f.cnf rest.drat -o p', /f.cnf does not end as a pseudo-Boolean proof by `break`/],
  ['append open.pbp rest.lrat -o p', /rest.lrat is LRAT/],
  ['append open.pbp cut.drat -o p', /cut.drat: the proof is cut off/],
  ['append open.pbp rest.drat -o open.pbp', /would overwrite the start/],
  ['append open.pbp rest.drat -o f.cnf', /--output f.cnf would overwrite a DIMACS formula/],
])('refuses %s', (command, message) => {
  const cwd = folderWith({
    'f.cnf': UNSATISFIABLE_PAIR,
    'open.pbp': '% The output formula has 2 variables.\noutput NONE;\nconclusion NONE;\nend pseudo-Boolean proof;\n',
    'rest.drat': '1 0\n0\n',
    'rest.lrat': '5 1 0 1 2 0\n6 0 5 3 4 0\n',
    'cut.drat': '1 0\n2',
  });
  expectRefusal(command, message, { cwd });
});
