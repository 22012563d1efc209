import { cpSync, existsSync, mkdirSync, readFileSync, realpathSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CertificateWriter } from '../certificate/certificate-writer.js';
import { InputError } from '../formats/input-error.js';
import { type Manifest, PART_FILES } from '../formats/manifest.js';
import type { Problem } from '../objects/problem.js';
import type { Cube } from '../search/cube.js';
import { checksum, codeOf, linkOrCopy, namesIn, uniqueName, unlessMissing } from './files.js';
import type { CubeRecord } from './record.js';
import { hasDigests } from './result-tree.js';
import type { RunDirectory } from './run-directory.js';

export interface ChosenPart {
  readonly cube: Cube;
  readonly record: CubeRecord;
}

/** Refuses a target that holds anything but a certificate which this very run has written. */
export function requireCertificateTarget(target: string, run?: RunDirectory): void {
  if (namesIn(target).length === 0 || (run !== undefined && ownManifest(run, target) !== undefined)) return;
  throw new InputError(`${target} is not empty, and a certificate overwrites nothing`);
}

/** Links the parts into a draft, which one rename turns into the certificate. An intact one is left as it is. */
export function publishCertificate(
  run: RunDirectory,
  problem: Problem,
  parts: readonly ChosenPart[],
  count: number,
  target: string,
): void {
  const earlier = ownManifest(run, target);
  if (earlier?.parts.every(({ id, digests }) => hasDigests(join(target, 'parts', id), digests))) return;
  const draft = run.path('certificates', uniqueName());
  try {
    const writer = new CertificateWriter(draft, problem);
    for (const { cube, record } of parts) {
      const { id, worker, children, digests } = record;
      if (digests === undefined) throw new Error(`cube ${id} has no part of the certificate`);
      const [from, to] = [run.path('parts', worker, id), writer.partDirectory(id)];
      mkdirSync(to);
      for (const name of PART_FILES) linkOrCopy(join(from, name), join(to, name));
      writer.addPart(cube.caseIndex, { id, cube: cube.literals, needs: children.map(([child]) => child), digests });
    }
    writer.finish(count);
    writeFileSync(receiptPath(run, readFileSync(join(draft, 'manifest.json'))), '');
    if (earlier !== undefined) {
      // The manifest goes last, since it shows whose the rest is.
      for (const name of ['parts', 'manifest.json']) rmSync(join(target, name), { recursive: true, force: true });
    }
    mkdirSync(target, { recursive: true });
    moveDirectory(draft, realpathSync(target));
  } catch (error) {
    // Another process may have been quicker.
    if (!['ENOTEMPTY', 'EEXIST'].includes(codeOf(error))) throw error;
    requireCertificateTarget(target, run);
    if (ownManifest(run, target) === undefined) throw error;
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
}

function receiptPath(run: RunDirectory, manifest: Uint8Array): string {
  return run.path('certificates', `${checksum(manifest)}.written`);
}

function ownManifest(run: RunDirectory, target: string): Manifest | undefined {
  const bytes = unlessMissing(() => readFileSync(join(target, 'manifest.json')));
  return bytes !== undefined && existsSync(receiptPath(run, bytes)) ? JSON.parse(bytes.toString()) : undefined;
}

/** Fails unless the target is empty. */
function moveDirectory(source: string, target: string): void {
  try {
    renameSync(source, target);
  } catch (error) {
    if (codeOf(error) !== 'EXDEV') throw error;
    const copy = `${target}.${uniqueName()}`;
    try {
      cpSync(source, copy, { recursive: true });
      renameSync(copy, target);
    } finally {
      rmSync(copy, { recursive: true, force: true });
    }
  }
}
