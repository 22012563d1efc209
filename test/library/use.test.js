// The library as a program of someone else meets it.
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { count, defineObjects, graphs, loadModule, range } from '../../dist/index.js';
import { linkPackage, runStrictly } from '../../scripts/lib/user-program.ts';
import { isofree, ROOT, scratchDirectory } from '../support/tools.js';
import { moduleWith } from './support.js';

test('our idioms compile under --strict, and errors are known by their classes', () => {
  const folder = scratchDirectory();
  linkPackage(folder, ROOT);
  expect(runStrictly(folder, join(ROOT, 'test/fixtures/idioms.ts')).output).toBe('34 5 7 4 3\ntrue\ntrue\n');
});

test('a warning goes to the process unless the caller takes it', async () => {
  const problem = graphs({ vertices: 3 });
  problem.addPropagator(() => ({ checkModel() {} }));
  const heard = [];
  const listener = ({ name, message }) => heard.push(`${name}: ${message}`);
  process.on('warning', listener);
  await count(problem, { onWarning() {} });
  await count(problem).finally(() => process.off('warning', listener));
  expect(heard).toEqual([expect.stringMatching(/^IsofreeWarning: .*each propagator/)]);
});

test.each([
  [[1], false, 4],
  [[1], true, 4],
  [[1, 1], true, 4],
  [[1, 2], false, 6],
  [[1, 2], true, 6],
  [[1, -1], false, 8],
])('a propagator may add %j at every call (forgettable: %s)', async (clause, forgettable, expected) => {
  const problem = defineObjects({ variables: range(3), symmetries: [] });
  let calls = 0;
  problem.addPropagator((solver) => ({
    propagate() {
      if (calls++ > 1000) throw new Error('it is called for ever');
      solver.addClause(clause, { forgettable });
    },
  }));
  expect(await count(problem, { onWarning() {} })).toBe(expected);
});

test('so may it add more clauses than are remembered', async () => {
  const problem = defineObjects({ variables: range(2), symmetries: [] });
  const trueOnes = range(730).map(() => problem.newVariable());
  for (const variable of trueOnes) problem.addClause([variable]);
  let calls = 0;
  problem.addPropagator((solver) => ({
    propagate() {
      if (calls++ > 30) throw new Error('it is called for ever');
      for (const a of trueOnes) for (const b of trueOnes) if (a < b) solver.addClause([a, b]);
    },
  }));
  expect(await count(problem, { limit: 1, onWarning() {} })).toBe(1);
});

test("a signal ends a module's endless propagator, also with one job", async () => {
  const path = moduleWith(`import { graphs } from '${new URL('../../dist/index.js', import.meta.url)}';
    import { isMainThread } from 'node:worker_threads';
    export default function () {
      const problem = graphs({ vertices: 5 });
      problem.addPropagator(() => ({ checkModel() { while (!isMainThread); } }));
      return problem;
    }`);
  const options = { jobs: 1, signal: AbortSignal.timeout(1000), onWarning() {} };
  await expect(count(await loadModule(path), options)).rejects.toMatchObject({ name: 'TimeoutError' });
});

test('a module in TypeScript runs where Node strips types, and elsewhere the message says what to do', () => {
  const text =
    "import { graphs } from 'isofree';\nconst vertices: number = 4;\nexport default () => graphs({ vertices });";
  const stripsTypes = Boolean(process.features.typescript);
  expect(isofree(['run', moduleWith(text, 'problem.ts'), '--count'])).toMatchObject(
    stripsTypes
      ? { status: 0, stdout: '11\n', stderr: expect.not.stringContaining('DeprecationWarning') }
      : { status: 2, stderr: expect.stringContaining('use Node 22.18 or later, or compile it') },
  );
});
