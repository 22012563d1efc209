// Times `isofree verify` beside drat-trim, one thread each. For a certificate, drat-trim checks only the proofs.
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ISOFREE, mustRun, onPath, printHeader, printRow, scratchDirectory, timed } from '../lib/measure.js';
import { mixedDimacs } from './lib/mixed-formulas.js';

const SEARCHES = ['rota -r 5 --girth 4 --rainbow 4', 'rota -r 5 --rainbow 3', 'matroids -n 9 -r 4 --count'];
const FORMULAS = ['random 3-SAT, 250 variables', 'pigeonhole, 9 holes', 'van der Waerden (3, 10)'];
const PIGEONHOLE = fileURLToPath(new URL('../../encodings/cnf/pigeonhole.js', import.meta.url));
const UNSATISFIABLE = 20;

const directory = scratchDirectory();
const [formula, proof, output] = ['formula.cnf', 'proof.drat', 'output'].map((name) => join(directory, name));
const hasPeer = onPath('drat-trim');

function peerSeconds(files: readonly string[]): number {
  const { seconds } = timed(['drat-trim', ...files], output);
  if (/^s VERIFIED/m.test(readFileSync(output, 'utf8'))) return seconds;
  throw new Error(`drat-trim does not accept ${files.join(' ')}`);
}

/** `proofs` are pairs of a formula and its proof. */
function compare(name: string, searchSeconds: number, verifyArguments: string[], proofs: string[][]): void {
  const ours = mustRun([...ISOFREE, 'verify', '-j', 1, ...verifyArguments], output).seconds;
  const sum = (measure: (pair: string[]) => number): number => proofs.reduce((total, pair) => total + measure(pair), 0);
  const theirs = hasPeer ? sum(peerSeconds) : undefined;
  const megabytes = sum(([, path]) => statSync(path).size) / 1e6;
  printRow(name, megabytes, searchSeconds, ours, theirs, theirs && ours / theirs);
}

function compareOnFormula(name: string, ...options: string[]): void {
  const { seconds } = mustRun([...ISOFREE, 'solve', formula, '--proof', proof, ...options], output, [UNSATISFIABLE]);
  compare(name, seconds, [formula, proof], [[formula, proof]]);
}

printHeader('Task', 'Proof (MB)', 'Search (s)', 'verify (s)', 'drat-trim (s)', 'Ratio');
for (const [index, search] of SEARCHES.entries()) {
  const certificate = join(directory, `certificate-${index}`);
  const { seconds } = mustRun([...ISOFREE, ...search.split(' '), '-j', 1, '--certificate', certificate], output);
  const parts = readdirSync(join(certificate, 'parts')).map((id) => join(certificate, 'parts', id));
  compare(
    `\`${search}\``,
    seconds,
    [certificate],
    parts.map((part) => [join(part, 'formula.cnf'), join(part, 'proof.drat')]),
  );
}
for (const name of FORMULAS) {
  writeFileSync(formula, mixedDimacs(name));
  compareOnFormula(name);
}
mustRun([process.execPath, PIGEONHOLE, 20], formula);
compareOnFormula('pigeonhole, 20 holes, with symmetry breaking', '--symmetry', 'static');
