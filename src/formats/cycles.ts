import { InputError } from './input-error.js';
import { inputName, readInput } from './text-input.js';

/** A permutation of signed literals that commutes with negation, as a user wrote it. */
export interface WrittenPermutation {
  /** Its file and line, for messages. */
  readonly where: string;
  /** The image of each literal that it names, and of each one's negation. */
  readonly images: ReadonlyMap<number, number>;
}

const QUOTED_CHARACTERS = 30;

export async function readCycles(path: string): Promise<WrittenPermutation[]> {
  return parseCycles((await readInput(path)).toString(), inputName(path));
}

/** One permutation a line, such as `(1 2)(3 -4)`. Commas, and the brackets of a GAP or Shatter list, may be there. */
export function parseCycles(text: string, name: string): WrittenPermutation[] {
  return text.split(/\r\n?|\n/).flatMap((line, i) => {
    const content = line
      .replace(/^\s*c(\s.*)?$|#.*/, '')
      .trim()
      .replace(/^\[/, '')
      .replace(/[\],;]{1,2}$/, '')
      .trim();
    const where = `${name}, line ${i + 1}`;
    return content === '' ? [] : [{ where, images: parsePermutation(content, where) }];
  });
}

function parsePermutation(text: string, where: string): Map<number, number> {
  const images = new Map<number, number>();
  const cyclePattern = /\s*\(([^()]*)\)/y;
  for (let at = 0; at < text.length; at = cyclePattern.lastIndex) {
    const words = cyclePattern.exec(text)?.[1].split(/[\s,]+/);
    if (words === undefined) {
      const found = quoted(text.slice(at).trim());
      throw new InputError(`${where}: expected one permutation, in cycles such as (1 2)(3 -4), found ${found}`);
    }
    const cycle = words.filter((word) => word !== '').map((word) => parseLiteral(word, where));
    if (new Set(cycle).size < cycle.length) throw new InputError(`${where}: a cycle names the same literal twice`);
    cycle.forEach((literal, i) => {
      const image = cycle[(i + 1) % cycle.length];
      const earlier = images.get(literal) ?? image;
      if (earlier !== image)
        throw new InputError(`${where}: literal ${literal} is mapped to both ${earlier} and ${image}`);
      images.set(literal, image).set(-literal, -image);
    });
  }
  return images;
}

function parseLiteral(word: string, where: string): number {
  if (/^-?[1-9]\d{0,14}$/.test(word)) return Number(word);
  throw new InputError(`${where}: expected a literal, a whole number other than 0, found ${quoted(word)}`);
}

function quoted(text: string): string {
  return JSON.stringify(text.slice(0, QUOTED_CHARACTERS));
}

export function formatCycles(cycles: readonly (readonly number[])[]): string {
  return cycles.map((cycle) => `(${cycle.join(' ')})`).join('');
}
