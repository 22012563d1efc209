import { elementsOf, leastOf, setOf, sizeOf } from '../../../basics/bit-sets.js';
import { binomial } from '../../../basics/combinatorics.js';
import type { SetVariables } from '../../../matroid/subsets.js';
import { type Literal, positive, variableOf } from '../../../sat/literal.js';
import type { IndexedVariables } from '../../user-formula.js';

/** What the variable at one position of an order speaks of. */
interface Subject {
  readonly isTuple: boolean;
  readonly points: readonly number[];
  /** The variables of its kind, by the mask of a set or by the digits of a tuple. */
  readonly table: Int32Array;
}

/**
 * An order, planned for a comparison with its images. The sets of the order cut the classes of elements into ever
 * smaller *cells*. The image of a position is known once each cell so far has a source, so a search need not choose
 * the image of an element before the order tells it from the others.
 */
export class Comparison {
  /** By cell: its elements. The classes come first, and split i makes the cells `classes + 2i` and the next. */
  readonly cells: number[] = [];
  readonly classes: number;
  /** By split: the cell that it cuts, and the position that needs it. The last entry is the length of the order. */
  readonly splitCells: Int32Array;
  readonly splitPositions: Int32Array;
  /** The cells that make up position p are in `parts`, from `starts[p]` to `starts[p + 1]`. */
  private readonly parts: Int32Array;
  private readonly starts: Int32Array;
  private readonly subjects: readonly Subject[];
  readonly elements: number;

  /** `indexed` has the solver's variables. */
  constructor(
    readonly order: Int32Array,
    sets: SetVariables,
    partition: readonly number[],
    indexed: readonly IndexedVariables[],
  ) {
    const { cells } = this;
    this.elements = sets.elements;
    this.subjects = subjectsOf(order, sets, indexed);
    let start = 0;
    for (const size of partition) {
      cells.push(((1 << size) - 1) << start);
      start += size;
    }
    this.classes = cells.length;
    const current = new Set(cells.keys());
    const [splitCells, splitPositions, parts, starts]: number[][] = [[], [], [], [0]];
    this.subjects.forEach(({ isTuple, points }, position) => {
      const masks = isTuple ? points.map((point) => 1 << point) : [setOf(points)];
      for (const mask of masks) {
        for (const cell of current) {
          if ((cells[cell] & mask) === 0 || (cells[cell] & ~mask) === 0) continue;
          current.delete(cell);
          current.add(cells.push(cells[cell] & mask) - 1).add(cells.push(cells[cell] & ~mask) - 1);
          splitCells.push(cell);
          splitPositions.push(position);
        }
        for (const cell of current) if ((cells[cell] & mask) !== 0) parts.push(cell);
      }
      starts.push(parts.length);
    });
    this.splitCells = Int32Array.from(splitCells);
    this.splitPositions = Int32Array.from([...splitPositions, order.length]);
    this.parts = Int32Array.from(parts);
    this.starts = Int32Array.from(starts);
  }

  /** The literal that says of the cells' sources what this position says of the cells. */
  imageAt(position: number, sources: Int32Array): Literal {
    const { parts, elements } = this;
    const { isTuple, table } = this.subjects[position];
    const end = this.starts[position + 1];
    let key = 0;
    if (isTuple) for (let i = this.starts[position]; i < end; i++) key = key * elements + leastOf(sources[parts[i]]);
    else for (let i = this.starts[position]; i < end; i++) key |= sources[parts[i]];
    return positive(table[key]) | (this.order[position] & 1);
  }

  /** Fills in a relabelling that takes each cell of the first `splits` splits to its source. */
  fillWitness(witness: Uint8Array, sources: Int32Array, splits: number): void {
    // A later cell overwrites the one that it was cut from.
    for (let cell = 0; cell < this.classes + 2 * splits; cell++) {
      for (let rest = this.cells[cell], from = sources[cell]; rest !== 0; rest &= rest - 1, from &= from - 1) {
        witness[leastOf(rest)] = leastOf(from);
      }
    }
  }

  choicesAt(split: number): number {
    return binomial(sizeOf(this.cells[this.splitCells[split]]), this.sizeOfSplit(split));
  }

  /** How many elements this split puts into its first cell. */
  sizeOfSplit(split: number): number {
    return sizeOf(this.cells[this.classes + 2 * split]);
  }
}

/** The tables are large, but only the pages that hold a variable are ever touched. */
function subjectsOf(order: Int32Array, sets: SetVariables, indexed: readonly IndexedVariables[]): Subject[] {
  const { elements } = sets;
  const ordered = new Set(Array.from(order, variableOf));
  const subjects = new Map<number, Subject>();
  for (const { tuples: isTuple, variables, points } of indexed) {
    const lengths = new Set(points.filter((_, i) => ordered.has(variables[i])).map(({ length }) => length));
    for (const length of lengths) {
      const table = new Int32Array(isTuple ? elements ** length : 1 << elements);
      points.forEach((each, i) => {
        if (each.length !== length) return;
        table[isTuple ? each.reduce((key, point) => key * elements + point, 0) : setOf(each)] = variables[i];
        subjects.set(variables[i], { isTuple, points: each, table });
      });
    }
  }
  return Array.from(
    order,
    (literal) =>
      subjects.get(variableOf(literal)) ?? {
        isTuple: false,
        points: elementsOf(sets.sets[variableOf(literal)]),
        table: sets.bySet,
      },
  );
}
