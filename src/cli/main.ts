#!/usr/bin/env node
// Node takes long over each module that it loads and compiles, so this runs the build's bundle: see scripts/bundle.ts.
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
// Unlike `import`, this leaves their lazy parts unloaded.
const { readFileSync }: typeof import('node:fs') = require('node:fs');
const { Script }: typeof import('node:vm') = require('node:vm');
const files = new Map<string, unknown>();

/** What the bundle has in place of `import` and `import.meta`. */
const main = {
  url: import.meta.url,
  resolve: import.meta.resolve,
  import: async (name: string): Promise<unknown> => (name.startsWith('./') ? main.load(name) : import(name)),
  load(name: string): unknown {
    if (!name.startsWith('./')) return require(name);
    if (!files.has(name)) {
      const url = new URL(`../bundle/${name}`, import.meta.url);
      // V8 passes over bytecode from another version of Node.
      const options = { filename: name, cachedData: readFileSync(new URL(`${url}.bytecode`)) };
      files.set(name, new Script(readFileSync(url, 'utf8'), options).runInThisContext()(main));
    }
    return files.get(name);
  },
};

if (process.env.ISOFREE_DEBUG) {
  process.setSourceMapsEnabled(true);
  await import('./start.js');
} else {
  main.load('./start.js');
}
