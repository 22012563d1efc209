import {
  accessSync,
  constants,
  cpSync,
  existsSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join, resolve } from 'node:path';
import { CertificateWriter } from '../../certificate/certificate-writer.js';
import { CertificateDirectory, partDirectory } from '../../files/certificate-directory.js';
import { digestOf } from '../../files/digest.js';
import { InputError } from '../../formats/input-error.js';
import { jsonIn } from '../../formats/json.js';
import { CERTIFICATE_ENTRIES, MANIFEST_FILE, type Manifest, MOUNT_ENTRY, PART_FILES } from '../../formats/manifest.js';
import type { Problem } from '../../objects/problem.js';
import type { Cube } from '../../search/cube.js';
import { checksum, codeOf, linkOrCopy, namesIn, uniqueName, unlessMissing } from './files.js';
import type { CubeRecord } from './record.js';
import { hasDigests } from './result-tree.js';
import type { RunDirectory } from './run-directory.js';

export interface ChosenPart {
  readonly cube: Cube;
  readonly record: CubeRecord;
}

/** Starts the name of a copy that is on its way into a certificate's directory. */
const COPY_PREFIX = '.unfinished-';

/**
 * Refuses a target in which a certificate would replace anything that this very run cannot write again. Only the place
 * that the run was given may hold other files, such as its output.
 */
export function requireCertificateTarget(target: string, run?: RunDirectory): void {
  const names = namesIn(target).filter((name) => name !== MOUNT_ENTRY && !name.startsWith(COPY_PREFIX));
  const taken = names.some((name) => CERTIFICATE_ENTRIES.includes(name));
  if (!taken && (names.length === 0 || resolve(target) === run?.certificate)) return;
  if (taken && run !== undefined && (ownManifest(run, target) !== undefined || isOwnRemains(run, target))) return;
  const remedy =
    run === undefined ? '' : `: move it away, or go on with \`isofree resume ${run.name} --certificate DIR\``;
  throw new InputError(`${target} is not empty, and a certificate overwrites nothing${remedy}`);
}

/** A path that cannot be written should fail now, and not after days. */
export function makeCertificateTarget(target: string): void {
  mkdirSync(target, { recursive: true });
  if (!existsSync(join(target, MANIFEST_FILE))) accessSync(target, constants.W_OK);
}

/** Links the parts into a draft, which then moves into place. An intact one is left as it is. */
export function publishCertificate(
  run: RunDirectory,
  problem: Problem,
  parts: readonly ChosenPart[],
  count: number,
  target: string,
): void {
  const earlier = ownManifest(run, target);
  if (earlier?.parts.every(({ id, digests }) => hasDigests(partDirectory(target, id), digests))) return;
  const damaged = CERTIFICATE_ENTRIES.filter((name) => existsSync(join(target, name)));
  if (damaged.length > 0) requireCertificateTarget(target, run);
  const draft = run.path('certificates', uniqueName());
  try {
    const writer = new CertificateWriter(new CertificateDirectory(draft), problem);
    for (const { cube, record } of parts) {
      const { id, worker, children, digests } = record;
      if (digests === undefined) throw new Error(`cube ${id} has no part of the certificate`);
      const [from, to] = [run.path('parts', worker, id), partDirectory(draft, id)];
      mkdirSync(to);
      for (const name of PART_FILES) linkOrCopy(join(from, name), join(to, name));
      writer.addPart(cube.caseIndex, { id, cube: cube.literals, needs: children.map(([child]) => child), digests });
    }
    writer.finish(count);
    writeFileSync(receiptPath(run, readFileSync(join(draft, MANIFEST_FILE))), '');
    // The manifest goes last, since it shows whose the rest is.
    for (const name of damaged) rmSync(join(target, name), { recursive: true, force: true });
    mkdirSync(target, { recursive: true });
    moveInto(draft, realpathSync(target));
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
  const bytes = unlessMissing(() => readFileSync(join(target, MANIFEST_FILE)));
  return bytes !== undefined && existsSync(receiptPath(run, bytes)) ? JSON.parse(bytes.toString()) : undefined;
}

/** Whether the manifest is lost or cut off, and the run holds a copy of each part beside it. */
function isOwnRemains(run: RunDirectory, target: string): boolean {
  const manifest = unlessMissing(() => readFileSync(join(target, MANIFEST_FILE), 'utf8')) ?? '';
  const [ids, workers] = [namesIn(join(target, 'parts')), namesIn(run.path('parts'))];
  const digestsOf = (part: string): string =>
    PART_FILES.map((name) => unlessMissing(() => digestOf(join(part, name)))).join();
  const isCopy = (id: string): boolean => {
    const digests = digestsOf(partDirectory(target, id));
    return workers
      .map((worker) => run.path('parts', worker, id))
      .some((own) => existsSync(own) && digestsOf(own) === digests);
  };
  return jsonIn(manifest) === undefined && ids.length > 0 && ids.every(isCopy);
}

/** By one rename if it can. A mount point, or a directory with other files, gets the parts and then the manifest. */
function moveInto(draft: string, target: string): void {
  try {
    renameSync(draft, target);
  } catch {
    for (const name of CERTIFICATE_ENTRIES) move(join(draft, name), target, name);
  }
}

function move(source: string, folder: string, name: string): void {
  try {
    renameSync(source, join(folder, name));
  } catch (error) {
    if (codeOf(error) !== 'EXDEV') throw error;
    const copy = join(folder, `${COPY_PREFIX}${uniqueName()}`);
    try {
      cpSync(source, copy, { recursive: true });
      renameSync(copy, join(folder, name));
    } finally {
      rmSync(copy, { recursive: true, force: true });
    }
  }
}
