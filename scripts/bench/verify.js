// Times `isofree verify` beside drat-trim, one thread each. For a certificate, drat-trim checks only the proofs.
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { dimacsText } from '../../test/support/random.js';
import { ISOFREE, onPath, printHeader, printRow, scratchDirectory, timed } from '../lib/measure.js';
import { MIXED_FORMULAS } from './lib/mixed-formulas.js';

const SEARCHES = ['rota -r 5 --girth 4 --rainbow 4', 'rota -r 5 --rainbow 3', 'matroids -n 9 -r 4 --count'];
const FORMULAS = ['random 3-SAT, 250 variables', 'pigeonhole, 9 holes', 'van der Waerden (3, 10)'];
const PIGEONHOLE = fileURLToPath(new URL('../../encodings/cnf/pigeonhole.js', import.meta.url));
const UNSATISFIABLE = 20;

const directory = scratchDirectory();
const [formula, proof, output] = ['formula.cnf', 'proof.drat', 'output'].map((name) => join(directory, name));
const hasPeer = onPath('drat-trim');

function secondsOf(command, isRight, outputPath = output) {
  const { seconds, status, stderr } = timed(command, outputPath);
  if (!isRight(status)) throw new Error(`${command.join(' ')} failed with exit ${status}: ${stderr}`);
  return seconds;
}

const finished = (status) => status === 0;
const peerAccepted = () => /^s VERIFIED/m.test(readFileSync(output, 'utf8'));

/** `proofs` are pairs of a formula and its proof. */
function compare(name, searchSeconds, verifyArguments, proofs) {
  const ours = secondsOf([...ISOFREE, 'verify', '-j', 1, ...verifyArguments], finished);
  const sum = (measure) => proofs.reduce((total, pair) => total + measure(pair), 0);
  const theirs = hasPeer ? sum((pair) => secondsOf(['drat-trim', ...pair], peerAccepted)) : undefined;
  const megabytes = sum(([, path]) => statSync(path).size) / 1e6;
  printRow(name, megabytes, searchSeconds, ours, theirs, theirs && ours / theirs);
}

function compareOnFormula(name, ...options) {
  const seconds = secondsOf(
    [...ISOFREE, 'solve', formula, '--proof', proof, ...options],
    (status) => status === UNSATISFIABLE,
  );
  compare(name, seconds, [formula, proof], [[formula, proof]]);
}

printHeader('Task', 'Proof (MB)', 'Search (s)', 'verify (s)', 'drat-trim (s)', 'Ratio');
for (const [index, search] of SEARCHES.entries()) {
  const certificate = join(directory, `certificate-${index}`);
  const seconds = secondsOf([...ISOFREE, ...search.split(' '), '-j', 1, '--certificate', certificate], finished);
  const parts = readdirSync(join(certificate, 'parts')).map((id) => join(certificate, 'parts', id));
  compare(
    `\`${search}\``,
    seconds,
    [certificate],
    parts.map((part) => [join(part, 'formula.cnf'), join(part, 'proof.drat')]),
  );
}
for (const name of FORMULAS) {
  const clauses = MIXED_FORMULAS[name]();
  writeFileSync(
    formula,
    dimacsText(
      clauses.flat().reduce((most, literal) => Math.max(most, Math.abs(literal)), 0),
      clauses,
    ),
  );
  compareOnFormula(name);
}
secondsOf([process.execPath, PIGEONHOLE, 20], finished, formula);
compareOnFormula('pigeonhole, 20 holes, with symmetry breaking', '--symmetry', 'static');
