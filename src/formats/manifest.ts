import { digestOfText } from './digest.js';

export const CERTIFICATE_FORMAT = 'isofree-certificate';
/** What searches write, with proofs in DRAT. */
export const CERTIFICATE_VERSION = 1;
/** What `verify --trim` writes, with proofs in LRAT. */
export const TRIMMED_VERSION = 2;

/** The sum of an objective's weights, without their signs. Within it, sums and differences of values are exact. */
export const MOST_TOTAL_WEIGHT = 2 ** 51;

/** A file system that is new holds this, and counts as empty. */
export const MOUNT_ENTRY = 'lost+found';
export const MANIFEST_FILE = 'manifest.json';
/** What a certificate's directory holds, in the order of writing. Other files there are no part of it. */
export const CERTIFICATE_ENTRIES = ['parts', MANIFEST_FILE];

export type ProofFormat = 'drat' | 'lrat';
export type PartFile = 'formula.cnf' | 'reasons' | `proof.${ProofFormat}` | 'objects';
/** SHA-256, in hexadecimal, of each file that a part has. */
export type Digests = Readonly<Partial<Record<PartFile, string>>>;

export function proofFormatOf(version: number): ProofFormat {
  return version === TRIMMED_VERSION ? 'lrat' : 'drat';
}

/** The files of each `parts/<id>/`. */
export function partFiles(format: ProofFormat): readonly PartFile[] {
  return ['formula.cnf', 'reasons', `proof.${format}`, 'objects'];
}

/** Those that a search writes. */
export const PART_FILES = partFiles('drat');

/** A certificate's `manifest.json`. All literals are signed, as in DIMACS. See docs/certificates.md. */
export interface Manifest {
  readonly format: typeof CERTIFICATE_FORMAT;
  readonly version: number;
  readonly claim: Claim;
  readonly range?: RowOfRange;
  /** How many objects the parts list in all. */
  readonly count: number;
  readonly cases: readonly ManifestCase[];
  /** In the order of the output: their `objects` files, joined, are the list. */
  readonly parts: readonly ManifestPart[];
}

/** Each search of a range knows all of them, by their folders' names, so that none can go missing. */
export interface RowOfRange {
  /** The same in all rows, and in no other range's. */
  readonly id: string;
  readonly rows: readonly string[];
  readonly row: string;
}

/** What is claimed, in full. Its other fields depend on the kind. */
export interface Claim {
  readonly kind: string;
  readonly [field: string]: unknown;
}

export interface ManifestCase {
  readonly name: string;
  /** What sets this case apart from the others. Its fields depend on the kind of claim. */
  readonly parameters: Readonly<Record<string, unknown>>;
  /** Of each class, the case keeps the labellings whose values along these literals are lexicographically greatest. */
  readonly order: readonly number[];
}

export interface ManifestPart {
  readonly id: string;
  readonly case: string;
  /** The `orderDigest` of the order under which this part was solved. */
  readonly order: string;
  readonly cube: readonly number[];
  /** The parts whose negated cubes are among this part's premises. */
  readonly needs: readonly string[];
  readonly digests: Digests;
}

export function orderDigest(order: ArrayLike<number>): string {
  return digestOfText(Array.from(order).join(' '));
}
