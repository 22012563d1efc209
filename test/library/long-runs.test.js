import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import * as isofree from '../../dist/index.js';
import { expectCertified, outputOf, paths, recordsOf } from '../runs/support.js';
import { linesOf, ROOT } from '../support/tools.js';
import { listed } from './support.js';

const { count, countLabelled, enumerate, estimate, graphs, loadModule, matroids, optimum, range } = isofree;
const idsIn = (run) => recordsOf(run).map(({ id }) => id);

function withEdges(vertices, most) {
  const problem = graphs({ vertices });
  problem.atMost(
    most,
    range(problem.objectVariables).map((place) => place + 1),
  );
  return problem;
}

describe('runDirectory', () => {
  test('goes on where a stopped list left off, and gives the whole list', async () => {
    const { run: runDirectory } = paths();
    const problem = graphs({ vertices: 9 });
    for await (const _ of enumerate(problem, { runDirectory, jobs: 1 })) break;
    expect(outputOf(['status', runDirectory, '--no-estimate'])).toMatch(/state: +incomplete/);
    const stored = idsIn(runDirectory);
    let lines = '';
    for await (const { graph6 } of enumerate(problem, { runDirectory })) lines += `${graph6}\n`;
    expect(lines === outputOf('graphs -n 9')).toBe(true);
    expect(stored.length).toBeGreaterThan(0);
    for (const id of stored) expect(idsIn(runDirectory).filter((other) => other === id)).toHaveLength(1);
  });

  test('goes on after an abort, and a finished count searches nothing', async () => {
    const { run: runDirectory } = paths();
    const problem = matroids({ elements: 9, rank: 5, byListing: true });
    const stopper = new AbortController();
    const onProgress = ({ found }) => found > 0 && stopper.abort(new Error('enough'));
    await expect(count(problem, { runDirectory, jobs: 1, signal: stopper.signal, onProgress })).rejects.toThrow(
      'enough',
    );
    expect(await count(problem, { runDirectory })).toBe(190_214);
    const stored = idsIn(runDirectory);
    expect(await count(problem, { runDirectory })).toBe(190_214);
    expect(idsIn(runDirectory)).toEqual(stored);
  });

  test.each([
    ['a family', () => graphs({ vertices: 6 }), 156],
    ['constraints', () => withEdges(6, 3), 9],
    ['a new object', () => isofree.defineObjects({ variables: range(4), symmetries: [(i) => (i + 1) % 4] }), 6],
    ['a module', () => loadModule(join(ROOT, 'encodings/latin-squares.js'), { n: 4 }), 2],
  ])('with %s it has a certificate, and `isofree resume` takes it', async (_, build, known) => {
    const { run: runDirectory, certificate } = paths();
    const objects = await listed(await build());
    expect(objects).toHaveLength(known);
    for (const _ of range(2)) expect(await listed(await build(), { runDirectory, certificate })).toEqual(objects);
    await expectCertified(certificate, known);
    expect(linesOf(outputOf(['resume', runDirectory]))).toHaveLength(known);
  });

  test('takes a run that the command line has planned', async () => {
    const { run: runDirectory } = paths();
    outputOf(`matroids -n 7 -r 4 --count --labelled --plan-only --run-dir ${runDirectory}`);
    const problem = matroids({ elements: 7, rank: 4 });
    expect(await countLabelled(problem, { runDirectory })).toBe(await countLabelled(problem));
    expect(outputOf(['status', runDirectory])).toMatch(/state: +complete/);
  });

  test('keeps the stages of an optimum', async () => {
    const { run: runDirectory } = paths();
    const problem = graphs({ vertices: 20, girth: 5, maximize: 'edges' });
    const stopper = new AbortController();
    const onProgress = () => stopper.abort(new Error('enough'));
    await expect(optimum(problem, { runDirectory, signal: stopper.signal, onProgress })).rejects.toThrow('enough');
    expect(await optimum(problem, { runDirectory })).toBe(41);
    const files = readdirSync(runDirectory, { recursive: true }).sort();
    expect(await optimum(problem, { runDirectory })).toBe(41);
    expect(readdirSync(runDirectory, { recursive: true }).sort()).toEqual(files);
  });

  test('refuses the run of any other search', async () => {
    const { run: runDirectory, certificate } = paths();
    expect(await count(withEdges(5, 3), { runDirectory })).toBe(8);
    for (const [search, difference] of [
      [() => count(withEdges(5, 4), { runDirectory }), 'another problem'],
      [() => count(graphs({ vertices: 5 }), { runDirectory }), 'another problem'],
      [() => listed(withEdges(5, 3), { runDirectory }), 'another question'],
      [() => count(withEdges(5, 3), { runDirectory, limit: 2 }), 'another limit'],
      [() => count(withEdges(5, 3), { runDirectory, part: { index: 0, of: 2 } }), 'another part'],
      [() => count(withEdges(5, 3), { runDirectory, certificate }), 'no certificate'],
    ]) {
      await expect(search()).rejects.toThrow(`holds a run with ${difference}`);
    }
  });

  test("takes the command line's run however its options are written", async () => {
    const { run: runDirectory } = paths();
    outputOf(`matroids -n 7 -r 3 --count --field 3 --plan-only --run-dir ${runDirectory}`);
    const problem = matroids({ elements: 7, rank: 3, field: 3, simple: false });
    expect(await count(problem, { runDirectory })).toBe(await count(problem));
    await expect(count(matroids({ elements: 7, rank: 3, field: 4 }), { runDirectory })).rejects.toThrow(
      'another problem',
    );
  });

  test('does not list from a run that gave up the order', async () => {
    const { run: runDirectory } = paths();
    outputOf(`matroids -n 7 -r 3 --expect-none --plan-only --run-dir ${runDirectory}`);
    await expect(listed(matroids({ elements: 7, rank: 3 }), { runDirectory })).rejects.toThrow('another order');
    expect(await listed(matroids({ elements: 7, rank: 3, expectNone: true }), { runDirectory })).toHaveLength(108);
  });

  test('refuses a stage of an optimum in place of the whole', async () => {
    const { run: runDirectory } = paths();
    const problem = graphs({ vertices: 11, girth: 5, maximize: 'edges' });
    expect(await count(problem, { runDirectory })).toBe(3);
    const stages = readdirSync(join(runDirectory, 'results')).filter((name) => name.includes('-list-'));
    expect(stages.length).toBeGreaterThan(0);
    for (const stage of stages) {
      await expect(count(problem, { runDirectory: join(runDirectory, 'results', stage) })).rejects.toThrow(
        'another problem',
      );
    }
  });

  test("refuses a module whose propagator now has another text, or another file's bound", async () => {
    const { scratch, run: runDirectory } = paths();
    const text = (bound) => `import { readFileSync } from 'node:fs';
      import { graphs, range } from 'isofree';
      const most = Number(readFileSync('most.txt', 'utf8')) + ${bound};
      export default () => {
        const problem = graphs({ vertices: 6 });
        problem.addPropagator((solver) => ({ checkModel() {
          const edges = range(15).map((i) => i + 1).filter((edge) => solver.value(edge));
          if (edges.length > most) solver.addClause(edges.map((edge) => -edge));
        } }));
        return problem;
      };`;
    const outcomeIn = (folder, most, steps) => {
      const cwd = join(scratch, folder);
      mkdirSync(cwd, { recursive: true });
      writeFileSync(join(cwd, 'most.txt'), `${most}`);
      const script = `import { writeFileSync } from 'node:fs';
        import { count, loadModule } from ${JSON.stringify(join(ROOT, 'dist/index.js'))};
        const load = () => loadModule('../module.mjs');
        const counted = (problem) => count(problem, { runDirectory: ${JSON.stringify(runDirectory)}, onWarning() {} });
        try { ${steps} } catch (error) { console.log(error.message); }`;
      return execFileSync(process.execPath, ['--input-type=module', '-e', script], { cwd, encoding: 'utf8' });
    };
    const plain = 'console.log(await counted(await load()));';
    writeFileSync(join(scratch, 'module.mjs'), text(6));
    const older = `const older = await load(); writeFileSync('../module.mjs', ${JSON.stringify(text(0))});`;
    expect(outcomeIn('a', 3, `${older} ${plain} await counted(older);`)).toMatch(/^9\n.*another problem/);
    expect(outcomeIn('a', 3, plain)).toBe('9\n');
    expect(outcomeIn('b', 9, plain)).toMatch('another problem');
    expect(outcomeIn('a', 9, `await load(); writeFileSync('most.txt', '3'); ${plain}`)).toMatch('has been edited');
  });

  test("refuses a directory with other files, and a script's propagator, which no run can recognise", async () => {
    const { scratch, run } = paths();
    const problem = graphs({ vertices: 3 });
    writeFileSync(join(scratch, 'notes'), '');
    await expect(count(problem, { runDirectory: scratch })).rejects.toThrow(/is not empty/);
    problem.addPropagator(() => ({ checkModel() {} }));
    await expect(count(problem, { runDirectory: run, onWarning() {} })).rejects.toThrow(/loadModule/);
    expect(existsSync(run)).toBe(false);
  });
});

describe('part', () => {
  test("the shares make up the whole, are the command line's, and name one division", async () => {
    const [lists, notices] = [[], new Set()];
    const onWarning = (message) => notices.add(/division \w+$/.exec(message)[0]);
    for (const index of range(3)) {
      const share = await listed(matroids({ elements: 7, rank: 3 }), { part: { index, of: 3 }, onWarning });
      lists.push(share.map(({ revlex }) => revlex));
    }
    expect(lists.flat().sort()).toEqual(linesOf(outputOf('matroids -n 7 -r 3')));
    expect(lists[1]).toEqual(linesOf(outputOf('matroids -n 7 -r 3 --part 1/3')));
    expect(notices.size).toBe(1);
  });

  test('a stored share stays that share', async () => {
    const options = { part: { index: 1, of: 4 }, onWarning() {} };
    const { run: runDirectory } = paths();
    const known = await count(withEdges(7, 9), options);
    for (const _ of range(2)) expect(await count(withEdges(7, 9), { ...options, runDirectory })).toBe(known);
    expect(known).toBeLessThan(await count(withEdges(7, 9)));
  });

  test.each([
    [{ part: { index: 2, of: 2 } }, /part.index must be a whole number from 0 to 1/],
    [{ part: '0/2' }, /part must be as in \{ index: 0, of: 4 \}/],
    [{ part: { index: 0, of: 2 }, certificate: 'c' }, /cannot go with a part/],
    [{ runDirectory: '' }, /needs the name of a directory/],
  ])('%j is refused', (options, message) => expect(count(graphs({ vertices: 3 }), options)).rejects.toThrow(message));
});

describe('estimate', () => {
  test('is exact where the search ends', async () => {
    const exactly = (value) => ({ exact: true, count: { value, low: value, high: value } });
    expect(await estimate(withEdges(6, 3))).toMatchObject(exactly(9));
    expect(await estimate(matroids({ elements: 7, rank: 4 }), { count: true })).toMatchObject(exactly(108));
  });

  test('samples a large search', async () => {
    const { count, cpuSeconds, exact } = await estimate(graphs({ vertices: 10 }), { seconds: 0.5, seed: 1 });
    expect(exact).toBe(false);
    expect(Math.abs(Math.log10(count.value / 12_005_168))).toBeLessThan(1);
    for (const { low, value, high } of [count, cpuSeconds]) expect(low <= value && value <= high).toBe(true);
  });

  test('refuses an objective and bad options, and can be aborted', async () => {
    await expect(estimate(graphs({ vertices: 5, maximize: 'edges' }))).rejects.toThrow(/not for an optimum/);
    await expect(estimate(graphs({ vertices: 5 }), { seconds: 0 })).rejects.toThrow(/seconds must be/);
    await expect(estimate(graphs({ vertices: 5 }), { limit: 1 })).rejects.toThrow(/no option limit/);
    await expect(estimate(graphs({ vertices: 12 }), { signal: AbortSignal.timeout(50) })).rejects.toThrow(/timeout/);
  });
});
