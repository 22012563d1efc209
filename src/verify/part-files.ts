import { createHash } from 'node:crypto';
import { closeSync, openSync, readFileSync, readSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { partDirectory } from '../files/certificate-directory.js';
import { digestOf, sha256 } from '../files/digest.js';
import type { Cnf } from '../formats/cnf.js';
import { parseDimacs, RELAXED_HINT } from '../formats/dimacs.js';
import { InputError } from '../formats/input-error.js';
import type { ManifestPart, PartFile } from '../formats/manifest.js';
import { requirePlainFormula } from './plain-formula.js';
import type { ProofParser } from './proof-syntax.js';
import { Rejection, reject } from './rejection.js';

const chunk = Buffer.allocUnsafeSlow(1 << 20);

/** Reads the files of a part, and rejects one that does not match its digest. */
export class PartFiles {
  constructor(
    private readonly certificate: string,
    readonly part: ManifestPart,
  ) {}

  path(file: PartFile): string {
    return partPath(this.certificate, this.part.id, file);
  }

  /** Rejects if the file is missing. */
  sizeOf(file: PartFile): number {
    const found = statSync(this.path(file), { throwIfNoEntry: false });
    return found?.isFile() ? found.size : reject(`part ${this.part.id}: its file ${file} is missing`);
  }

  read(file: PartFile): Buffer {
    const bytes = readFileSync(this.path(file));
    this.requireDigest(file, sha256(bytes));
    return bytes;
  }

  readFormula(): Cnf {
    const bytes = this.read('formula.cnf');
    requirePlainFormula(bytes);
    try {
      return parseDimacs(bytes, 'formula.cnf');
    } catch (error) {
      if (error instanceof InputError) reject(error.message.replace(RELAXED_HINT, ''));
      throw error;
    }
  }

  readProof(file: PartFile, parser: ProofParser): void {
    const hash = createHash('sha256');
    const descriptor = openSync(this.path(file), 'r');
    try {
      for (let size = readSync(descriptor, chunk); size > 0; size = readSync(descriptor, chunk)) {
        hash.update(chunk.subarray(0, size));
        parser.feed(chunk.subarray(0, size));
      }
    } catch (error) {
      // A damaged file is the likelier cause.
      if (error instanceof Rejection) this.requireDigest(file, digestOf(this.path(file)));
      throw error;
    } finally {
      closeSync(descriptor);
    }
    this.requireDigest(file, hash.digest('hex'));
    parser.finish();
  }

  private requireDigest(file: PartFile, digest: string): void {
    if (digest !== this.part.digests[file]) reject(`${file} does not match its digest in the manifest`);
  }
}

export function partPath(certificate: string, id: string, file: PartFile): string {
  return join(partDirectory(certificate, id), file);
}
