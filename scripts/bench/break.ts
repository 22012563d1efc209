// Times symmetry detection, breaking and its proofs, beside BreakID, CaDiCaL and drat-trim where they are on PATH.
// Name some of solving, proofs, breakid and detection to print only those tables.
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { FileWriter } from '../../dist/formats/file-writer.js';
import { channel } from '../../encodings/cnf/channel.js';
import { cliqueColouring } from '../../encodings/cnf/clique-colouring.js';
import { type Cnf, dimacs, shuffle } from '../../encodings/cnf/common.js';
import { counting } from '../../encodings/cnf/counting.js';
import { pigeonhole } from '../../encodings/cnf/pigeonhole.js';
import { ramsey } from '../../encodings/cnf/ramsey.js';
import { twoPigeons } from '../../encodings/cnf/two-pigeons.js';
import { urquhart } from '../../encodings/cnf/urquhart.js';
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
const BREAKID_SECONDS = 10;
const CADICAL_SECONDS = 4;
const TIME_DETECTION = fileURLToPath(new URL('lib/time-detection.ts', import.meta.url));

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

/** The seconds that a command takes. It must end with this exit code. */
function secondsOf(command: CommandLine, expected: number): number {
  return mustRun(command, output, [expected]).seconds;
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

function breakid(): void {
  const [hasPeer, hasSolver] = [onPath('breakid'), onPath('cadical')];
  const solveBroken = (): number | string | undefined => {
    if (!hasSolver) return undefined;
    const { status, seconds } = timed(['cadical', '-q', '-t', CADICAL_SECONDS, broken], output);
    if (status === 10) throw new Error('CaDiCaL satisfied the output for an unsatisfiable formula');
    return status === UNSATISFIABLE ? seconds : `over ${CADICAL_SECONDS}`;
  };
  printHeader(
    'Shuffled formula',
    'break (s)',
    'BreakID (s)',
    'Ratio',
    'CaDiCaL on ours (s)',
    "CaDiCaL on BreakID's (s)",
  );
  for (const [name, generate] of [
    ['pigeonhole 40', () => pigeonhole(40)],
    ['two-pigeons 12', () => twoPigeons(12)],
    ['channel 20 41', () => channel(20, 41)],
    ['urquhart 8', () => urquhart(8)],
    ['clique-colouring 25 8 7', () => cliqueColouring(25, 8, 7)],
    ['counting 33 2', () => counting(33, 2)],
    ['ramsey 4 4 18', () => ramsey(4, 4, 18)],
    ['random, 1000000 clauses'],
  ] as const) {
    if (generate) writeShuffled(generate());
    else writeRandom(1e6);
    const ours = secondsOf([...ISOFREE, 'break', formula, '-o', broken], 0);
    const oursSolved = generate && solveBroken();
    const theirs = hasPeer
      ? timed(['timeout', BREAKID_SECONDS, 'breakid', '--verb', 0, formula, broken], output)
      : undefined;
    if (theirs?.status === 0)
      printRow(name, ours, theirs.seconds, ours / theirs.seconds, oursSolved, generate && solveBroken());
    else
      printRow(
        name,
        ours,
        theirs && (theirs.status === TIMED_OUT ? `over ${BREAKID_SECONDS}` : 'failed'),
        '',
        oursSolved,
        '',
      );
  }
}

function detection(): void {
  printHeader('Random clauses', 'Generators', 'Parsing (s)', 'Detection (s)', 'Ratio', 'Growth of detection');
  let previous: number | undefined;
  for (const clauses of [1e5, 1e6, 1e7]) {
    writeRandom(clauses);
    secondsOf([process.execPath, ...process.execArgv, TIME_DETECTION, formula], 0);
    const { parsing, detection, generators } = JSON.parse(readFileSync(output, 'utf8'));
    printRow(
      String(clauses),
      String(generators),
      parsing,
      detection,
      detection / parsing,
      previous && detection / previous,
    );
    previous = detection;
  }
}

const TABLES: Record<string, () => void> = { solving, proofs, breakid, detection };
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(TABLES);
if (chosen.every((name) => Object.hasOwn(TABLES, name))) {
  for (const name of chosen) TABLES[name]();
} else {
  console.error(`usage: npx tsx scripts/bench/break.ts [${Object.keys(TABLES).join('|')}]...`);
  process.exitCode = 2;
}
