import { expect, test } from 'vitest';
import { verifyProof } from '../../dist/checkers/formula-proof.js';
import { FormulaSolver } from '../../dist/cnf/solve.js';
import { analyse, breakSymmetries } from '../../dist/cnf/symmetry/break.js';
import { FileWriter } from '../../dist/files/file-writer.js';
import { DratWriter } from '../../dist/proofs/drat-writer.js';
import { toDimacs } from '../../dist/sat/literal.js';
import { channel } from '../../encodings/cnf/channel.js';
import { cliqueColouring } from '../../encodings/cnf/clique-colouring.js';
import { range, shuffle } from '../../encodings/cnf/common.js';
import { counting } from '../../encodings/cnf/counting.js';
import { pigeonhole } from '../../encodings/cnf/pigeonhole.js';
import { ramsey } from '../../encodings/cnf/ramsey.js';
import { twoPigeons } from '../../encodings/cnf/two-pigeons.js';
import { urquhart } from '../../encodings/cnf/urquhart.js';
import { finish, formulaFile, fromCnf, toCnf } from '../support/formulas.js';
import { hasTool, rateAccepts } from '../support/tools.js';
import { clauseKey, randomFormula } from './planted.js';

/** DRAT by its definition: every lemma is checked, and every deletion is carried out. */
class StrictChecker {
  constructor(clauses) {
    this.clauses = clauses.map((clause) => [...new Set(clause)]);
  }

  lemma(literals, start, size) {
    const lemma = Array.from(literals.subarray(start, start + size), toDimacs);
    const resolvent = (other) => [...lemma, ...other.filter((literal) => literal !== -lemma[0])];
    const isRat = () => this.clauses.every((other) => !other.includes(-lemma[0]) || this.implies(resolvent(other)));
    if (!this.implies(lemma) && !(size > 0 && isRat())) throw new Error(`the lemma ${lemma} does not follow`);
    this.clauses.push(lemma);
  }

  deletion(literals, start, size) {
    const doomed = new Set(Array.from(literals.subarray(start, start + size), toDimacs));
    const index = this.clauses.findLastIndex(
      (clause) => clause.length === doomed.size && clause.every((literal) => doomed.has(literal)),
    );
    if (index < 0) throw new Error(`the deleted clause ${[...doomed]} is not there`);
    this.clauses.splice(index, 1);
  }

  implies(lemma) {
    const isFalse = new Set(lemma);
    if (lemma.some((literal) => isFalse.has(-literal))) return true;
    for (let size = -1; size < isFalse.size; ) {
      size = isFalse.size;
      for (const clause of this.clauses) {
        const open = clause.filter((literal) => !isFalse.has(literal));
        if (open.length === 0) return true;
        if (open.length === 1) isFalse.add(-open[0]);
      }
    }
    return false;
  }
}

/** Checks each step of the breaking, and that the checker then holds the output. Returns the report. */
function checkBreaking(formula, proofLimit) {
  const proof = new StrictChecker(formula.clauses);
  const report = [];
  const analysis = finish(analyse(toCnf(formula)));
  const broken = fromCnf(finish(breakSymmetries(analysis, { proof, proofLimit, report: (line) => report.push(line) })));
  const held = new Set(proof.clauses.map(clauseKey));
  expect(broken.clauses.filter((clause) => !held.has(clauseKey(clause)))).toEqual([]);
  const output = new StrictChecker(broken.clauses);
  expect(formula.clauses.filter((clause) => !output.implies(clause))).toEqual([]);
  return report.join('\n');
}

function refute(formula) {
  const cnf = toCnf(formula);
  const file = formulaFile(formula);
  const proof = new DratWriter(new FileWriter(`${file}.drat`), 'text');
  const solver = new FormulaSolver(cnf, { proof, symmetry: { mode: 'static', analysis: finish(analyse(cnf)) } });
  const model = finish(solver.solve());
  proof.close();
  return model === undefined ? [file, `${file}.drat`] : undefined;
}

test('each step is RAT and leads to the output, on satisfiable formulas too', () => {
  const formulas = range(160).map((seed) => randomFormula(seed, 6 + (seed % 5)));
  const reports = formulas
    .filter(({ clauses }) => clauses.length < 100)
    .map((formula, i) => checkBreaking(formula, i % 7 ? undefined : 200));
  expect(reports.filter((report) => /by [1-9]\d* swaps/.test(report)).length).toBeGreaterThan(50);
  expect(reports.some((report) => report.includes('at the limit'))).toBe(true);
  expect(reports.some((report) => report.includes('not their own inverse'))).toBe(true);
});

test.each([
  ['an odd column and its mirror image', ramsey(4, 4, 6)],
  ['an even column and its mirror image', ramsey(4, 4, 5)],
  ['ties over several columns', ramsey(5, 6, 6)],
  ['rows and columns', pigeonhole(3, 5, 2)],
])('each step is RAT with %s', (_, formula) => {
  expect(checkBreaking(shuffle(formula, 2))).toMatch(/proved: [2-9] columns/);
});

test('the strict checker rejects a lemma that does not follow', () => {
  expect(() =>
    new StrictChecker([
      [1, 2],
      [-1, 3],
    ]).lemma(Int32Array.of(3), 0, 1),
  ).toThrow('does not follow');
});

const FAMILIES = [
  pigeonhole(9),
  twoPigeons(4),
  channel(4, 6),
  urquhart(3),
  counting(7, 2),
  cliqueColouring(5, 4, 3),
  ramsey(3, 3, 6),
  ramsey(3, 4, 9),
];

test.for([
  ['isofree verify', true, (files) => verifyProof(...files)],
  ['rate', hasTool('rate'), (files) => expect(rateAccepts(...files)).toBe(true)],
])('%s accepts whole proofs against the original formulas', async ([, available, check], context) => {
  context.skip(!available);
  for (const formula of FAMILIES) await check(refute(shuffle(formula, 1)));
  const refutations = range(120)
    .map((seed) => refute(randomFormula(seed, 10)))
    .filter(Boolean);
  expect(refutations.length).toBeGreaterThan(20);
  for (const files of refutations) await check(files);
});
