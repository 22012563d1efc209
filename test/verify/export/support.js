import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { verifyProof } from '../../../dist/checkers/formula-proof.js';
import { exportCertificate } from '../../../dist/convert/export/certificate.js';
import { writeFormula } from '../../../dist/convert/export/formula-file.js';
import { PlainClaim } from '../../../dist/convert/export/plain-claim.js';
import { enumerate } from '../../../dist/index.js';
import { loadFamily } from '../../../dist/verify/registry.js';
import { problemOf, searchOf } from '../../support/engine.js';
import { hasTool, linesOf, runTool, scratchDirectory } from '../../support/tools.js';

const HAS_VERIPB = hasTool('veripb');

/** By checker: whether it confirms that the pair's formula is unsatisfiable. */
async function verdictsOn({ formulaPath, proofPath }) {
  const verdicts = { isofree: false };
  try {
    verdicts.isofree = (await verifyProof(formulaPath, proofPath)).conclusion.kind === 'UNSAT';
  } catch (error) {
    if (error.name !== 'Rejection') throw error;
  }
  if (HAS_VERIPB) {
    verdicts.veripb = /^s VERIFIED UNSATISFIABLE$/m.test(runTool('veripb', [formulaPath, proofPath]).stdout);
  }
  return verdicts;
}

export async function expectVerdict(pair, isRefuted, about = '') {
  for (const [checker, verdict] of Object.entries(await verdictsOn(pair))) {
    expect(verdict, `${checker} ${about}`).toBe(isRefuted);
  }
}

export async function exported(directory) {
  const folder = scratchDirectory();
  const [formulaPath, proofPath, scratch] = ['a.opb', 'a.pbp', 'trimmed'].map((name) => join(folder, name));
  const result = await exportCertificate({ directory, formulaPath, proofPath, scratch, jobs: 1 });
  return { ...result, formulaPath, proofPath };
}

/** Exports a certificate, and has each checker confirm the pair. */
export async function confirmed(directory, about) {
  const pair = await exported(directory);
  await expectVerdict(pair, true, about);
  return pair;
}

/** Searches a spec, and splits each cube of fewer than `depth` literals at once, whatever the clock says. */
export async function certify(spec, depth = 0) {
  const certificate = join(scratchDirectory(), 'certificate');
  const around = (threads) => ({
    capacity: 1,
    run: (task) => threads.run(task.cube.literals.length < depth ? { ...task, seconds: 0 } : task),
    close: () => threads.close(),
  });
  const search = searchOf(await problemOf(spec), { jobs: 1, certificate, store: { around, finish() {} } });
  for await (const _ of search);
  return { certificate, count: search.count };
}

/** The same for a problem of the library. */
export async function certifyProblem(problem) {
  const certificate = join(scratchDirectory(), 'certificate');
  let count = 0;
  for await (const _ of enumerate(problem, { jobs: 1, certificate })) count++;
  return { certificate, count };
}

export const claimIn = (certificate) => JSON.parse(readFileSync(join(certificate, 'manifest.json'), 'utf8')).claim;

/** Any claim has its formula, whether or not it has objects. */
export async function formulaOf(claim) {
  const plain = new PlainClaim(claim, await loadFamily(claim));
  const formulaPath = join(scratchDirectory(), 'a.opb');
  return { plain, formulaPath, ids: writeFormula(formulaPath, plain) };
}

function readOpb(path) {
  const lines = linesOf(readFileSync(path, 'latin1')).filter((line) => !line.startsWith('*'));
  return lines.map((line) => {
    expect(line).toMatch(/^(-?\d+ ~?x\d+ )+>= -?\d+ ;$/);
    const terms = Array.from(line.matchAll(/(-?\d+) (~?)x(\d+)/g), ([, weight, tilde, variable]) => ({
      weight: Number(weight),
      value: tilde ? 0 : 1,
      variable: Number(variable),
    }));
    return { terms, degree: Number(/>= (\S+)/.exec(line)[1]) };
  });
}

/** By backtracking: the values of the first variables in the models of an OPB file, as sorted strings of bits. */
export function modelsOf(path, objectVariables) {
  const constraints = readOpb(path);
  const holders = new Map(Array.from({ length: objectVariables }, (_, i) => [i + 1, []]));
  for (const constraint of constraints) {
    for (const { variable } of constraint.terms) holders.set(variable, [...(holders.get(variable) ?? []), constraint]);
  }
  const variables = [...holders.keys()].sort((a, b) => a - b);
  const values = [];
  const most = ({ weight, value, variable }) =>
    values[variable] === undefined ? Math.max(weight, 0) : weight * (values[variable] === value);
  const canHold = ({ terms, degree }) => terms.reduce((sum, term) => sum + most(term), 0) >= degree;
  const models = [];
  const search = (place) => {
    if (place === variables.length) return models.push(values.slice(1, objectVariables + 1).join('')) > 0;
    const variable = variables[place];
    const isFound = [0, 1].some((value) => {
      values[variable] = value;
      return holders.get(variable).every(canHold) && search(place + 1) && place >= objectVariables;
    });
    values[variable] = undefined;
    return isFound;
  };
  if (constraints.every(canHold)) search(0);
  return models;
}
