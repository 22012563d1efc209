import { z } from 'zod';
import type { ManifestCase } from '../../../formats/manifest.js';
import { reject } from '../../rejection.js';
import { parseStrictly } from '../../schema.js';

const parametersSchema = z.strictObject({ rainbow: z.int().min(0), prefix: z.array(z.int32()).default([]) });

export interface RotaCase {
  readonly name: string;
  readonly order: readonly number[];
  /** The largest number of disjoint rainbow bases. */
  readonly rainbow: number;
  /** The values of the order's positions from `rainbow` on, as literals. */
  readonly prefix: readonly number[];
}

export function readCase({ name, order, parameters }: ManifestCase): RotaCase {
  return { name, order, ...parseStrictly(parametersSchema, parameters, `the parameters of case ${name}`) };
}

/** Rejects unless the cases cover each number of rainbow bases in `wanted`. `columns` are the columns' variables. */
export function checkCover(cases: readonly RotaCase[], wanted: readonly number[], columns: readonly number[]): void {
  for (const { name, order, rainbow, prefix } of cases) {
    if (!wanted.includes(rainbow)) reject(`case ${name} has rainbow ${rainbow}, which is outside the claim`);
    if (columns.slice(0, rainbow).some((column, i) => order[i] !== column)) {
      reject(`the order of case ${name} does not start with its first ${rainbow} columns`);
    }
    if (prefix.some((literal, i) => Math.abs(literal) !== Math.abs(order[rainbow + i]))) {
      reject(`the prefix of case ${name} does not follow its order`);
    }
  }
  for (const rainbow of wanted) {
    const subcases = cases.filter((subcase) => subcase.rainbow === rainbow);
    if (subcases.length === 0) reject(`the case of exactly ${rainbow} disjoint rainbow bases is missing`);
    checkTree(subcases, rainbow, 0);
  }
}

/** The sub-cases, of which there is at least one, share the first `depth` literals of their prefixes. */
function checkTree(subcases: readonly RotaCase[], rainbow: number, depth: number): void {
  const leaf = subcases.find(({ prefix }) => prefix.length === depth);
  if (leaf !== undefined) {
    const other = subcases.find((subcase) => subcase !== leaf);
    if (other !== undefined) reject(`the prefixes of cases ${leaf.name} and ${other.name} overlap`);
    return;
  }
  const [first] = subcases;
  const position = rainbow + depth;
  const literal = first.order[position];
  const other = subcases.find(({ order }) => order[position] !== literal);
  if (other !== undefined) {
    reject(
      `the orders of cases ${first.name} and ${other.name} disagree at position ${position + 1}, within their prefixes`,
    );
  }
  for (const value of [literal, -literal]) {
    const branch = subcases.filter(({ prefix }) => prefix[depth] === value);
    if (branch.length === 0) {
      const missing = [...first.prefix.slice(0, depth), value].join(' ');
      reject(`the sub-cases of rainbow ${rainbow} leave a gap: the case with the prefix ${missing} is missing`);
    }
    checkTree(branch, rainbow, depth + 1);
  }
}
