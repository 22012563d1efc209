import { InputError, type InputLine, quoted } from './input-error.js';

/** A permutation of signed literals that commutes with negation, as a user wrote it. */
export interface WrittenPermutation {
  /** Its file and line, for messages. */
  readonly where: string;
  /** The image of each literal that it names, and of each one's negation. */
  readonly images: ReadonlyMap<number, number>;
}

interface WrittenCycles {
  readonly where: string;
  readonly cycles: Iterable<readonly number[]>;
}

/**
 * One permutation a line, such as `(1 2)(3 -4)`, or BreakID's matrices of interchangeable rows. Commas, and the
 * brackets of a GAP or Shatter list, may be there.
 */
export function parsePermutations(lines: readonly InputLine[], variables: number): WrittenPermutation[] {
  const hasSums = writesNegationsAsSums(cyclesIn(lines), variables);
  const signed = (literal: number): number => (hasSums && literal > variables ? variables - literal : literal);
  return Array.from(cyclesIn(lines), (written) => ({ where: written.where, images: imagesOf(written, signed) }));
}

/** Cycles are parsed as they are asked for, since all of a file's would fill the memory. */
function* cyclesIn(lines: readonly InputLine[]): Generator<WrittenCycles> {
  let matrix: Matrix | undefined;
  for (const { text, place } of lines) {
    const content = withoutDecoration(text);
    if (content === '') continue;
    if (matrix?.isOpen) yield* matrix.addRow(content, place);
    else if (content.startsWith('rows')) matrix = new Matrix(content, place);
    else yield { where: place, cycles: parseCycles(content, place) };
  }
  if (matrix?.isOpen) throw new InputError(`${matrix.where}: the file ends before the last row of this matrix`);
}

function withoutDecoration(line: string): string {
  return line
    .replace(/^c(\s.*)?$|#.*/, '')
    .trim()
    .replace(/^\[/, '')
    .replace(/[\],;]{1,2}$/, '')
    .trim();
}

/** A block `rows R columns C`. It stands for the swaps of neighbouring rows. */
class Matrix {
  private rowsLeft: number;
  private readonly columns: number;
  private lastRow: readonly number[] | undefined;

  constructor(
    header: string,
    readonly where: string,
  ) {
    const sizes = /^rows\s+(\d+)\s+columns\s+(\d+)$/.exec(header);
    if (sizes === null) throw new InputError(`${where}: expected "rows R columns C", found ${quoted(header)}`);
    this.rowsLeft = Number(sizes[1]);
    this.columns = Number(sizes[2]);
  }

  get isOpen(): boolean {
    return this.rowsLeft > 0;
  }

  addRow(text: string, where: string): WrittenCycles[] {
    const [above, row] = [this.lastRow, parseLiterals(text, where)];
    if (row.length !== this.columns) {
      throw new InputError(`${where}: expected a row of ${this.columns} literals, found ${row.length}`);
    }
    this.rowsLeft--;
    this.lastRow = row;
    return above === undefined ? [] : [{ where, cycles: row.map((literal, column) => [above[column], literal]) }];
  }
}

function* parseCycles(text: string, where: string): Generator<number[]> {
  const cyclePattern = /\s*\(([^()]*)\)/y;
  for (let at = 0; at < text.length; at = cyclePattern.lastIndex) {
    const inside = cyclePattern.exec(text)?.[1];
    if (inside === undefined) {
      const found = quoted(text.slice(at).trim());
      throw new InputError(`${where}: expected one permutation, in cycles such as (1 2)(3 -4), found ${found}`);
    }
    yield parseLiterals(inside, where);
  }
}

function parseLiterals(text: string, where: string): number[] {
  return (text.match(/[^\s,]+/g) ?? []).map((word) => {
    if (/^-?[1-9]\d{0,14}$/.test(word)) return Number(word);
    throw new InputError(`${where}: expected a literal, a whole number other than 0, found ${quoted(word)}`);
  });
}

/** Some tools write ¬v as n + v. Read so or not, each permutation is checked against the formula. */
function writesNegationsAsSums(written: Iterable<WrittenCycles>, variables: number): boolean {
  for (const { cycles } of written) {
    for (const cycle of cycles) if (cycle.some((literal) => literal < 0 || literal > 2 * variables)) return false;
  }
  return true;
}

function imagesOf({ where, cycles }: WrittenCycles, signed: (literal: number) => number): Map<number, number> {
  const images = new Map<number, number>();
  for (const numbers of cycles) {
    const cycle = numbers.map(signed);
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

export function formatCycles(cycles: readonly (readonly number[])[]): string {
  return cycles.map((cycle) => `(${cycle.join(' ')})`).join('');
}
