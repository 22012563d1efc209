import { type Manifest, type ManifestPart, partFiles, proofFormatOf } from '../formats/manifest.js';
import { checkDistinct } from './distinct.js';
import type { Family } from './family.js';
import { checkManifest, readManifest } from './manifest.js';
import { PartChecker, type PartResult, type PartTask, type Setting } from './part.js';
import { PartFiles } from './part-files.js';
import { loadFamily } from './registry.js';
import { reject } from './rejection.js';
import { type Checking, type CheckOptions, checkParts } from './schedule.js';

/** One whose manifest is in order. Its parts are still to be checked. */
export interface Certificate {
  readonly manifest: Manifest;
  readonly family: Family;
  readonly statement: string;
  readonly setting: Setting;
  readonly tasks: readonly PartTask[];
}

export interface Verdict {
  /** The claim that was checked, in words. */
  readonly statement: string;
  readonly count: number;
  /** In the manifest's order. */
  readonly parts: readonly PartResult[];
}

/** Throws a `Rejection` unless the certificate proves its claim. docs/soundness.md follows these steps. */
export async function verifyCertificate(directory: string, options: CheckOptions = {}): Promise<Verdict> {
  return checkCertificate(await openCertificate(directory), options);
}

export async function openCertificate(directory: string): Promise<Certificate> {
  const manifest = await readManifest(directory);
  const { version, claim, cases, count } = manifest;
  const family = await loadFamily(claim);
  const setting = { directory, format: proofFormatOf(version), claim, cases };
  const tasks = largestFirst(setting, checkManifest(manifest, family));
  return { manifest, family, statement: family.statement(count), setting, tasks };
}

/** Trimming gives a `checking` of its own, which also writes down what it has checked. */
export async function checkCertificate<S extends Setting>(
  { manifest, family, statement, setting, tasks }: Certificate,
  options: CheckOptions,
  checking?: Checking<S>,
): Promise<Verdict> {
  const plain = { Checker: PartChecker, setting, worker: new URL('./worker.js', import.meta.url) };
  const results = await (checking
    ? checkParts(checking, family, tasks, options)
    : checkParts(plain, family, tasks, options));
  const parts = manifest.parts.map(({ id }) => results.get(id) as PartResult);
  const count = parts.reduce((sum, { invariants }) => sum + invariants.length, 0);
  if (count !== manifest.count)
    reject(`the manifest's count is ${manifest.count}, but the parts list ${count} objects`);
  checkDistinct(setting.directory, family, parts);
  return { statement, count, parts };
}

function largestFirst({ directory, format }: Setting, parts: ReadonlyMap<string, ManifestPart>): PartTask[] {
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
