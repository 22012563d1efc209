import { beginCertificate, discardUnfinished, finishCertificate } from '../../formats/certificate-directory.js';
import { type Manifest, TRIMMED_VERSION } from '../../formats/manifest.js';
import type { ProofSizes, TrimmedPart } from './part.js';

/** Owns the directory of a trimmed certificate, into which the threads write their parts. */
export class TrimmedCertificate {
  private readonly createdDirectory: boolean;

  constructor(private readonly directory: string) {
    this.createdDirectory = beginCertificate(directory);
  }

  /** `trimmed` is in the order of the manifest's parts. Only the version and the digests change. */
  finish(source: Manifest, trimmed: readonly TrimmedPart[]): ProofSizes {
    const parts = source.parts.map((part, i) => ({ ...part, digests: trimmed[i].digests }));
    finishCertificate(this.directory, { ...source, version: TRIMMED_VERSION, parts });
    const total = (size: keyof ProofSizes): number => trimmed.reduce((sum, part) => sum + part[size], 0);
    return { premises: total('premises'), lemmas: total('lemmas') };
  }

  discard(): void {
    discardUnfinished(this.directory, this.createdDirectory);
  }
}
