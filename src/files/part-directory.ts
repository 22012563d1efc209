import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { type Digests, type PartFile, type ProofFormat, partFiles } from '../formats/manifest.js';
import { digestOf } from './digest.js';
import { FileWriter } from './file-writer.js';

/** A part of a certificate that is being written. */
export class PartDirectory {
  constructor(private readonly directory: string) {
    mkdirSync(directory, { recursive: true });
  }

  path(file: PartFile): string {
    return join(this.directory, file);
  }

  create(file: PartFile): FileWriter {
    return new FileWriter(this.path(file));
  }

  digests(format: ProofFormat): Digests {
    return Object.fromEntries(partFiles(format).map((file) => [file, digestOf(this.path(file))]));
  }
}
