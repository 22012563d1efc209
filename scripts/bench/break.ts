// Times symmetry breaking and its proofs, beside satsuma, CaDiCaL and drat-trim where they are on PATH.
// Arguments choose among the tables: `satsuma`, `parity`, `solving` and `proofs`.
import { statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { FileWriter } from '../../dist/files/file-writer.js';
import { channel } from '../../encodings/cnf/channel.js';
import { cliqueColouring } from '../../encodings/cnf/clique-colouring.js';
import { type Cnf, dimacs, permuted, range, shuffle } from '../../encodings/cnf/common.js';
import { counting } from '../../encodings/cnf/counting.js';
import { pigeonhole } from '../../encodings/cnf/pigeonhole.js';
import { ramsey } from '../../encodings/cnf/ramsey.js';
import { tseitinGrid } from '../../encodings/cnf/tseitin-grid.js';
import { twoPigeons } from '../../encodings/cnf/two-pigeons.js';
import { tseitin, urquhart } from '../../encodings/cnf/urquhart.js';
import { seededRandom } from '../../test/support/random.js';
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

const UNSATISFIABLE = 20;
const TIMED_OUT = 124;
const CADICAL_SECONDS = 2;
const SATSUMA_SECONDS = 40;
/** A series of parity formulas goes on without satsuma once that would take longer. */
const SERIES_SECONDS = 5;

type Cell = string | number | undefined;

const hasCadical = onPath('cadical');
const directory = scratchDirectory();
const [formula, output, proof, broken] = ['formula.cnf', 'output', 'proof.drat', 'broken.cnf'].map((name) =>
  join(directory, name),
);

function writeShuffled(generated: Cnf): void {
  writeFileSync(formula, dimacs(shuffle(generated, 1)));
}

/** Three literals a clause and four clauses a variable, which leaves no symmetry. */
function writeRandom(clauses: number): void {
  const random = seededRandom(1);
  const variables = clauses / 4;
  const literal = (): number => (1 + random(variables)) * (random(2) ? 1 : -1);
  const file = new FileWriter(formula);
  file.buffer.text(`p cnf ${variables} ${clauses}\n`);
  for (let clause = 0; clause < clauses; clause++) {
    file.buffer.text(`${literal()} ${literal()} ${literal()} 0\n`);
    file.flushIfFull();
  }
  file.close();
}

/** On a random graph of degree 4: the union of two random cycles through all vertices. */
function tseitinRegular(vertices: number): Cnf {
  const random = seededRandom(1);
  const cycles = range(2).map(() => permuted(range(vertices), random));
  return tseitin(
    vertices,
    cycles.flatMap((cycle) => cycle.map((vertex, i) => [vertex, cycle[(i + 1) % vertices]])),
  );
}

/** The seconds that a command takes. It must end with this exit code. */
function secondsOf(command: CommandLine, expected: number): number {
  return mustRun(command, output, [expected]).seconds;
}

function secondsOfBreak(): number {
  return secondsOf([...ISOFREE, 'break', formula, '-o', broken], 0);
}

/** Infinite if it is stopped at the limit. */
function secondsOfSatsuma(mode: 'lex' | 'fix', limit: number): number {
  const command = ['timeout', limit, 'satsuma', mode, formula, '--silent', '--out-file', broken];
  const { status, seconds } = mustRun(command, output, [0, UNSATISFIABLE, TIMED_OUT]);
  return status === TIMED_OUT ? Number.POSITIVE_INFINITY : seconds;
}

/** The time of satsuma's faster mode. The second is stopped once it has lost. */
function bestOfSatsuma(limit: number): { seconds: number; mode: string } {
  const lex = secondsOfSatsuma('lex', limit);
  const fix = secondsOfSatsuma('fix', Math.min(lex, limit));
  return lex <= fix ? { seconds: lex, mode: 'lex' } : { seconds: fix, mode: 'fix' };
}

/** The cells for its time, its mode and the ratio. */
function besideSatsuma(ours: number, { seconds, mode }: ReturnType<typeof bestOfSatsuma>, limit: number): Cell[] {
  return Number.isFinite(seconds) ? [seconds, mode, ours / seconds] : [`over ${limit}`, '', ''];
}

/** CaDiCaL's time on the last output, which must be unsatisfiable. */
function solveBroken(): Cell {
  if (!hasCadical) return undefined;
  const { status, seconds } = timed(['cadical', '-q', '-t', CADICAL_SECONDS, broken], output);
  if (status === 10) throw new Error('CaDiCaL satisfied the output for an unsatisfiable formula');
  return status === UNSATISFIABLE ? seconds : `over ${CADICAL_SECONDS}`;
}

/** Speed on large formulas, and then speed and strength on those of the usual size. */
function satsuma(): void {
  const hasPeer = onPath('satsuma');
  printHeader('Large formula', 'Size (MB)', 'break (s)', 'satsuma (s)', 'Its faster mode', 'Ratio');
  for (const [name, generate] of [
    ['pigeonhole 150', () => pigeonhole(150)],
    ['clique-colouring 60 12 11', () => cliqueColouring(60, 12, 11)],
    ['counting 28 3', () => counting(28, 3)],
    ['ramsey 5 5 28', () => ramsey(5, 5, 28)],
    ['random, 1600000 clauses'],
  ] as const) {
    if (generate) writeShuffled(generate());
    else writeRandom(1.6e6);
    const ours = secondsOfBreak();
    const theirs = hasPeer ? besideSatsuma(ours, bestOfSatsuma(SATSUMA_SECONDS), SATSUMA_SECONDS) : ['', '', ''];
    printRow(name, statSync(formula).size / 1e6, ours, ...theirs);
  }

  const tools = ['break', 'satsuma lex', 'satsuma fix'];
  printHeader('Shuffled formula', ...tools.flatMap((tool) => [`${tool} (s)`, 'Then CaDiCaL (s)']));
  for (const [name, generate] of [
    ['pigeonhole 60', () => pigeonhole(60)],
    ['channel 50 51', () => channel(50, 51)],
    ['urquhart 10', () => urquhart(10)],
    ['clique-colouring 25 8 7', () => cliqueColouring(25, 8, 7)],
    ['counting 22 3', () => counting(22, 3)],
    ['ramsey 4 4 18', () => ramsey(4, 4, 18)],
  ] as const) {
    writeShuffled(generate());
    const ours = [secondsOfBreak(), solveBroken()];
    const theirs = (['lex', 'fix'] as const).flatMap((mode): Cell[] => {
      if (!hasPeer) return ['', ''];
      const seconds = secondsOfSatsuma(mode, SATSUMA_SECONDS);
      return Number.isFinite(seconds) ? [seconds, solveBroken()] : [`over ${SATSUMA_SECONDS}`, ''];
    });
    printRow(name, ...ours, ...theirs);
  }
}

/** Each formula is twice the one before, so linear time shows as a growth of at most 2. */
function parity(): void {
  const hasPeer = onPath('satsuma');
  printHeader('Shuffled formula', 'Clauses', 'break (s)', 'Growth', 'satsuma (s)', 'Its faster mode', 'Ratio');
  for (const [name, generate, sizes] of [
    ['tseitin-grid', tseitinGrid, [60, 85, 120, 170, 240]],
    ['Tseitin, 4-regular,', tseitinRegular, [1000, 2000, 4000, 8000, 16_000, 32_000, 64_000]],
    ['urquhart', urquhart, [14, 20, 28, 40, 57, 80, 113]],
  ] as const) {
    let [previous, withPeer] = [0, hasPeer];
    for (const size of sizes) {
      const generated = generate(size);
      writeShuffled(generated);
      const ours = secondsOfBreak();
      const best = withPeer ? bestOfSatsuma(SERIES_SECONDS) : undefined;
      const theirs = best ? besideSatsuma(ours, best, SERIES_SECONDS) : ['', '', ''];
      printRow(`${name} ${size}`, String(generated.clauses.length), ours, previous ? ours / previous : '', ...theirs);
      // It at least doubles with the size.
      withPeer = best !== undefined && best.seconds < SERIES_SECONDS / 2;
      previous = ours;
    }
  }
}

function solving(): void {
  printHeader('Shuffled formula', 'Mode', 'Refuted in (s)');
  for (const [name, mode, generate] of [
    ['pigeonhole 50', 'static', () => pigeonhole(50)],
    ['channel 50 51', 'static', () => channel(50, 51)],
    ['channel 50 200', 'static', () => channel(50, 200)],
    ['urquhart 8', 'static', () => urquhart(8)],
    ['pigeonhole 12', 'propagate', () => pigeonhole(12)],
    ['urquhart 8', 'propagate', () => urquhart(8)],
  ] as const) {
    writeShuffled(generate());
    printRow(name, mode, secondsOf([...ISOFREE, 'solve', formula, '--symmetry', mode], UNSATISFIABLE));
  }
}

function proofs(): void {
  const hasPeer = onPath('drat-trim');
  printHeader('Shuffled formula', 'Solved with proof (s)', 'Text proof (MB)', 'isofree verify (s)', 'drat-trim (s)');
  for (const [name, generated] of [
    ['pigeonhole 20', pigeonhole(20)],
    ['two-pigeons 10', twoPigeons(10)],
    ['ramsey 4 4 18', ramsey(4, 4, 18)],
  ] as const) {
    writeShuffled(generated);
    const solved = secondsOf([...ISOFREE, 'solve', formula, '--symmetry', 'static', '--proof', proof], UNSATISFIABLE);
    const verified = secondsOf([...ISOFREE, 'verify', formula, proof], 0);
    printRow(
      name,
      solved,
      statSync(proof).size / 1e6,
      verified,
      hasPeer ? secondsOf(['drat-trim', formula, proof], 0) : undefined,
    );
  }
}

const TABLES: Record<string, () => void> = { satsuma, parity, solving, proofs };
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(TABLES);
if (chosen.every((name) => Object.hasOwn(TABLES, name))) {
  for (const name of chosen) TABLES[name]();
} else {
  console.error(`usage: npx tsx scripts/bench/break.ts [${Object.keys(TABLES).join('|')}]...`);
  process.exitCode = 2;
}
