import { z } from 'zod';
import type { Claim, ManifestCase } from '../../../formats/manifest.js';
import type { Family, Group, ObjectValues, Rule } from '../../family.js';
import { reject } from '../../rejection.js';
import { parseStrictly } from '../../schema.js';
import { counted } from '../../wording.js';
import { matroidAxioms, setRule } from '../matroids/axioms.js';
import { ListedMatroid, readRevlex } from '../matroids/listed-matroid.js';
import { SetVariables } from '../matroids/set-variables.js';
import { checkCover, readCase } from './cases.js';

const claimSchema = z
  .strictObject({
    kind: z.literal('rota'),
    rank: z.int().min(1).max(6),
    columns: z.int().min(1),
    girth: z.int().min(1),
    rainbow: z.int().min(0).optional(),
    all: z.boolean(),
  })
  .refine(({ rank, columns }) => columns <= rank, 'there are more columns than the rank')
  .refine(({ columns, rainbow = 0 }) => rainbow < columns, 'rainbow must be below the number of columns');

type RotaClaim = z.infer<typeof claimSchema>;

export function createFamily(claim: Claim): Family {
  return new RotaFamily(parseStrictly(claimSchema, claim, 'the claim'));
}

/**
 * A counterexample is a matroid of rank r on a grid of r independent rows, with fewer disjoint rainbow bases than
 * columns. Element `row * columns + column` is a cell, and a rainbow set has one cell of each row.
 */
class RotaFamily implements Family {
  readonly variables: number;
  readonly objectVariables: number;
  readonly group: Group;
  private readonly sets: SetVariables;
  private readonly matroid: ListedMatroid;
  private readonly rows: readonly number[];
  private readonly columns: readonly number[];
  /** The values that the claim allows for the largest number of disjoint rainbow bases. */
  private readonly wanted: readonly number[];

  constructor(private readonly claim: RotaClaim) {
    const { rank, columns } = claim;
    const sets = new SetVariables(rank * columns, rank);
    this.sets = sets;
    this.matroid = new ListedMatroid(sets);
    this.variables = sets.count;
    this.objectVariables = sets.largest;
    this.rows = range(rank).map((row) => sets.setOf(sets.ground.filter((cell) => this.rowOf(cell) === row)));
    this.columns = range(columns).map((column) => sets.setOf(sets.ground.filter((cell) => cell % columns === column)));
    this.wanted = claim.rainbow === undefined ? range(columns) : [claim.rainbow];
    // A permutation that keeps the cells of each row together maps rows onto rows.
    this.group = sets.group((witness) =>
      witness.every((image, cell) => cell % columns === 0 || this.rowOf(image) === this.rowOf(witness[cell - 1])),
    );
  }

  checkCases(cases: readonly ManifestCase[]): void {
    checkCover(cases.map(readCase), this.wanted, this.columns);
  }

  rules(certificateCase: ManifestCase): Record<string, Rule> {
    const { rainbow, prefix } = readCase(certificateCase);
    const sets = this.sets;
    const unitOf = (units: readonly number[]): Rule =>
      setRule(sets, ({ literals }) => literals.length === 1 && units.includes(literals[0]));
    return {
      ...matroidAxioms(sets, this.claim.girth),
      row: unitOf(this.rows),
      column: unitOf(this.columns.map((column, j) => (j < rainbow ? column : -column))),
      prefix: unitOf(prefix),
      packing: setRule(
        sets,
        ({ literals }, negated) =>
          literals.length === rainbow + 1 && negated.length === rainbow + 1 && this.isPacking(negated),
      ),
    };
  }

  readObject(line: string): ObjectValues {
    return readRevlex(this.sets, line);
  }

  checkObject(bases: ObjectValues): void {
    const { claim, matroid, sets } = this;
    if (!claim.all) reject('the claim is that there is no counterexample, so none may be listed');
    matroid.load(bases, claim.girth);
    if (!this.rows.every((row) => matroid.isIndependent(row))) reject('it has a dependent row');
    const rainbowBases = sets
      .largestWhere((cells) => this.isRainbow(cells))
      .filter((set) => matroid.isIndependent(set));
    const most = this.largestPacking(rainbowBases);
    if (!this.wanted.includes(most))
      reject(`it is no counterexample of the claim: it has ${most} disjoint rainbow bases`);
  }

  statement(count: number): string {
    const { rank, columns, girth, rainbow } = this.claim;
    const restrictions = [
      `rank ${rank}`,
      // Every cell lies in an independent row, so girth 2 is no restriction. Rows that overlap give parallel cells.
      girth > 2 && `disjoint ${columns < rank ? 'rows' : 'bases'} and girth at least ${girth}`,
      columns < rank && `independent rows of ${counted(columns, 'element')} that together span, in place of bases`,
      rainbow !== undefined && `only the case where the largest number of disjoint rainbow bases is ${rainbow}`,
    ].filter(Boolean);
    const scope = restrictions.join(', ');
    if (count === 0) return `Rota's basis conjecture holds for ${scope}`;
    const listed = `${counted(count, 'counterexample')}${count > 1 ? ' (repeats are possible)' : ''}`;
    return (
      `the list has ${listed} to Rota's basis conjecture for ${scope}; ` +
      'any other is a listed one with its rows, and the elements within rows, permuted'
    );
  }

  private rowOf(cell: number): number {
    return Math.floor(cell / this.claim.columns);
  }

  /** The cells are in increasing order. */
  private isRainbow(cells: readonly number[]): boolean {
    return cells.length === this.claim.rank && cells.every((cell, row) => this.rowOf(cell) === row);
  }

  /** Rainbow sets can share a cell only in the same row. */
  private areDisjoint(first: number, second: number): boolean {
    const cells = this.sets.elementsOf(second);
    return this.sets.elementsOf(first).every((cell, row) => cell !== cells[row]);
  }

  private isPacking(packing: readonly number[]): boolean {
    return (
      packing.every((set) => this.isRainbow(this.sets.elementsOf(set))) &&
      packing.every((set, i) => packing.every((other, j) => j <= i || this.areDisjoint(set, other)))
    );
  }

  /** The largest number of disjoint ones among these rainbow sets, if it is at most `bound`. */
  private largestPacking(candidates: readonly number[], bound = this.claim.columns): number {
    let most = 0;
    for (let i = 0; i < candidates.length && most < bound; i++) {
      const rest = candidates.slice(i + 1).filter((other) => this.areDisjoint(candidates[i], other));
      most = Math.max(most, 1 + this.largestPacking(rest, bound - 1));
    }
    return most;
  }
}

function range(length: number): number[] {
  return Array.from({ length }, (_, i) => i);
}
