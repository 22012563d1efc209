import { FileWriter } from '../../files/file-writer.js';
import { type Manifest, type ManifestPart, TRIMMED_VERSION } from '../../formats/manifest.js';
import { PbProofWriter } from '../../formats/pb-proof-writer.js';
import { checkCertificate, openCertificate } from '../../verify/certificate.js';
import { readManifest } from '../../verify/manifest.js';
import { PartFiles } from '../../verify/part-files.js';
import { ReasonReader } from '../../verify/reasons.js';
import { loadFamily } from '../../verify/registry.js';
import { counted } from '../../verify/wording.js';
import { trimCertificate } from '../trim/certificate.js';
import type { FormulaIds } from './constraints.js';
import { Dominance } from './dominance.js';
import { refuse } from './encoding.js';
import { writeFormula } from './formula-file.js';
import { PartProof } from './part-proof.js';
import { PlainClaim } from './plain-claim.js';
import { Steps } from './steps.js';

export interface ExportTask {
  readonly directory: string;
  readonly formulaPath: string;
  readonly proofPath: string;
  /** A new or empty directory, for the trimmed certificate. The caller removes it. */
  readonly scratch: string;
  /** Threads for verifying; by default all cores. */
  readonly jobs?: number;
}

export interface Exported {
  readonly statement: string;
  readonly constraints: number;
  readonly dominanceSteps: number;
}

/**
 * Writes a certificate's claim as a formula, and a proof that it has no model. Before it writes, it throws an
 * `InputError` for a claim that it cannot export, and a `Rejection` for a wrong certificate.
 */
export async function exportCertificate(task: ExportTask): Promise<Exported> {
  const { directory, scratch, jobs } = task;
  const manifest = await readManifest(directory);
  const family = await loadFamily(manifest.claim);
  if (manifest.count > 0) {
    refuse(`it lists ${counted(manifest.count, 'object')}, and only a claim that there is none has a refutation`);
  }
  if ('optimum' in manifest.claim)
    refuse('it rests on the optima of smaller sizes: search again without the objective');
  const claim = new PlainClaim(manifest.claim, family);

  const trimTo = manifest.version === TRIMMED_VERSION ? undefined : scratch;
  const certificate = await openCertificate(directory);
  const { statement } = await (trimTo
    ? trimCertificate(certificate, trimTo, { jobs })
    : checkCertificate(certificate, { jobs }));
  const trimmed = trimTo === undefined ? manifest : await readManifest(trimTo);

  const formula = writeFormula(task.formulaPath, claim);
  const dominanceSteps = writeProof(task.proofPath, claim, formula, trimmed, trimTo ?? directory);
  return { statement, constraints: formula.size, dominanceSteps };
}

/** Returns the number of dominance steps. */
function writeProof(
  path: string,
  claim: PlainClaim,
  formula: FormulaIds,
  trimmed: Manifest,
  directory: string,
): number {
  const proof = new PbProofWriter(new FileWriter(path), formula.size);
  try {
    const steps = new Steps(proof, claim, formula);
    const dominance = new Dominance(steps, claim, trimmed.cases[0].order);
    const refuted = new Map<string, number>();
    for (const files of usedParts(trimmed.parts, directory)) {
      refuted.set(files.part.id, new PartProof({ claim, steps, dominance, refuted }, files).refute());
    }
    proof.conclude('UNSAT');
    return dominance.count;
  } finally {
    proof.close();
  }
}

/** Each comes after those whose cubes it uses, so the root is last. A chain of parts may be too long for recursion. */
function* usedParts(parts: readonly ManifestPart[], directory: string): Generator<PartFiles> {
  const unseen = new Map(parts.map((part) => [part.id, part]));
  const path: { files: PartFiles; rest: string[] }[] = [];
  const enter = (part: ManifestPart): void => {
    const files = new PartFiles(directory, part);
    const rest: string[] = [];
    for (const reasons = new ReasonReader(files.read('reasons'), []); reasons.next(); ) {
      if (reasons.rule === 'part') rest.push(reasons.text());
    }
    unseen.delete(part.id);
    path.push({ files, rest });
  };
  enter(parts.find(({ cube }) => cube.length === 0) as ManifestPart);
  while (path.length > 0) {
    const { files, rest } = path[path.length - 1];
    const next = rest.pop();
    if (next === undefined) {
      path.pop();
      yield files;
    } else if (unseen.has(next)) {
      enter(unseen.get(next) as ManifestPart);
    }
  }
}
