import type { Matroid, MatroidSource } from './matroid.js';
import type { MatroidClasses } from './options.js';

/** Elements, or one. */
export type Elements = Iterable<number> | number;

/**
 * A matroid with its operations, under SageMath's names. A set comes in increasing order, and a list of sets by size and
 * then in colexicographic order. Where elements are removed, the others keep their order and are numbered from 0 again.
 */
export interface RichMatroid extends Matroid {
  groundset(): number[];
  size(): number;
  fullRank(): number;
  fullCorank(): number;
  /** SageMath's `rank(X)`. */
  rankOf(set: Elements): number;
  corank(set?: Elements): number;
  closure(set: Elements): number[];
  coclosure(set: Elements): number[];
  isIndependent(set: Elements): boolean;
  isDependent(set: Elements): boolean;
  isBasis(set: Elements): boolean;
  isCircuit(set: Elements): boolean;
  isCocircuit(set: Elements): boolean;
  isClosed(set: Elements): boolean;

  nonbases(): number[][];
  /** Those of one size, or all. */
  circuits(size?: number): number[][];
  cocircuits(): number[][];
  /** Those of one rank, or all by rank. */
  flats(rank?: number): number[][];
  hyperplanes(): number[][];
  loops(): number[];
  coloops(): number[];
  components(): number[][];

  dual(): RichMatroid;
  delete(set: Elements): RichMatroid;
  contract(set: Elements): RichMatroid;
  minor(contractions?: Elements, deletions?: Elements): RichMatroid;
  simplify(): RichMatroid;
  cosimplify(): RichMatroid;
  /** The other's elements come after these. */
  directSum(other: MatroidSource): RichMatroid;
  /** Element e becomes `images[e]`. */
  relabel(images: Iterable<number>): RichMatroid;
  /** In the labelling that a search lists. */
  canonical(): RichMatroid;

  equals(other: MatroidSource): boolean;
  isIsomorphic(other: MatroidSource): boolean;
  /** The image of each element, if there is one. */
  isomorphism(other: MatroidSource): number[] | undefined;
  hasMinor(other: MatroidSource): boolean;
  /** Whether `matroids` with these options would list it, up to isomorphism. */
  isIn(classes: MatroidClasses): boolean;
  isSimple(): boolean;
  isCosimple(): boolean;
  isPaving(): boolean;
  isSparsePaving(): boolean;
  isConnected(): boolean;
  is3connected(): boolean;
  isBinary(): boolean;
  isTernary(): boolean;
  isRegular(): boolean;
  isGraphic(): boolean;
  isCographic(): boolean;

  /** Infinite where there is no circuit. */
  girth(): number;
  /**
   * Tutte's, which is infinite where there is no separation. Of a set X: r(X) + r(E − X) − r(E). Of two: the least of
   * that over the sets that hold the first and avoid the second.
   */
  connectivity(first?: Elements, second?: Elements): number;
  /** Each generator lists the images of the elements. */
  automorphismGroup(): { order: bigint; generators: number[][] };
  /** The coefficient of x^i y^j is at [i][j]. */
  tuttePolynomial(): number[][];
  /** At whole numbers it is exact, or refused past 2^53. */
  tuttePolynomial(x: number, y: number): number;
  tuttePolynomial(x: bigint, y: bigint): bigint;
  /** The rows of a matrix over GF(field), if there is one. */
  representation(field: number): number[][] | undefined;
}
