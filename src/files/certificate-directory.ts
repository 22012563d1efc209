import { existsSync, mkdirSync, readdirSync, renameSync, rmdirSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { InputError } from '../formats/input-error.js';
import { layOut } from '../formats/json.js';
import { MANIFEST_FILE, type Manifest, MOUNT_ENTRY } from '../formats/manifest.js';

const DRAFT_FILE = `${MANIFEST_FILE}.unfinished`;

export function partDirectory(certificate: string, id: string): string {
  return join(certificate, 'parts', id);
}

/** `writer` is what the message says would write there. */
export function requireEmpty(directory: string, writer: string): void {
  if (!existsSync(directory) || readdirSync(directory).every((name) => name === MOUNT_ENTRY)) return;
  throw new InputError(`${directory} is not empty, and ${writer} overwrites nothing`);
}

/** A certificate that is being written. */
export class CertificateDirectory {
  private readonly directory: string;
  private readonly isNew: boolean;

  /** Takes an empty directory, or makes one. */
  constructor(directory: string) {
    this.directory = resolve(directory);
    this.isNew = mkdirSync(directory, { recursive: true }) !== undefined;
    requireEmpty(directory, 'a certificate');
    // Fails if another process has just claimed the directory.
    mkdirSync(join(directory, 'parts'));
  }

  partDirectory(id: string): string {
    return partDirectory(this.directory, id);
  }

  /** The manifest comes last and at once, so an unfinished certificate never looks whole. */
  finish(manifest: Manifest): void {
    writeFileSync(join(this.directory, DRAFT_FILE), layOut(manifest));
    renameSync(join(this.directory, DRAFT_FILE), join(this.directory, MANIFEST_FILE));
  }

  discard(): void {
    discardUnfinished(this.directory, this.isNew);
  }
}

/** Removes what was written, so that the same command can be run again. */
export function discardUnfinished(directory: string, createdDirectory: boolean): void {
  for (const name of ['parts', DRAFT_FILE]) rmSync(join(directory, name), { recursive: true, force: true });
  if (createdDirectory && readdirSync(directory).length === 0) rmdirSync(directory);
}
