import { statSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { readText } from '../files/text-input.js';
import { InputError } from '../formats/input-error.js';
import {
  CERTIFICATE_FORMAT,
  CERTIFICATE_VERSION,
  MANIFEST_FILE,
  type Manifest,
  type ManifestCase,
  type ManifestPart,
  orderDigest,
  partFiles,
  proofFormatOf,
  TRIMMED_VERSION,
} from '../formats/manifest.js';
import type { Family } from './family.js';
import { reject } from './rejection.js';
import { parseStrictly } from './schema.js';

/** About the longest string that Node can hold. */
const MOST_MANIFEST_BYTES = 500 << 20;
const ARCHIVE_NAME = /\.(tar(\.\w+)?|tgz|zip|7z)$/i;

const digest = z.string().regex(/^[0-9a-f]{64}$/, 'expected a SHA-256 digest in hexadecimal');
const id = z.string().regex(/^[A-Za-z0-9_-]{1,200}$/, 'expected letters, digits, "_" and "-"');
const literals = z.array(z.int32().refine((literal) => literal !== 0, '0 is no literal'));

const envelopeSchema = z.object({ format: z.string(), version: z.int() });

const manifestSchema = (version: number): z.ZodType<Manifest> =>
  z.strictObject({
    ...envelopeSchema.shape,
    format: z.literal(CERTIFICATE_FORMAT),
    claim: z.looseObject({ kind: z.string() }),
    range: z.strictObject({ id: digest, rows: z.array(z.string()), row: z.string() }).optional(),
    count: z.int().min(0),
    cases: z.array(
      z.strictObject({ name: z.string(), parameters: z.record(z.string(), z.unknown()), order: literals }),
    ),
    parts: z.array(
      z.strictObject({
        id,
        case: z.string(),
        order: digest,
        cube: literals,
        needs: z.array(id),
        digests: z.strictObject(Object.fromEntries(partFiles(proofFormatOf(version)).map((file) => [file, digest]))),
      }),
    ),
  });

export async function readManifest(directory: string): Promise<Manifest> {
  const found = statSync(directory, { throwIfNoEntry: false });
  if (found === undefined) throw new InputError(`cannot read ${directory}: there is no such directory`);
  if (!found.isDirectory()) {
    const remedy = ARCHIVE_NAME.test(directory) ? 'unpack it first' : 'a formula needs its proof after it';
    throw new InputError(`${directory} is no directory; ${remedy}`);
  }
  const path = join(directory, MANIFEST_FILE);
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) {
    reject('manifest.json is missing: this is no certificate, or its run did not finish');
  }
  const json = parseJson(await readText(path, MOST_MANIFEST_BYTES));
  const { format, version } = parseStrictly(envelopeSchema, json, 'manifest.json');
  if (format !== CERTIFICATE_FORMAT) throw new InputError(`${path} is not of the format ${CERTIFICATE_FORMAT}`);
  if (version !== CERTIFICATE_VERSION && version !== TRIMMED_VERSION) {
    throw new InputError(
      `${path} has format version ${version}, and this isofree reads versions ${CERTIFICATE_VERSION} and ${TRIMMED_VERSION}`,
    );
  }
  rejectPrototypeField(json);
  return parseStrictly(manifestSchema(version), json, 'manifest.json');
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    return reject(`manifest.json is not JSON (${(error as Error).message})`);
  }
}

/** The schemas would pass over this one name. */
function rejectPrototypeField(json: unknown): void {
  for (const open = [json]; open.length > 0; ) {
    const value = open.pop() as object;
    if (Object.hasOwn(value, '__proto__')) reject('manifest.json: Unrecognized key: "__proto__"');
    for (const inner of Object.values(value)) if (typeof inner === 'object' && inner !== null) open.push(inner);
  }
}

/** Checks all that needs no file of a part. Returns the parts by their ids. */
export function checkManifest(manifest: Manifest, family: Family): ReadonlyMap<string, ManifestPart> {
  const cases = byKey(manifest.cases, ({ name }) => name, 'case');
  const parts = byKey(manifest.parts, (part) => part.id, 'part');
  for (const certificateCase of manifest.cases)
    checkOrder(certificateCase, family.lemmaOf?.(certificateCase) ?? family);
  family.checkCases(manifest.cases);

  const orders = new Map([...cases].map(([name, { order }]) => [name, orderDigest(order)]));
  const roots = new Map<string, string>();
  for (const part of manifest.parts) {
    if (!cases.has(part.case)) reject(`case ${part.case}, of part ${part.id}, is missing`);
    if (part.order !== orders.get(part.case))
      reject(`part ${part.id} has a different order from its case ${part.case}`);
    for (const need of part.needs) {
      const needed = parts.get(need) ?? reject(`part ${need}, which part ${part.id} needs, is missing`);
      if (needed.case !== part.case) reject(`part ${part.id} needs part ${need}, which is of another case`);
    }
    if (part.cube.length > 0) continue;
    if (roots.has(part.case))
      reject(`parts ${roots.get(part.case)} and ${part.id} are both the root of case ${part.case}`);
    roots.set(part.case, part.id);
  }
  for (const name of cases.keys()) {
    if (!roots.has(name)) reject(`the root part of case ${name}, with the empty cube, is missing`);
  }
  checkAcyclic(parts);
  return parts;
}

function byKey<T>(items: readonly T[], keyOf: (item: T) => string, what: string): Map<string, T> {
  const map = new Map<string, T>();
  for (const item of items) {
    if (map.has(keyOf(item))) reject(`${what} ${keyOf(item)} is listed twice`);
    map.set(keyOf(item), item);
  }
  return map;
}

function checkOrder({ name, order }: ManifestCase, family: Family): void {
  const stray = order.find((literal) => Math.abs(literal) > family.group.variables);
  if (stray !== undefined) reject(`the order of case ${name} holds ${stray}, on which the symmetries do not act`);
}

/** A depth-first search with its own stack, since a chain of parts may be long. */
function checkAcyclic(parts: ReadonlyMap<string, ManifestPart>): void {
  const states = new Map<string, 'open' | 'done'>();
  const path = [{ id: '', rest: [...parts.keys()] }];
  while (path.length > 0) {
    const { id: current, rest } = path[path.length - 1];
    const next = rest.pop();
    if (next === undefined) {
      states.set(current, 'done');
      path.pop();
    } else if (states.get(next) === 'open') {
      reject(`the parts form a cycle: part ${next} depends on itself, through part ${current}`);
    } else if (!states.has(next)) {
      states.set(next, 'open');
      path.push({ id: next, rest: [...(parts.get(next) as ManifestPart).needs] });
    }
  }
}
