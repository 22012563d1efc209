import { createHash } from 'node:crypto';
import { closeSync, openSync, readFileSync, readSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Cnf } from '../formats/cnf.js';
import { parseDimacs, RELAXED_HINT } from '../formats/dimacs.js';
import { InputError } from '../formats/input-error.js';
import { type Claim, type ManifestCase, type ManifestPart, PART_FILES, type PartFile } from '../formats/manifest.js';
import { checkRefutation } from './drat/checker.js';
import { BinaryParser } from './drat/parser.js';
import { Proof } from './drat/proof.js';
import type { Family } from './family.js';
import { Lines } from './lines.js';
import { requirePlainFormula } from './plain-formula.js';
import { PremiseChecker } from './premises.js';
import { locate, reject } from './rejection.js';

/** All that a thread needs besides its tasks. */
export interface Setting {
  readonly directory: string;
  readonly claim: Claim;
  readonly cases: readonly ManifestCase[];
}

export interface PartTask {
  readonly part: ManifestPart;
  readonly neededCubes: ReadonlyMap<string, readonly number[]>;
  readonly bytes: number;
}

export interface PartResult {
  readonly id: string;
  readonly premises: number;
  readonly lemmas: number;
  readonly seconds: number;
  /** One for each listed object; 0 where the claim allows isomorphic objects. */
  readonly invariants: Float64Array;
}

export function partPath(directory: string, id: string, file: PartFile): string {
  return join(directory, 'parts', id, file);
}

/** The size of a part's files. Rejects if one is missing. */
export function partBytes(directory: string, id: string): number {
  let bytes = 0;
  for (const file of PART_FILES) {
    const found = statSync(partPath(directory, id, file), { throwIfNoEntry: false });
    bytes += found?.isFile() ? found.size : reject(`part ${id}: its file ${file} is missing`);
  }
  return bytes;
}

/** Checks what parts list, what they assume, and that their proofs refute it. */
export class PartChecker {
  private readonly premises: PremiseChecker;
  private readonly cases: ReadonlyMap<string, ManifestCase>;
  private readonly chunk = Buffer.allocUnsafeSlow(1 << 20);

  constructor(
    private readonly setting: Setting,
    private readonly family: Family,
  ) {
    this.premises = new PremiseChecker(family);
    this.cases = new Map(setting.cases.map((certificateCase) => [certificateCase.name, certificateCase]));
  }

  check(task: PartTask): PartResult {
    const { part } = task;
    const started = performance.now();
    try {
      const objects = new Lines(this.read(part, 'objects'));
      const invariants = this.checkObjects(objects);
      const proof = this.checkedPremises(task, objects);
      this.readProof(part, proof);
      checkRefutation(proof);
      const seconds = (performance.now() - started) / 1000;
      return { id: part.id, premises: proof.premises.size, lemmas: proof.lemmas, seconds, invariants };
    } catch (error) {
      throw locate(error, `part ${part.id}`);
    }
  }

  private checkObjects(objects: Lines): Float64Array {
    const family = this.family;
    return new Float64Array(objects.count).map((_, index) => {
      try {
        const object = family.readObject(objects.at(index));
        family.checkObject(object);
        return family.isomorphism?.invariant(object, 1) ?? 0;
      } catch (error) {
        throw locate(error, `line ${index + 1} of objects`);
      }
    });
  }

  /** Returns a proof with no steps yet, so that the text of the formula can be freed before they are read. */
  private checkedPremises({ part, neededCubes }: PartTask, objects: Lines): Proof {
    const formula = this.readFormula(part);
    const certificateCase = this.cases.get(part.case) as ManifestCase;
    this.premises.check(formula, this.read(part, 'reasons'), certificateCase, {
      cube: part.cube,
      neededCubes,
      objects,
    });
    return new Proof(formula, statSync(this.path(part, 'proof.drat')).size);
  }

  private readFormula(part: ManifestPart): Cnf {
    const bytes = this.read(part, 'formula.cnf');
    requirePlainFormula(bytes);
    try {
      return parseDimacs(bytes, 'formula.cnf');
    } catch (error) {
      if (error instanceof InputError) reject(error.message.replace(RELAXED_HINT, ''));
      throw error;
    }
  }

  private readProof(part: ManifestPart, proof: Proof): void {
    const parser = new BinaryParser(proof);
    const hash = createHash('sha256');
    const descriptor = openSync(this.path(part, 'proof.drat'), 'r');
    try {
      for (let size = readSync(descriptor, this.chunk); size > 0; size = readSync(descriptor, this.chunk)) {
        hash.update(this.chunk.subarray(0, size));
        parser.feed(this.chunk.subarray(0, size));
      }
    } finally {
      closeSync(descriptor);
    }
    requireDigest(part, 'proof.drat', hash.digest('hex'));
    parser.finish();
    if (!proof.hasEmptyClause) reject('the proof is cut off before the empty clause');
  }

  private read(part: ManifestPart, file: PartFile): Buffer {
    const bytes = readFileSync(this.path(part, file));
    requireDigest(part, file, createHash('sha256').update(bytes).digest('hex'));
    return bytes;
  }

  private path(part: ManifestPart, file: PartFile): string {
    return partPath(this.setting.directory, part.id, file);
  }
}

function requireDigest(part: ManifestPart, file: PartFile, digest: string): void {
  if (digest !== part.digests[file]) reject(`${file} does not match its digest in the manifest`);
}
