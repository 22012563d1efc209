import { CertificateDirectory } from '../../files/certificate-directory.js';
import { TRIMMED_VERSION } from '../../formats/manifest.js';
import { type Certificate, checkCertificate, type Verdict } from '../../verify/certificate.js';
import type { ProofSizes } from '../../verify/part.js';
import type { CheckOptions } from '../../verify/schedule.js';
import { PartTrimmer, type TrimmedResult } from './part.js';

/**
 * Verifies a certificate, and writes it again with only what its refutations use. `target` is left as it was unless
 * that succeeds, and then `confirm`, which can read the new parts.
 */
export async function trimCertificate(
  certificate: Certificate,
  target: string,
  options: CheckOptions = {},
  confirm?: () => Promise<void>,
): Promise<Verdict & { readonly trimmed: ProofSizes }> {
  const { manifest, setting } = certificate;
  const folder = new CertificateDirectory(target);
  try {
    const worker = new URL('./worker.js', import.meta.url);
    const verdict = await checkCertificate(certificate, options, {
      Checker: PartTrimmer,
      setting: { ...setting, target },
      worker,
    });
    await confirm?.();
    const trimmed = verdict.parts.map((result) => (result as TrimmedResult).trimmed);
    const parts = manifest.parts.map((part, i) => ({ ...part, digests: trimmed[i].digests }));
    folder.finish({ ...manifest, version: TRIMMED_VERSION, parts });
    const total = (size: keyof ProofSizes): number => trimmed.reduce((sum, part) => sum + part[size], 0);
    return { ...verdict, trimmed: { premises: total('premises'), lemmas: total('lemmas') } };
  } catch (error) {
    folder.discard();
    throw error;
  }
}
