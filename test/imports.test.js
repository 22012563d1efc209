import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { linesOf, ROOT, runTool, scratchDirectory } from './support/tools.js';

test('the check of the import rules names each import that breaks them, and no other', () => {
  const root = scratchDirectory();
  const files = [
    ['encodings/a.js', "import '../dist/sat/solver.js';", ':1: an example uses the public API alone'],
    ['encodings/b.js', "import 'isofree';"],
    ['src/attic/a.ts', '', ': it is in no room'],
    ['src/cnf/a.ts', "export * from '../objects/problem.js';", ':1: cnf/ may not import objects/'],
    ['src/objects/graph/a.ts', "import '../../cnf/solve.js';", ':1: objects/graph/ may not import cnf/'],
    ['src/objects/rota/a.ts', "import '../matroid/spec.js';"],
    ['src/search/a.ts', "new URL('../library/api.js', import.meta.url);", ':1: search/ may not import library/'],
    ['src/search/b.ts', 'await import(path);', ':1: import() needs a literal path'],
    ['src/search/c.ts', "import { cpus } from 'node:os';", ':1: node:os may not be imported below the seam'],
    ['src/search/d.ts', "await import('fs');", ':1: fs may not be imported below the seam'],
    ['src/search/e.ts', "export * from 'piscina';", ':1: piscina may not be imported below the seam'],
    ['src/search/f.ts', 'let bytes: Buffer;\nperformance.now();', ':2: performance may not be used below the seam'],
    ['src/search/g.ts', "import '../files/digest.js';", ':1: search/ may not import files/'],
    ['src/verify/a.ts', "\nimport type { Solver } from '../sat/solver.js';", ':2: verify/ may not import sat/'],
    ['src/verify/b.ts', "await import('../groups/chain.js');", ':1: verify/ may not import groups/'],
    ['src/verify/c.ts', "import { count } from 'isofree';", ':1: verify/ may not import index.ts'],
    ['src/verify/d.ts', "import '../formats/dimacs.js'; import 'node:fs';"],
    ['src/verify/e.ts', "import '../convert/trim/core.js';", ':1: verify/ may not import convert/'],
  ];
  for (const [path, text] of files) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
  const { status, stdout } = runTool(process.execPath, ['--import=tsx', 'scripts/check/imports.ts', root], {
    cwd: ROOT,
  });
  expect(linesOf(stdout)).toEqual(files.flatMap(([path, , fault]) => (fault ? path + fault : [])));
  expect(status).toBe(1);
});
