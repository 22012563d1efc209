import { InputError } from '../formats/input-error.js';
import type { EncodableFamily, Encoding, Family, Problem, Spec } from '../objects/problem.js';

/** The one place where the search names the families. Each is loaded only when it is asked for. */
const FOLDERS = new Map([
  ['matroids', '../objects/matroid'],
  ['graphs', '../objects/graph'],
  ['rota', '../objects/rota'],
  ['module', '../library'],
]);

function folderOf(spec: Spec): string {
  const folder = FOLDERS.get(spec.kind);
  if (folder === undefined) throw new InputError(`unknown kind of problem: ${spec.kind}`);
  return folder;
}

export async function loadProblem(spec: Spec): Promise<Problem> {
  const family: Family = await import(`${folderOf(spec)}/problem.js`);
  return family.createProblem(spec);
}

export async function loadEncoding(spec: Spec): Promise<Encoding> {
  const family: EncodableFamily = await import(`${folderOf(spec)}/encoding.js`);
  return family.createEncoding(spec);
}
