import { createInterface } from 'node:readline';
import { Readable } from 'node:stream';
import { InputError } from '../formats/input-error.js';
import { type BasisList, type MatroidSize, parseRevlex, sizesOfLength } from '../formats/revlex.js';
import { inputName, streamInput } from '../formats/text-input.js';

export interface InputLine {
  readonly text: string;
  /** The file and the line, for messages. */
  readonly place: string;
}

/** Longer than the line of anything that can be drawn. */
const MOST_CHARACTERS = 20_000;
const NAMED_SIZES = 4;

/** The lines that are not blank, up to `most`. The rest is not read. */
export async function readLines(paths: readonly string[], most: number): Promise<InputLine[]> {
  const lines: InputLine[] = [];
  for (const path of paths) {
    const input = Readable.from(streamInput(path));
    let number = 0;
    try {
      for await (const line of createInterface({ input, crlfDelay: Number.POSITIVE_INFINITY })) {
        const [text, place] = [line.trim(), `${inputName(path)}, line ${++number}`];
        if (text.length > MOST_CHARACTERS) throw new InputError(`${place}: it has over ${MOST_CHARACTERS} characters`);
        if (text === '' || /^>>(di)?graph6<<$/.test(text)) continue;
        if (lines.push({ text, place }) === most) return lines;
      }
    } finally {
      input.destroy();
    }
  }
  return lines;
}

/** Says on which line bad input lies. */
export function at<T>(line: InputLine, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${line.place}: ${error.message}`) : error;
  }
}

/** Reads revlex lines of one length, at the one size that fits `known` and makes them all matroids. */
export function readMatroids(lines: readonly InputLine[], known: Partial<MatroidSize>): BasisList[] {
  const { text, place } = lines[0];
  const sizes = sizesOfLength(text.length).filter(
    ({ elements, rank }) => elements === (known.elements ?? elements) && rank === (known.rank ?? rank),
  );
  if (sizes.length === 0) {
    const flags = Object.entries(known).flatMap(([name, value]) => (value === undefined ? [] : ` --${name} ${value}`));
    const which = flags.length > 0 ? `with${flags.join('')}` : 'within the limits';
    throw new InputError(`${place}: no matroid ${which} has a revlex line of ${text.length} characters`);
  }
  const faults: unknown[] = [];
  const readings = sizes.flatMap((size) => {
    try {
      return [lines.map((line) => at(line, () => parseRevlex(line.text, size)))];
    } catch (error) {
      faults.push(error);
      return [];
    }
  });
  if (readings.length === 0) throw faults[0];
  if (readings.length === 1) return readings[0];
  const named = readings.slice(0, NAMED_SIZES).map(([{ elements, rank }]) => `-n ${elements} -r ${rank}`);
  const choices = `${named.join(', or ')}${readings.length > NAMED_SIZES ? ', or others' : ''}`;
  throw new InputError(`${place}: the line does not fix --elements and --rank: give ${choices}`);
}
