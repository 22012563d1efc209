import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { digestsOf, partDirectory } from '../../formats/certificate-directory.js';
import { type Digests, partFiles } from '../../formats/manifest.js';
import { Lines } from '../lines.js';
import type { PartFiles } from '../part-files.js';
import type { Core } from './core.js';

export interface ProofSizes {
  readonly premises: number;
  readonly lemmas: number;
}

export interface TrimmedPart extends ProofSizes {
  readonly digests: Digests;
}

export function writeTrimmedPart(source: PartFiles, core: Core, certificate: string): TrimmedPart {
  const target = makePart(source, certificate);
  const reasons = new Lines(source.read('reasons'));
  core.writePremises(source.readFormula(), reasons, join(target, 'formula.cnf'), join(target, 'reasons'));
  core.writeProof(join(target, 'proof.lrat'));
  writeFileSync(join(target, 'objects'), source.read('objects'));
  return { premises: core.premises, lemmas: core.lemmas, digests: digestsOf(target, 'lrat') };
}

/** For a part that is trimmed already. */
export function copyPart(source: PartFiles, certificate: string): Digests {
  const target = makePart(source, certificate);
  for (const file of partFiles('lrat')) copyFileSync(source.path(file), join(target, file));
  return source.part.digests;
}

function makePart({ part }: PartFiles, certificate: string): string {
  const directory = partDirectory(certificate, part.id);
  mkdirSync(directory);
  return directory;
}
