import { availableParallelism } from 'node:os';
import { requireInteger } from '../formats/input-error.js';
import { type Manifest, type ManifestPart, partFiles, proofFormatOf } from '../formats/manifest.js';
import { checkDistinct } from './distinct.js';
import { checkManifest, readManifest } from './manifest.js';
import { OutsideChecker } from './outside.js';
import type { PartResult, PartTask, Setting } from './part.js';
import { PartFiles, partPath } from './part-files.js';
import { loadFamily } from './registry.js';
import { locate, reject } from './rejection.js';
import { checkParts, inParallel } from './schedule.js';
import { TrimmedCertificate } from './trim/certificate.js';
import type { ProofSizes, TrimmedPart } from './trim/part.js';

export interface CertificateOptions {
  /** Threads; by default all cores. */
  readonly jobs?: number;
  /** drat-trim or cake_lpr, by name or path, to check each proof as well. */
  readonly outsideChecker?: string;
  /** An empty directory for the trimmed certificate. It is left as it was unless this one is verified. */
  readonly trimTo?: string;
  /** Told the share of the work that is done, from 0 to 1. */
  readonly onProgress?: (share: number) => void;
}

export interface CaseSummary {
  readonly name: string;
  parts: number;
  premises: number;
  lemmas: number;
  objects: number;
  /** The time spent on its parts, added over the threads. */
  seconds: number;
}

export interface VerifiedCertificate {
  /** The claim that was checked, in words. */
  readonly statement: string;
  readonly count: number;
  readonly cases: readonly CaseSummary[];
  readonly trimmed?: ProofSizes;
}

const MOST_JOBS = 1024;

/** Throws a `Rejection` unless the certificate proves its claim. docs/soundness.md follows these steps. */
export async function verifyCertificate(
  directory: string,
  options: CertificateOptions = {},
): Promise<VerifiedCertificate> {
  const jobs = requireInteger('jobs', options.jobs ?? availableParallelism(), 1, MOST_JOBS);
  const outside = options.outsideChecker === undefined ? undefined : await OutsideChecker.open(options.outsideChecker);
  const manifest = await readManifest(directory);
  const family = await loadFamily(manifest.claim);
  const { trimTo } = options;
  const setting = {
    directory,
    format: proofFormatOf(manifest.version),
    claim: manifest.claim,
    cases: manifest.cases,
    trimTo,
  };
  // A checker that reads LRAT gets the trimmed proofs.
  const shown =
    trimTo !== undefined && outside?.format === 'lrat' ? { directory: trimTo, format: outside.format } : setting;
  outside?.requireFormat(shown.format, directory);
  const tasks = largestFirst(setting, checkManifest(manifest, family));
  const statement = family.statement(manifest.count);
  const advance = progress(tasks, outside === undefined ? 1 : 2, options.onProgress);

  const output = trimTo === undefined ? undefined : new TrimmedCertificate(trimTo);
  try {
    const byId = new Map<string, PartResult>();
    await checkParts(setting, family, tasks, jobs, (result) => {
      byId.set(result.id, result);
      advance(result.id);
    });
    const results = manifest.parts.map(({ id }) => byId.get(id) as PartResult);
    const count = results.reduce((sum, { invariants }) => sum + invariants.length, 0);
    if (count !== manifest.count)
      reject(`the manifest's count is ${manifest.count}, but the parts list ${count} objects`);
    checkDistinct(directory, family, results);
    if (outside !== undefined) await checkOutside(outside, shown, tasks, jobs, advance);
    const trimmed = output?.finish(
      manifest,
      results.map((result) => result.trimmed as TrimmedPart),
    );
    return { statement, count, cases: summaries(manifest, results), trimmed };
  } catch (error) {
    output?.discard();
    throw error;
  }
}

type Proofs = Pick<Setting, 'directory' | 'format'>;

async function checkOutside(
  outside: OutsideChecker,
  { directory, format }: Proofs,
  tasks: readonly PartTask[],
  jobs: number,
  done: (id: string) => void,
): Promise<void> {
  await inParallel(tasks, jobs, async ({ part: { id } }) => {
    await outside
      .check(partPath(directory, id, 'formula.cnf'), partPath(directory, id, `proof.${format}`), format === 'drat')
      .catch((error) => {
        throw locate(error, `part ${id}`);
      });
    done(id);
  }).finally(() => outside.stop());
}

function largestFirst({ directory, format }: Proofs, parts: ReadonlyMap<string, ManifestPart>): PartTask[] {
  const tasks = [...parts.values()].map((part) => {
    const files = new PartFiles(directory, part);
    return {
      part,
      neededCubes: new Map(part.needs.map((id) => [id, (parts.get(id) as ManifestPart).cube])),
      bytes: partFiles(format).reduce((sum, file) => sum + files.sizeOf(file), 0),
    };
  });
  return tasks.sort((a, b) => b.bytes - a.bytes);
}

/** Returns what to call each time that a pass over a part ends. */
function progress(tasks: readonly PartTask[], passes: number, report?: (share: number) => void): (id: string) => void {
  const sizes = new Map(tasks.map(({ part, bytes }) => [part.id, bytes]));
  const total = passes * tasks.reduce((sum, { bytes }) => sum + bytes, 0);
  let done = 0;
  return (id) => {
    done += sizes.get(id) as number;
    report?.(done / total);
  };
}

function summaries(manifest: Manifest, results: readonly PartResult[]): CaseSummary[] {
  const byName = new Map(
    manifest.cases.map(({ name }) => [name, { name, parts: 0, premises: 0, lemmas: 0, objects: 0, seconds: 0 }]),
  );
  results.forEach((result, i) => {
    const summary = byName.get(manifest.parts[i].case) as CaseSummary;
    summary.parts++;
    summary.premises += result.premises;
    summary.lemmas += result.lemmas;
    summary.objects += result.invariants.length;
    summary.seconds += result.seconds;
  });
  return [...byName.values()];
}
