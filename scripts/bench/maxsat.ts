// Times `isofree maxsat` beside Open-WBO and RC2, on a folder of WCNF files with a `costs.csv`: file, cost, state.
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { readWcnf } from '../../dist/files/formulas.js';
import { wcnfChunks } from '../../dist/formats/dimacs-writer.js';
import {
  type CommandLine,
  ISOFREE,
  mustRun,
  onPath,
  printHeader,
  printRow,
  scratchDirectory,
  timed,
} from '../lib/measure.js';

interface Known {
  readonly file: string;
  readonly cost: string;
  readonly state: 'optimum' | 'upper bound';
}

interface Run {
  readonly seconds: number;
  /** The last that it printed. */
  readonly cost: string | undefined;
  readonly isOptimum: boolean;
}

const REPEATS = 5;
/** In seconds, for a file with a known optimum and for another. */
const [SHORT_CAP, LONG_CAP] = [5, 40];
/** Each peer is given the one with its least total. */
const SETTINGS: Readonly<Record<string, readonly (readonly string[])[]>> = {
  'open-wbo': [[], ['-algorithm=4']],
  'rc2.py': [
    ['-l', 'div', '-a', '-x', '-m', '-s', 'g3'],
    ['-l', 'full', '-a', '-x', '-m', '-s', 'g3'],
    ['-l', 'full', '-a', '-x', '-m', '-s', 'cd15'],
  ],
};

// Node would parse these certificates at each start, which can take longer than a search.
delete process.env.NODE_EXTRA_CA_CERTS;

const folder = process.argv[2];
if (folder === undefined) throw new Error('usage: maxsat.ts FOLDER');
const directory = scratchDirectory();
const [output, proof] = [join(directory, 'output'), join(directory, 'proof.pbp')];
const known: Known[] = parse(readFileSync(join(folder, 'costs.csv')), { columns: true });
const solved = known.filter(({ state }) => state === 'optimum');
const hasVeripb = onPath('veripb');

const plain = ({ file }: Known): string => join(directory, `${file}.new.wcnf`);
const headed = ({ file }: Known): string => join(directory, `${file}.old.wcnf`);
const label = ({ file }: Known): string => file.replace(/\.wcnf.*/, '').slice(0, 20);
const total = (seconds: readonly number[]): number => seconds.reduce((sum, term) => sum + term, 0);

/** Open-WBO reads only the format with a header, and VeriPB only the one without. All solvers get the first. */
async function unpack(row: Known): Promise<void> {
  const formula = await readWcnf(join(folder, row.file));
  const text = Array.from(wcnfChunks(formula), (chunk) => Buffer.from(chunk).toString()).join('');
  const top = formula.softs.reduce((sum, { weight }) => sum + weight, 1n);
  writeFileSync(plain(row), text);
  writeFileSync(
    headed(row),
    `p wcnf ${formula.variables} ${formula.clauseCount} ${top}\n${text.replaceAll('h', `${top}`)}`,
  );
}

function run(command: CommandLine, row: Known, cap: number): Run {
  const { seconds } = timed(['timeout', '--kill-after=2', cap, ...command, headed(row)], output);
  const lines = readFileSync(output, 'utf8').split('\n');
  const cost = lines.findLast((line) => line.startsWith('o '))?.slice(2);
  return { seconds, cost, isOptimum: lines.includes('s OPTIMUM FOUND') };
}

/** By command: the median. The commands take turns, so that other work on the machine slows them alike. */
function timesOf(commands: readonly CommandLine[], row: Known): number[] {
  const rounds = Array.from({ length: REPEATS }, () =>
    commands.map((command) => {
      const { seconds, cost, isOptimum } = run(command, row, SHORT_CAP);
      if (isOptimum && cost !== row.cost) throw new Error(`${command.join(' ')} gave ${cost} for ${row.file}`);
      if (!isOptimum) console.error(`${command.join(' ')} did not solve ${row.file}, and is charged ${SHORT_CAP} s`);
      return isOptimum ? seconds : SHORT_CAP;
    }),
  );
  return commands.map((_, i) => rounds.map((round) => round[i]).sort((a, b) => a - b)[REPEATS >> 1]);
}

/** The seconds that our checker and VeriPB take for a new proof, and its kilobytes. */
function checks(row: Known): [ours: number, veripb: number | undefined, kilobytes: string] {
  mustRun([...ISOFREE, 'maxsat', plain(row), '--proof', proof], output, [30]);
  const check = (command: CommandLine, verdict: string): number => {
    const { seconds } = mustRun([...command, plain(row), proof], output);
    if (!readFileSync(output, 'utf8').includes(verdict)) throw new Error(`${row.file}: no verdict "${verdict}"`);
    return seconds;
  };
  return [
    check([...ISOFREE, 'verify'], ` is ${row.cost};`),
    hasVeripb ? check(['veripb'], `s VERIFIED BOUNDS ${row.cost} <= obj <= ${row.cost}\n`) : undefined,
    (statSync(proof).size / 1e3).toFixed(0),
  ];
}

for (const row of known) await unpack(row);
const ours = [...ISOFREE, 'maxsat'];
const rivals = Object.keys(SETTINGS).flatMap((name) =>
  onPath(name) ? SETTINGS[name].map((flags) => [name, ...flags]) : [],
);
const commands = [ours, [...ours, '--proof', proof], ...rivals];
const times = solved.map((row) => timesOf(commands, row));
const totals = commands.map((_, i) => total(times.map((row) => row[i])));
/** By peer: the place of its best command, or undefined. */
const peers = Object.keys(SETTINGS).map((name) =>
  [...commands.keys()]
    .filter((i) => commands[i][0] === name)
    .sort((a, b) => totals[a] - totals[b])
    .at(0),
);
const columns = (seconds: readonly number[]): (number | undefined)[] => [
  seconds[0],
  ...peers.map((peer) => peer && seconds[peer]),
  seconds[1],
];

const checkNames = ['`verify` (s)', 'VeriPB (s)', 'Proof (kB)'];
printHeader('Formula', 'Optimum', 'isofree (s)', 'Open-WBO (s)', 'RC2 (s)', 'With `--proof` (s)', ...checkNames);
for (const [i, row] of solved.entries()) printRow(label(row), row.cost, ...columns(times[i]), ...checks(row));
printRow('All', '', ...columns(totals), '', '', '');
console.log(`\nA proof adds ${(100 * (totals[1] / totals[0] - 1)).toFixed(0)}%.`);
for (const peer of peers) {
  if (peer)
    console.log(
      `isofree takes ${(totals[0] / totals[peer]).toFixed(2)} times as long as \`${commands[peer].join(' ')}\`.`,
    );
}

const outcome = ({ cost, isOptimum, seconds }: Run): string =>
  isOptimum ? `${cost}, optimal in ${seconds.toFixed(1)} s` : (cost ?? 'no model');
const limits = ['isofree', 'Open-WBO', 'RC2'].map((name) => `${name} in ${LONG_CAP} s`);
printHeader('Formula', 'Known bound', 'isofree in 1 s', ...limits);
for (const row of known.filter(({ state }) => state !== 'optimum')) {
  const theirs = peers.map((peer) => (peer ? outcome(run(commands[peer], row, LONG_CAP)) : undefined));
  printRow(label(row), row.cost, outcome(run(ours, row, 1)), outcome(run(ours, row, LONG_CAP)), ...theirs);
}
