import { listOf, requireKnownOptions, requireType, shown } from '../basics/checks.js';
import { range } from '../basics/combinatorics.js';
import { finiteField, requireFieldOrder } from '../basics/finite-field.js';
import { InputError, requireInteger } from '../formats/input-error.js';
import { Numbering, type NumberingOptions } from '../formats/numbering.js';
import { MOST_REVLEX_ELEMENTS } from '../formats/revlex.js';
import { elementsIn } from '../formats/set-lists.js';
import { fromBases, fromIntegerVectors, fromVectors } from '../matroid/construction.js';
import type { MatroidSource } from '../matroid/data.js';
import { Matroid as MatroidClass, matroidOf, wrapped } from '../matroid/matroid.js';

export type Matroid = MatroidClass;

interface Numbered {
  /** The number that lists of bases give to the first element. */
  readonly numberedFrom?: 0 | 1;
}

/** The class, with the ways to make a matroid. Each refuses what is none. */
export const Matroid = Object.assign(MatroidClass, {
  /** From a name such as `'F7*'`, from `'N,R,LINE'`, or from `{ elements, rank, revlex }`. */
  from(source: MatroidSource): Matroid {
    return new MatroidClass(source);
  },

  /**
   * By default the last element is the greatest that a basis holds. Bases that are numbered from 1 are renumbered from
   * 0. Where they do not show their numbering, `elements` or `numberedFrom` must.
   */
  fromBases(given: Iterable<Iterable<number>>, elements?: number, options: Numbered = {}): Matroid {
    requireKnownOptions('Matroid.fromBases', options, ['numberedFrom']);
    if (elements !== undefined) requireInteger('elements', elements, 0, MOST_REVLEX_ELEMENTS);
    const sets = listOf(given, 'the bases').map((basis) =>
      listOf(basis, 'a basis').map((element) => requireInteger('an element', element, 0, MOST_REVLEX_ELEMENTS)),
    );
    const numbering = new Numbering('bases', { ...numberingOptions(options), elements });
    numbering.see({ sets, isCompact: true });
    const first = numbering.settle();
    return wrapped(fromBases(sets, elements ?? Math.max(elementsIn(sets) - first, 0), first));
  },

  /** Its elements are the columns, over GF(field) or by default over the rationals. The entries are whole numbers. */
  fromMatrix(given: Iterable<Iterable<number>>, field?: number): Matroid {
    const rows = listOf(given, 'the matrix').map((row) => listOf(row, 'a row'));
    const width = rows[0]?.length ?? 0;
    if (rows.some((row) => row.length !== width)) throw new InputError(`not each row has ${width} entries`);
    const columnsOf = <T>(read: (entry: number) => T): T[][] =>
      range(width).map((column) => rows.map((row) => read(wholeEntry(row[column]))));
    if (field === undefined) return wrapped(fromIntegerVectors(columnsOf(BigInt)));
    requireFieldOrder('the field', field);
    const columns = columnsOf((entry) => fieldElement(entry, field));
    return wrapped(fromVectors(columns, field));
  },

  /** Streams a catalogue, as `isofree inspect` reads it. The options are for lines that leave them open. */
  async *read(
    path: string,
    options: Numbered & { readonly elements?: number; readonly rank?: number } = {},
  ): AsyncGenerator<Matroid, void> {
    requireType('the path', path ?? null, 'string');
    requireKnownOptions('Matroid.read', options, ['elements', 'rank', 'numberedFrom']);
    for (const name of ['elements', 'rank'] as const) requireInteger(name, options[name] ?? 0, 0, MOST_REVLEX_ELEMENTS);
    const { readCatalogues } = await import('../catalogue/stream.js');
    const runs = readCatalogues([path], { ...options, ...numberingOptions(options) }, ({ matroid, revlex }) =>
      matroidOf({ elements: matroid.size, rank: matroid.rank, revlex }),
    );
    for await (const run of runs) yield* run;
  },
});

function numberingOptions({ numberedFrom }: Numbered): NumberingOptions {
  requireInteger('numberedFrom', numberedFrom ?? 0, 0, 1);
  const warn = (message: string): void => process.emitWarning(message, 'IsofreeWarning');
  return { numberedFrom, numberingFlag: 'numberedFrom:', warn };
}

function wholeEntry(entry: unknown): number {
  if (Number.isSafeInteger(entry)) return entry as number;
  throw new InputError(`an entry must be a whole number, not ${shown(entry)}`);
}

/** Over a prime field any number stands for its remainder. Otherwise it is an element's code, or the negative of one. */
function fieldElement(entry: number, order: number): number {
  const isPrime = range(order).every((divisor) => divisor < 2 || order % divisor !== 0);
  const code = Math.abs(isPrime ? entry % order : requireInteger('an entry', entry, 1 - order, order - 1));
  return entry < 0 ? finiteField(order).differences[code] : code;
}
