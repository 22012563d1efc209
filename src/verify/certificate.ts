import { availableParallelism } from 'node:os';
import { requireInteger } from '../formats/input-error.js';
import type { Manifest, ManifestPart } from '../formats/manifest.js';
import { checkDistinct } from './distinct.js';
import { checkManifest, readManifest } from './manifest.js';
import { OutsideChecker } from './outside.js';
import { type PartResult, type PartTask, partBytes, partPath } from './part.js';
import { loadFamily } from './registry.js';
import { locate, reject } from './rejection.js';
import { checkParts, inParallel } from './schedule.js';

export interface CertificateOptions {
  /** Threads; by default all cores. */
  readonly jobs?: number;
  /** drat-trim, by name or path, to check each proof as well. */
  readonly outsideChecker?: string;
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
  const { claim, cases } = manifest;
  const family = await loadFamily(claim);
  const tasks = largestFirst(directory, checkManifest(manifest, family));
  const advance = progress(tasks, outside === undefined ? 1 : 2, options.onProgress);

  const byId = new Map<string, PartResult>();
  await checkParts({ directory, claim, cases }, family, tasks, jobs, (result) => {
    byId.set(result.id, result);
    advance(result.id);
  });
  const results = manifest.parts.map(({ id }) => byId.get(id) as PartResult);
  const count = results.reduce((sum, { invariants }) => sum + invariants.length, 0);
  if (count !== manifest.count)
    reject(`the manifest's count is ${manifest.count}, but the parts list ${count} objects`);
  checkDistinct(directory, family, results);

  if (outside !== undefined) {
    await inParallel(tasks, jobs, async ({ part: { id } }) => {
      await outside
        .check(partPath(directory, id, 'formula.cnf'), partPath(directory, id, 'proof.drat'), true)
        .catch((error) => {
          throw locate(error, `part ${id}`);
        });
      advance(id);
    }).finally(() => outside.stop());
  }
  return { statement: family.statement(count), count, cases: summaries(manifest, results) };
}

function largestFirst(directory: string, parts: ReadonlyMap<string, ManifestPart>): PartTask[] {
  const tasks = [...parts.values()].map((part) => ({
    part,
    neededCubes: new Map(part.needs.map((id) => [id, (parts.get(id) as ManifestPart).cube])),
    bytes: partBytes(directory, part.id),
  }));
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
