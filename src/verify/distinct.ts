import { readFileSync } from 'node:fs';
import type { Family, Isomorphism } from './family.js';
import { listAt } from './invariance/constraints.js';
import { Lines } from './lines.js';
import type { PartResult } from './part.js';
import { partPath } from './part-files.js';
import { reject } from './rejection.js';

/** Each further level of an invariant costs a factor of the number of points. */
const MOST_DEPTH = 3;
/** So few objects are compared in pairs sooner than their deeper invariants are found. */
const FEW = 3;

interface Listed {
  readonly part: string;
  readonly index: number;
  readonly line: string;
}

/** Rejects if two listed objects are isomorphic. Only objects that share an invariant are read again. */
export function checkDistinct(directory: string, family: Family, results: readonly PartResult[]): void {
  const { isomorphism } = family;
  if (isomorphism === undefined) return;
  const shared = repeatedInvariants(results);
  const groups = new Map<number, Listed[]>();
  for (const { id, invariants } of results) {
    let lines: Lines | undefined;
    invariants.forEach((invariant, index) => {
      if (!shared.has(invariant)) return;
      lines ??= new Lines(readFileSync(partPath(directory, id, 'objects')));
      listAt(groups, invariant).push({ part: id, index, line: lines.at(index) });
    });
  }
  for (const group of groups.values()) separate(group, 1, family, isomorphism);
}

function repeatedInvariants(results: readonly PartResult[]): Set<number> {
  const all = new Float64Array(results.reduce((sum, { invariants }) => sum + invariants.length, 0));
  let size = 0;
  for (const { invariants } of results) {
    all.set(invariants, size);
    size += invariants.length;
  }
  all.sort();
  const repeated = new Set<number>();
  for (let i = 1; i < size; i++) if (all[i] === all[i - 1]) repeated.add(all[i]);
  return repeated;
}

/** The objects of `group` have equal invariants up to `depth`. */
function separate(group: readonly Listed[], depth: number, family: Family, isomorphism: Isomorphism): void {
  if (group.length === 1) return;
  if (depth < MOST_DEPTH && (depth === 1 || group.length > FEW)) {
    const finer = new Map<number, Listed[]>();
    for (const each of group) listAt(finer, isomorphism.invariant(family.readObject(each.line), depth + 1)).push(each);
    for (const subgroup of finer.values()) separate(subgroup, depth + 1, family, isomorphism);
    return;
  }
  const objects = group.map(({ line }) => family.readObject(line));
  const place = ({ part, index }: Listed): string => `line ${index + 1} of part ${part}`;
  for (let second = 1; second < group.length; second++) {
    for (let first = 0; first < second; first++) {
      if (!isomorphism.isomorphic(objects[first], objects[second])) continue;
      reject(`an object is listed twice: those on ${place(group[first])} and ${place(group[second])} are isomorphic`);
    }
  }
}
