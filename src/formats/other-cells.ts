// The columns of a catalogue that are not the matroid itself, such as a name.
import { isNumber, parse, stringify } from 'lossless-json';
import { InputError } from './input-error.js';

/** More about a matroid, as it stands in a table and in JSON. */
export interface Cell {
  readonly name: string;
  readonly text: string;
  readonly json: string;
}

/** Those of a JSON object whose names are not `known`. Numbers keep all their digits. */
export function cellsOfJson(text: string, known: readonly string[]): Cell[] {
  let fields: object;
  try {
    fields = parse(text) as object;
  } catch (error) {
    throw new InputError(`it is no JSON: ${(error as Error).message.replace(/ at position \d+/, '')}`);
  }
  return Object.entries(fields).flatMap(([name, value]) => {
    const json = stringify(value) as string;
    return known.includes(name) ? [] : { name, text: typeof value === 'string' ? value : json, json };
  });
}

/** Those of a row whose names are not `known`. One without a name is called by its place, unless it is empty. */
export function cellsOfRow(cells: readonly string[], names: readonly string[], known: readonly string[]): Cell[] {
  const taken = new Set<string>();
  return Array.from({ length: Math.max(cells.length, names.length) }).flatMap((_, place) => {
    const [given, text] = [names[place] ?? '', cells[place] ?? ''];
    if (known.includes(given.toLowerCase()) || (given === '' && text === '')) return [];
    const name = given === '' || taken.has(given) ? `column${place + 1}` : given;
    taken.add(name);
    return { name, text, json: isNumber(text) ? text : JSON.stringify(text) };
  });
}
