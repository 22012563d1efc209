import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { enumerate } from '../../dist/index.js';
import { scratchDirectory } from '../support/tools.js';

export async function listed(problem, options) {
  const objects = [];
  for await (const object of enumerate(problem, options)) objects.push(object);
  return objects;
}

/** Writes a module to a folder from which `isofree` cannot be resolved. */
export function moduleWith(text, name = 'problem.mjs') {
  const path = join(scratchDirectory(), name);
  writeFileSync(path, text);
  return path;
}
