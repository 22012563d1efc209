// Matroids of rank r on n elements with no minor isomorphic to a given matroid: k is its rank, m its number of
// elements, and `minor` its revlex line. The default is U(2,4), which leaves the binary matroids.
import { matroids, range, subsets } from 'isofree';

export const parameters = { n: 7, r: 3, m: 4, k: 2, minor: '******' };

/** @param {typeof parameters} parameters */
export default function withoutMinor({ n, r, m, k, minor }) {
  const problem = matroids({ elements: n, rank: r });
  if (k > r) return problem;
  const sets = subsets(range(m), k).sort((a, b) => mask(a) - mask(b));
  if (minor.length !== sets.length || !/^0*\*[*0]*$/.test(minor)) {
    throw new Error(`minor must be ${sets.length} characters * or 0, with at least one *`);
  }
  const copies = relabellings(sets, minor, m);

  // Each minor arises by contracting an independent set and deleting a coindependent one. Its bases are then the sets
  // that make a basis together with the contracted elements.
  for (const contracted of subsets(range(n), r - k)) {
    const others = range(n).filter((element) => !contracted.includes(element));
    for (const kept of subsets(others, m)) {
      const bases = sets.map((set) => problem.basis([...contracted, ...set.map((i) => kept[i])]));
      for (const copy of copies) problem.addClause(bases.map((basis, i) => (copy[i] === '*' ? -basis : basis)));
    }
  }
  return problem;
}

/** @param {number[]} set */
function mask(set) {
  return set.reduce((bits, element) => bits | (1 << element), 0);
}

/**
 * The lines of all matroids on 0, ..., m − 1 that are isomorphic to this one: its orbit under swaps of neighbours.
 * @param {number[][]} sets
 * @param {string} line
 * @param {number} m
 */
function relabellings(sets, line, m) {
  const places = new Map(sets.map((set, place) => [mask(set), place]));
  const lines = new Set([line]);
  for (const known of lines) {
    for (let a = 0; a + 1 < m; a++) {
      /** @param {number} element */
      const swap = (element) => (element === a ? a + 1 : element === a + 1 ? a : element);
      lines.add(sets.map((set) => known[Number(places.get(mask(set.map(swap))))]).join(''));
    }
  }
  return lines;
}
