// A formula whose variables mostly do not occur is solved in other numbers, and all output is in the user's.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { verifyProof } from '../../dist/checkers/formula-proof.js';
import { parseDimacs } from '../../dist/formats/dimacs.js';
import { pigeonhole } from '../../encodings/cnf/pigeonhole.js';
import { outputOf } from '../runs/support.js';
import { fromCnf, printedModel, satisfies } from '../support/formulas.js';
import { dimacsText } from '../support/random.js';
import { folderWith, isofree } from '../support/tools.js';

const VARIABLES = 500;
const spread = ({ clauses }) => clauses.map((clause) => clause.map((literal) => 7 * literal));
const folderOf = (clauses, files) => folderWith({ 'f.cnf': dimacsText(VARIABLES, clauses), ...files });

test.each(['none', 'static', 'propagate'])('a model under --symmetry %s', (mode) => {
  const clauses = spread(pigeonhole(5, 5));
  const model = printedModel(isofree(`solve f.cnf --symmetry ${mode}`, { cwd: folderOf(clauses) }).stdout);
  expect(model.map(Math.abs)).toEqual(Array.from({ length: VARIABLES }, (_, i) => i + 1));
  expect(satisfies(model, clauses)).toBe(true);
});

test.each(['none', 'static'])('a proof under --symmetry %s', async (mode) => {
  const cwd = folderOf(spread(pigeonhole(5)));
  expect(isofree(`solve f.cnf --symmetry ${mode} --proof p`, { cwd }).status).toBe(20);
  expect((await verifyProof(join(cwd, 'f.cnf'), join(cwd, 'p'))).variables).toBe(VARIABLES);
});

test("break keeps the clauses, and puts its own variables after the header's", () => {
  const clauses = spread(pigeonhole(4, 4));
  const cwd = folderOf(clauses);
  outputOf('break f.cnf -o broken', { cwd });
  const broken = fromCnf(parseDimacs(readFileSync(join(cwd, 'broken')), 'broken'));
  expect(broken.clauses.slice(0, clauses.length)).toEqual(clauses);
  expect(broken.variables).toBeGreaterThan(VARIABLES);
  expect(broken.clauses.flat().filter((literal) => literal % 7 !== 0 && Math.abs(literal) <= VARIABLES)).toEqual([]);
  expect(isofree('solve broken', { cwd }).status).toBe(10);
});

test('generators, reports and messages', () => {
  const cwd = folderOf([[7, 14]], { good: '(7 14)(100 -200)\n', bad: '(7 100)\n', past: '(7 -501)\n' });
  const report = (flags) => isofree(`break f.cnf ${flags}`, { cwd }).stderr;
  expect(report('-v')).toMatch(/generator \(7 14\).*left fixed: 498/s);
  expect(report('-v --symmetries good')).toContain('generator (7 14)(100 -200)');
  expect(report('--symmetries bad')).toContain('the clause "7 14" to "100 14"');
  expect(report('--symmetries past')).toContain("variable 501 is past the formula's 500 variables");
});
