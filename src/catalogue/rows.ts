import { InputError, quoted } from '../formats/input-error.js';
import type { Cell } from '../formats/other-cells.js';
import { type MatroidSize, sizeNote } from '../formats/revlex.js';
import type { Minor } from '../matroid/minor.js';
import { headerOf, type MatroidFormat, rowOf } from '../objects/matroid/views.js';
import type { Column } from './columns.js';
import type { Listed } from './reader.js';

export const OTHER_COLUMNS = ['keep', 'drop'] as const;

export interface RowFlags {
  readonly format?: MatroidFormat;
  readonly otherColumns?: (typeof OTHER_COLUMNS)[number];
  readonly dual?: boolean;
  readonly canonical?: boolean;
}

const DROP = '--other-columns drop';

/** Writes matroids in one format, and loses neither their size nor the other columns of their lines. */
export class Rows {
  /** By default that of the first input line. */
  format: MatroidFormat | undefined;
  private first: MatroidSize | undefined;
  /** Those of the first row. */
  private otherNames: readonly string[] | undefined;
  private readonly keepsOthers: boolean;

  constructor(
    private readonly columns: readonly Column[],
    private readonly flags: RowFlags,
  ) {
    const { format, otherColumns = format === 'revlex' || format === 'bases' ? 'drop' : 'keep' } = flags;
    this.format = format;
    this.keepsOthers = otherColumns === 'keep';
  }

  get header(): string {
    return headerOf(this.format ?? 'revlex', [...this.columns.map(({ name }) => name), ...(this.otherNames ?? [])]);
  }

  of(listed: Listed): string {
    const { matroid, revlex } = listed;
    const format = this.format ?? listed.format;
    const line = { elements: matroid.size, rank: matroid.rank, revlex };
    this.first ??= line;
    const cells = this.columns.map((column) => column.cellFor(matroid));
    if (this.keepsOthers) cells.push(...this.othersOf(listed));
    if (this.losesSize(matroid, this.first)) cells.push({ name: '', text: sizeNote(line), json: '' });
    return rowOf(format, line, cells);
  }

  /** A list of bases does not show loops at the end, and one `-r` does not fit revlex lines of several ranks. */
  private losesSize(matroid: Minor, first: MatroidSize): boolean {
    const { size, rank } = matroid;
    if (this.format === 'bases') return size > 0 && matroid.rankOf(1 << (size - 1)) === 0;
    return this.format === 'revlex' && (rank !== first.rank || (rank === 0 && size !== first.elements));
  }

  private othersOf(listed: Listed): Cell[] {
    const others = listed.others?.().filter((cell) => this.columns.every(({ name }) => name !== cell.name)) ?? [];
    for (const cell of others) this.requireKeepable(cell);
    this.otherNames ??= others.map(({ name }) => name);
    if (this.format === 'jsonl') return others;
    const { otherNames } = this;
    const stray = others.find(({ name }) => !otherNames.includes(name));
    if (stray !== undefined && this.format === 'csv') {
      throw new InputError(`the first row has no column ${quoted(stray.name)}: give --format jsonl, or ${DROP}`);
    }
    const cellNamed = (name: string): Cell => others.find((cell) => cell.name === name) ?? { name, text: '', json: '' };
    const inPlace = [...otherNames.map(cellNamed), ...others.filter(({ name }) => !otherNames.includes(name))];
    if (this.format === 'csv') return inPlace;
    return inPlace.map((cell) => (/[\t\r\n]/.test(cell.text) ? { ...cell, text: cell.json } : cell));
  }

  private requireKeepable({ name, text }: Cell): void {
    const { dual, canonical, otherColumns } = this.flags;
    if ((dual || canonical) && otherColumns === undefined) {
      throw new InputError(
        `the column ${quoted(name)} may not hold after ${dual ? '--dual' : '--canonical'}: give --other-columns keep, or ${DROP}`,
      );
    }
    if ((name + text).includes('\ufffd')) throw new InputError(`a column is not in UTF-8: save it so, or give ${DROP}`);
  }
}
