import { existsSync, mkdirSync, readdirSync, renameSync, rmdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { digestOf } from './digest.js';
import { InputError } from './input-error.js';
import { layOut } from './json.js';
import { type Digests, MANIFEST_FILE, type Manifest, MOUNT_ENTRY, type ProofFormat, partFiles } from './manifest.js';

const DRAFT_FILE = `${MANIFEST_FILE}.unfinished`;

export function partDirectory(certificate: string, id: string): string {
  return join(certificate, 'parts', id);
}

export function digestsOf(part: string, format: ProofFormat): Digests {
  return Object.fromEntries(partFiles(format).map((name) => [name, digestOf(join(part, name))]));
}

/** `writer` is what the message says would write there. */
export function requireEmpty(directory: string, writer: string): void {
  if (!existsSync(directory) || readdirSync(directory).every((name) => name === MOUNT_ENTRY)) return;
  throw new InputError(`${directory} is not empty, and ${writer} overwrites nothing`);
}

/** Takes an empty directory for a certificate. Returns whether it had to be made. */
export function beginCertificate(directory: string): boolean {
  const createdDirectory = mkdirSync(directory, { recursive: true }) !== undefined;
  requireEmpty(directory, 'a certificate');
  // Fails if another process has just claimed the directory.
  mkdirSync(join(directory, 'parts'));
  return createdDirectory;
}

/** The manifest comes last and at once, so an unfinished certificate never looks whole. */
export function finishCertificate(directory: string, manifest: Manifest): void {
  writeFileSync(join(directory, DRAFT_FILE), layOut(manifest));
  renameSync(join(directory, DRAFT_FILE), join(directory, MANIFEST_FILE));
}

/** Removes what was written, so that the same command can be run again. */
export function discardUnfinished(directory: string, createdDirectory: boolean): void {
  for (const name of ['parts', DRAFT_FILE]) rmSync(join(directory, name), { recursive: true, force: true });
  if (createdDirectory && readdirSync(directory).length === 0) rmdirSync(directory);
}
