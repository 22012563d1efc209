// Clusters limit a job's address space, and a thread that finds no room aborts the process.
import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { folderWith, inShell, linesOf } from '../support/tools.js';

const MODULE = `import { graphs } from 'isofree';
  export default function () {
    const problem = graphs({ vertices: 9 });
    problem.addPropagator(() => ({ checkModel() {} }));
    return problem;
  }`;

test.skipIf(!existsSync('/proc/self/limits')).each([
  ['isofree graphs -n 9 --count -j 64', /^274668$/],
  ['isofree run m.mjs --count -j 64', /^274668$/],
  ['isofree matroids -n 13 -r 3 --binary --count -j 64', /^\d+$/],
  ['isofree graphs -n 9 --count --max-edges 15 --certificate c -j 64 && isofree verify c -j 64', /^VERIFIED/],
])('%s works in 4 GiB', (line, lastLine) => {
  const { status, stdout, stderr } = inShell(`ulimit -v 4194304; ${line}`, { cwd: folderWith({ 'm.mjs': MODULE }) });
  expect([status, linesOf(stdout).at(-1)], stderr).toEqual([0, expect.stringMatching(lastLine)]);
});
