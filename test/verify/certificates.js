import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { trimCertificate } from '../../dist/convert/trim/certificate.js';
import { clausesOf } from '../../dist/formats/cnf.js';
import { parseDimacs } from '../../dist/formats/dimacs.js';
import { orderDigest, proofFormatOf } from '../../dist/formats/manifest.js';
import { openCertificate, verifyCertificate } from '../../dist/verify/certificate.js';
import { dimacsText } from '../support/random.js';
import { linesOf, scratchDirectory } from '../support/tools.js';

// In memory, a certificate is its manifest, and each part has its `premises` ({ clause, reason }), `proof` and `objects`.

export const proofFileOf = ({ version }) => `proof.${proofFormatOf(version)}`;

export function loadCertificate(directory) {
  const manifest = JSON.parse(readFileSync(join(directory, 'manifest.json'), 'utf8'));
  for (const part of manifest.parts) {
    const read = (file) => readFileSync(join(directory, 'parts', part.id, file));
    const reasons = linesOf(read('reasons').toString());
    const clauses = [...clausesOf(parseDimacs(read('formula.cnf'), part.id))];
    part.premises = clauses.map((clause, i) => ({ clause: [...clause], reason: reasons[i] }));
    part.proof = read(proofFileOf(manifest));
    part.objects = linesOf(read('objects').toString());
  }
  return manifest;
}

/** Writes a certificate with fresh digests and count, so that only its logic can be at fault. */
export function saveCertificate(certificate, directory = scratchDirectory()) {
  const parts = certificate.parts.map(({ premises, proof, objects, respell = (text) => text, ...part }) => {
    const clauses = premises.map(({ clause }) => clause);
    const lines = (items) => items.map((item) => `${item}\n`).join('');
    const variables = clauses.flat().reduce((most, literal) => Math.max(most, Math.abs(literal)), 0);
    const files = {
      'formula.cnf': respell(dimacsText(variables, clauses)),
      reasons: lines(premises.flatMap(({ reason }) => reason ?? [])),
      [proofFileOf(certificate)]: proof,
      objects: lines(objects),
    };
    const digests = {};
    mkdirSync(join(directory, 'parts', part.id), { recursive: true });
    for (const [file, content] of Object.entries(files)) {
      writeFileSync(join(directory, 'parts', part.id, file), content);
      digests[file] = createHash('sha256').update(content).digest('hex');
    }
    const order = orderDigest(certificate.cases.find(({ name }) => name === part.case)?.order ?? []);
    Object.assign(digests, part.falseDigests);
    return {
      ...part,
      falseDigests: undefined,
      order: part.ownOrder ? orderDigest(part.ownOrder) : order,
      ownOrder: undefined,
      digests,
    };
  });
  const count = certificate.falseCount ?? certificate.parts.reduce((sum, { objects }) => sum + objects.length, 0);
  const manifest = { format: 'isofree-certificate', version: 1, ...certificate, falseCount: undefined, count, parts };
  writeFileSync(join(directory, 'manifest.json'), JSON.stringify(manifest));
  return directory;
}

export async function trimmed(certificate) {
  const trimTo = scratchDirectory();
  await trimCertificate(await openCertificate(saveCertificate(certificate)), trimTo, { jobs: 1 });
  return loadCertificate(trimTo);
}

/** The line that the command would end with. */
export async function verdictOn(certificate, options = { jobs: 1 }) {
  try {
    return `VERIFIED ${(await verifyCertificate(saveCertificate(certificate), options)).statement}`;
  } catch (error) {
    if (error.name !== 'Rejection') throw error;
    return `REJECTED ${error.message}`;
  }
}

/** The sets of at most `rank` elements as bit masks, in the order of their variables. */
export function setMasks(elements, rank) {
  const masks = Array.from({ length: 2 ** elements }, (_, mask) => mask).filter((mask) => sizeOf(mask) <= rank);
  return masks.sort((a, b) => sizeOf(b) - sizeOf(a) || a - b);
}

export function sizeOf(mask) {
  return mask === 0 ? 0 : 1 + sizeOf(mask & (mask - 1));
}

export function permuteMask(mask, permutation) {
  return permutation.reduce((image, target, element) => image | (((mask >> element) & 1) << target), 0);
}

export const range = (length) => Array.from({ length }, (_, i) => i);

/** Whether a check neither rejects nor returns false. */
export function passes(check) {
  try {
    return check() !== false;
  } catch (error) {
    if (error.name !== 'Rejection') throw error;
    return false;
  }
}

/** Every clause of up to `width` literals over the variables, tautologies included. */
export function* shortClauses(variables, width, from = 0) {
  yield [];
  for (let i = from; width > 0 && i < 2 * variables; i++) {
    for (const rest of shortClauses(variables, width - 1, i + 1)) yield [((i >> 1) + 1) * (i & 1 ? -1 : 1), ...rest];
  }
}
