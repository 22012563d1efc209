// Times the writing and checking of pseudo-Boolean proofs, beside VeriPB and satsuma's tag vAAAI26 where they are on PATH.
// The families are those of Anders et al. Name `families` or `whole` to print only those tables.
import { appendFileSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cliqueColouring } from '../../encodings/cnf/clique-colouring.js';
import { type Cnf, dimacs, shuffle } from '../../encodings/cnf/common.js';
import { counting } from '../../encodings/cnf/counting.js';
import { pigeonhole } from '../../encodings/cnf/pigeonhole.js';
import { relativisedPigeonhole } from '../../encodings/cnf/relativised-pigeonhole.js';
import { tseitinGrid } from '../../encodings/cnf/tseitin-grid.js';
import {
  type CommandLine,
  figureIn,
  ISOFREE,
  mustRun,
  onPath,
  printHeader,
  printRow,
  scratchDirectory,
} from '../lib/measure.js';

type Row = Parameters<typeof printRow>;

const FAMILIES: readonly (readonly [name: string, sizes: readonly number[], generate: (size: number) => Cnf])[] = [
  ['pigeonhole', [15, 30], (holes) => pigeonhole(holes)],
  ['relativised pigeonhole', [10, 26], (holes) => relativisedPigeonhole(holes, 2 * (holes + 1))],
  ['clique colouring', [20, 60], (vertices) => cliqueColouring(vertices, 6, 5)],
  ['Tseitin grid', [10, 60], tseitinGrid],
  ['counting', [10, 16], (elements) => counting(elements, 3)],
];
const UNSATISFIABLE = 20;
const TIMED_OUT = 124;
/** For each checker. */
const CHECK_SECONDS = 150;
/** A run of `break` that is shorter than this is repeated, and the best time counts. */
const NOISY_SECONDS = 2;
const REPEATS = 3;
const REPORT_MEMORY =
  'data:text/javascript,process.on("exit", () => console.error("peak: " + process.resourceUsage().maxRSS))';
/** satsuma leaves its proof open for a solver. */
const FOOTER = 'output NONE;\nconclusion NONE;\nend pseudo-Boolean proof;\n';
const CHECK_COLUMNS = ['verify (s)', 'verify (MB)', 'VeriPB (s)', 'Ratio'];

const directory = scratchDirectory();
const [formula, output, proof, plain, broken] = ['formula.cnf', 'output', 'proof.pbp', 'plain.cnf', 'broken.cnf'].map(
  (name) => join(directory, name),
);
const [hasVeripb, hasSatsuma] = [onPath('veripb'), onPath('satsuma')];

function megabytes(path: string): number {
  return statSync(path).size / 1e6;
}

function bestSeconds(command: CommandLine): number {
  let best = mustRun(command, output).seconds;
  for (let run = 1; run < REPEATS && best < NOISY_SECONDS; run++)
    best = Math.min(best, mustRun(command, output).seconds);
  return best;
}

/** Undefined if the time runs out. Otherwise the checker must print the verdict. */
function check(command: CommandLine, verdict: RegExp): ReturnType<typeof mustRun> | undefined {
  const run = mustRun(['timeout', CHECK_SECONDS, ...command], output, [0, TIMED_OUT]);
  if (run.status === TIMED_OUT) return undefined;
  if (verdict.test(readFileSync(output, 'utf8'))) return run;
  throw new Error(`${command.join(' ')} did not print ${verdict}`);
}

/** The cells of `CHECK_COLUMNS`. */
function checkBoth(files: readonly string[], refutes: boolean): Row {
  const [node, main] = ISOFREE;
  const ourVerdict = refutes ? /^VERIFIED .* is unsatisfiable/m : /^VERIFIED NO CONCLUSION/m;
  const theirVerdict = refutes ? /^s VERIFIED UNSATISFIABLE/m : /^s VERIFIED NO CONCLUSION/m;
  const ours = check([node, '--import', REPORT_MEMORY, main, 'verify', ...files], ourVerdict);
  const theirs = hasVeripb ? check(['veripb', ...files], theirVerdict) : undefined;
  return [
    ours?.seconds ?? `over ${CHECK_SECONDS}`,
    ours && (figureIn(ours.stderr, 'peak') / 1024).toFixed(0),
    hasVeripb ? (theirs?.seconds ?? `over ${CHECK_SECONDS}`) : undefined,
    ours && theirs && ours.seconds / theirs.seconds,
  ];
}

function measureOurs(): [logging: Row, checking: Row] {
  const without = bestSeconds([...ISOFREE, 'break', formula, '-o', plain]);
  const logged = bestSeconds([...ISOFREE, 'break', formula, '-o', broken, '--proof', proof]);
  if (!readFileSync(plain).equals(readFileSync(broken))) throw new Error('the proof has changed the output');
  const clausesIn = (path: string): number => Number(readFileSync(path, 'latin1').split(/\s/, 4)[3]);
  const clauses = clausesIn(broken) - clausesIn(formula);
  const size = megabytes(proof);
  return [
    [without, logged, logged / without, String(clauses), size, ((1e6 * size) / clauses).toFixed(0)],
    checkBoth([formula, proof], false),
  ];
}

function measureSatsuma(): [logging: Row, checking: Row] {
  if (!hasSatsuma) return [Array(3).fill(''), CHECK_COLUMNS.map(() => '')];
  const command = ['satsuma', formula, '--out-file', broken];
  const without = bestSeconds(command);
  // The crossover selects the order with auxiliary variables.
  const logged = bestSeconds([...command, '--proof-file', proof, '--proof-dense-crossover', 0]);
  appendFileSync(proof, FOOTER);
  return [[without, logged, megabytes(proof)], checkBoth([formula, proof], false)];
}

function families(): void {
  const checks: Row[] = [];
  printHeader(
    'Shuffled formula',
    'break (s)',
    'With proof (s)',
    'Ratio',
    'Breaking clauses',
    'Proof (MB)',
    'Bytes a clause',
    'satsuma (s)',
    'With proof (s)',
    'Proof (MB)',
  );
  for (const [family, sizes, generate] of FAMILIES) {
    for (const size of sizes) {
      writeFileSync(formula, dimacs(shuffle(generate(size), 1)));
      const [ours, theirs] = [measureOurs(), measureSatsuma()];
      printRow(`${family} ${size}`, ...ours[0], ...theirs[0]);
      checks.push([`${family} ${size}`, ...ours[1], ...theirs[1]]);
    }
  }
  const [first, ...rest] = CHECK_COLUMNS;
  printHeader('Shuffled formula', `Our proof: ${first}`, ...rest, `satsuma's proof: ${first}`, ...rest);
  for (const row of checks) printRow(...row);
}

function whole(): void {
  printHeader('Claim', 'Search (s)', 'export (s)', 'Proof (MB)', ...CHECK_COLUMNS);
  writeFileSync(formula, dimacs(shuffle(pigeonhole(60), 1)));
  const solved = mustRun([...ISOFREE, 'solve', formula, '--symmetry', 'static', '--proof', proof], output, [
    UNSATISFIABLE,
  ]);
  printRow('Shuffled pigeonhole 60', solved.seconds, '', megabytes(proof), ...checkBoth([formula, proof], true));

  const [certificate, name] = ['certificate', 'ramsey'].map((entry) => join(directory, entry));
  const searched = mustRun(
    [...ISOFREE, 'graphs', '-n', 18, '--ramsey', '4,4', '-j', 1, '--certificate', certificate],
    output,
  );
  const exported = mustRun([...ISOFREE, 'export', certificate, '-o', name], output);
  const files = [`${name}.opb`, `${name}.pbp`];
  printRow('R(4,4) ≤ 18', searched.seconds, exported.seconds, megabytes(files[1]), ...checkBoth(files, true));
}

const TABLES: Record<string, () => void> = { families, whole };
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(TABLES);
if (chosen.every((name) => Object.hasOwn(TABLES, name))) {
  for (const name of chosen) TABLES[name]();
} else {
  console.error(`usage: npx tsx scripts/bench/pseudo-boolean.ts [${Object.keys(TABLES).join('|')}]...`);
  process.exitCode = 2;
}
