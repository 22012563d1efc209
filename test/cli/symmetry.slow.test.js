// Symmetry is proved, or the user has said that it is to be assumed. Nothing else searches.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { count, defineObjects, graphs, loadModule, matroids, range, subsets, verify } from '../../dist/index.js';
import { loadFamily } from '../../dist/verify/registry.js';
import { moduleWith } from '../library/support.js';
import { expectRefusal, outputOf, paths } from '../runs/support.js';
import { folderWith, isofree, linesOf, scratchDirectory } from '../support/tools.js';
import { COUNTERS, GraphFormula, reachable } from '../verify/invariance/encodings.js';

const QUIET = { jobs: 1, onWarning() {} };

/** At most 5 edges, each in a slot of its own. That the first edge has no last slot changes no model. */
function slots(problem, edges, fresh) {
  const rows = edges.map(() => [0, 1, 2, 3, 4].map(fresh));
  problem.addClause([-rows[0][4]]);
  rows.forEach((row, i) => {
    problem.addClause([-edges[i], ...row]);
    for (const other of rows.slice(0, i))
      for (const [slot, own] of row.entries()) problem.addClause([-own, -other[slot]]);
  });
}

function dimacsOf(n, write) {
  const formula = new GraphFormula(n);
  write(formula);
  return formula.dimacs;
}

describe('what is undecided', () => {
  const input = dimacsOf(6, (f) => slots(f, f.edges, () => f.fresh()));
  const module = () =>
    moduleWith(`import { graphs, range } from 'isofree';
      ${slots}
      export default function () {
        const problem = graphs({ vertices: 6 });
        slots(problem, range(15).map((i) => i + 1), () => problem.newVariable());
        return problem;
      }`);

  test('is refused in a formula, by its clauses in their file', () => {
    const cwd = folderWith({ 'a.cnf': dimacsOf(6, (f) => f.addClause(f.edges)), 'b.cnf': input });
    const message = /from clause 1 to clause 541 of b.cnf, could not be settled.* --assume-symmetric$/m;
    expectRefusal('graphs -n 6 --count --dimacs a.cnf --dimacs b.cnf', message, { cwd });
    expectRefusal('encode graphs -n 6 --with-symmetry --dimacs b.cnf', message, { cwd });
    expect(outputOf('encode graphs -n 6 --dimacs b.cnf', { cwd })).toContain('p cnf 90 541');
    expect(outputOf('graphs -n 6 --count --dimacs b.cnf --assume-symmetric', { cwd })).toBe('33\n');
  });

  test('is refused in a module, and a run that assumes it resumes', () => {
    const [path, { run }] = [module(), paths()];
    expectRefusal(
      ['run', path, '--count'],
      /the clause \[ -20 \], with the 540 that .* --assume-symmetric, or assumeSymmetric/,
    );
    outputOf(['run', path, '--count', '--assume-symmetric', '--run-dir', run, '--plan-only']);
    expect(isofree(['resume', run])).toMatchObject({ stdout: '33\n', stderr: expect.stringContaining('assumed') });
  });

  test('is refused in the library', async () => {
    const problem = await loadModule(module());
    await expect(count(problem)).rejects.toThrow(/could not be settled/);
    expect(await count(problem, { ...QUIET, assumeSymmetric: true })).toBe(33);
  });
});

test('a unit clause is found among millions of literals', () => {
  const formula = new GraphFormula(22);
  for (const set of subsets(range(22), 7)) formula.addClause(subsets(set, 2).map(([u, v]) => -formula.edge(u, v)));
  const args = 'graphs -n 22 --max-edges 3 --count --dimacs -';
  expect(isofree(args, { input: formula.dimacs })).toMatchObject({ stdout: '9\n', stderr: '' });
  formula.addClause([1]);
  expectRefusal(args, /the formula is not symmetric: the graph .* is a model/, { input: formula.dimacs });
});

test("quandles, with auxiliary variables of the module's own, are proved symmetric unless a clause names elements", async () => {
  const all = range(5);
  const pairs = all.flatMap((a) => all.map((b) => [a, b]));
  const triples = pairs.flatMap((pair) => all.map((c) => [...pair, c]));
  const symmetries = [(x) => (x < 2 ? 1 - x : x), (x) => (x + 1) % 5].map((move) => (triple) => triple.map(move));
  const problem = defineObjects({ variables: triples, symmetries });
  const is = (...triple) => problem.variable(triple);
  for (const [a, b] of pairs) {
    for (const cell of [(c) => is(a, b, c), (c) => is(c, a, b)]) problem.exactly(1, all.map(cell));
  }
  for (const a of all) problem.addClause([is(a, a, a)]);
  for (const [x, y, z] of triples) {
    const value = all.map(() => problem.newVariable());
    problem.atMost(1, value);
    for (const [u, w] of pairs) problem.addClause([-is(x, y, u), -is(u, z, w), value[w]]);
    for (const [u, v, w] of triples) problem.addClause([-is(x, z, u), -is(y, z, v), -is(u, v, w), value[w]]);
  }
  const [certificate, warnings] = [scratchDirectory(), []];
  expect(await count(problem, { certificate, onWarning: (warning) => warnings.push(warning) })).toBe(22);
  expect([warnings, (await verify(certificate)).statement]).toEqual([[], expect.not.stringContaining('assum')]);
  problem.addClause([-is(1, 0, 1)]);
  await expect(count(problem)).rejects.toThrow(/not symmetric/);
});

test('verify proves a formula with a counter and a root symmetric, and the count is that of the flags', () => {
  const input = dimacsOf(7, (f) => {
    COUNTERS['a modulo totalizer'](f, f.edges, 8);
    reachable(f, f.vertices);
  });
  const { certificate } = paths();
  const counted = isofree(`graphs -n 7 --count --dimacs - --certificate ${certificate}`, { input });
  expect(counted).toMatchObject({ stdout: outputOf('graphs -n 7 --count --connected --max-edges 8'), stderr: '' });
  expect(linesOf(outputOf(['verify', certificate])).at(-1)).toMatch(/^VERIFIED .*, which is proved symmetric;/);
});

test('a large cardinality constraint takes a sorting network, which verify reads too', async () => {
  const problem = graphs({ vertices: 32, maxEdges: 1, directed: true });
  problem.exactly(
    120,
    range(992).map((i) => i + 1),
  );
  const certificate = join(scratchDirectory(), 'certificate');
  expect(await count(problem, { certificate, jobs: 1 })).toBe(0);
  expect((await verify(certificate, { jobs: 1 })).statement).toContain('proved symmetric');
  const { claim } = JSON.parse(readFileSync(join(certificate, 'manifest.json')));
  const [network] = claim.formula.symmetry.networks;
  expect(claim.formula.variables).toBeLessThan(992 * 60);
  for (const change of [{ height: network.height - 1 }, { inputs: network.inputs.toReversed() }]) {
    const symmetry = { ...claim.formula.symmetry, networks: [{ ...network, ...change }] };
    await expect(loadFamily({ ...claim, formula: { ...claim.formula, symmetry } })).rejects.toThrow(/lacks the clause/);
  }
});

describe('a propagator that tells labellings apart', () => {
  const checking = (literal) => (solver) => ({
    checkModel() {
      if (!solver.value(literal)) solver.addClause([literal]);
    },
  });
  const implying = (literal) => (solver) => ({ propagate: () => solver.imply(literal), explain: () => [literal] });
  const adding = (literal) => (solver) => ({ propagate: () => solver.addClause([literal]) });
  const families = [
    () => graphs({ vertices: 5, maxEdges: 3 }),
    () => matroids({ elements: 5, rank: 2 }),
    () => defineObjects({ variables: range(6), symmetries: [(bead) => (bead + 1) % 6] }),
  ];

  // Some of these accept only objects that are their own relabellings, or none that the search keeps.
  test.each([checking, implying, adding])('ends the search, by %o', async (propagator) => {
    for (const make of families) {
      for (const literal of [1, -1, 6, -6]) {
        const problem = make();
        problem.addPropagator(propagator(literal));
        await expect(count(problem, QUIET)).rejects.toThrow(
          /the \w+ \S+.* is accepted, and its relabelling \S+.* is rejected/,
        );
        await count(problem, { ...QUIET, assumeSymmetric: true });
      }
    }
  });

  test('also where it accepts no object that the constraints alone suggest', async () => {
    const cubic = (assumes) => {
      const problem = graphs({ vertices: 10 });
      const stars = range(10).map((v) => range(10).flatMap((w) => (v === w ? [] : problem.edge(v, w))));
      problem.addPropagator((solver) => ({
        propagate() {
          if (assumes && solver.value(problem.edge(0, 9)) === false) return solver.addClause([problem.edge(0, 9)]);
          for (const star of stars) {
            const [on, off] = [true, false].map((value) => star.filter((edge) => solver.value(edge) === value));
            if (on.length > 3) return solver.addClause(on.slice(0, 4).map((edge) => -edge));
            if (off.length > 6) return solver.addClause(off.slice(0, 7));
          }
        },
      }));
      return problem;
    };
    expect(await count(cubic(false), QUIET)).toBe(21);
    await expect(count(cubic(true), QUIET)).rejects.toThrow(/is accepted, and its relabelling/);
  });

  test('and where no object turns up at all', async () => {
    const problem = graphs({ vertices: 24, ramsey: [4, 5] });
    problem.addPropagator(adding(1));
    await expect(count(problem, QUIET)).rejects.toThrow(/adds the clause \[1\] to every graph.*--assume-symmetric/);
  });

  test('which a run remembers too', () => {
    const path = moduleWith(`import { graphs } from 'isofree';
      export default function () {
        const problem = graphs({ vertices: 24, ramsey: [4, 5] });
        problem.addPropagator((${adding})(1));
        return problem;
      }`);
    const { run } = paths();
    expectRefusal(['run', path, '--count', '--run-dir', run, '-j', 1], /adds the clause/);
    expect(readFileSync(join(run, 'results/refused'), 'utf8')).toMatch(/adds the clause/);
  });

  test('is fine where another makes up for it', async () => {
    const problem = families[2]();
    for (const bead of range(6)) problem.addPropagator(checking(bead + 1));
    expect(await count(problem, QUIET)).toBe(1);
  });

  test('gives no count on any thread, nor once its run is resumed', () => {
    const path = moduleWith(`import { graphs } from 'isofree';
      export default function () {
        const problem = graphs({ vertices: 5, maxEdges: 3 });
        problem.addPropagator((${checking})(1));
        return problem;
      }`);
    const { run } = paths();
    const { stderr } = isofree(['run', path, '--count', '--run-dir', run]);
    expectRefusal(['resume', run, '-j', 2], linesOf(stderr).at(-1));
    expectRefusal(['run', path, '--count', '-j', 2], /the graph \S+ with the edges \[\[0,1\].* is accepted/);
    expect(outputOf(['run', path, '--count', '--assume-symmetric'])).toBe('7\n');
    expect(outputOf(['resume', run, '--assume-symmetric'])).toBe('7\n');
  });

  test('a stored search for an optimum goes on too, on request', () => {
    const path = moduleWith(`import { graphs, range } from 'isofree';
      export default function () {
        const problem = graphs({ vertices: 5, maxEdges: 3 });
        problem.maximize(range(10).map((index) => index + 1));
        problem.addPropagator((${checking})(1));
        return problem;
      }`);
    const { run } = paths();
    expectRefusal(['run', path, '--count', '--run-dir', run], /is accepted/);
    const assumed = outputOf(['run', path, '--count', '--assume-symmetric']);
    expect(outputOf(['resume', run, '--assume-symmetric', '-j', 2])).toBe(assumed);
    // The test may as well fail in the stage that lists the best objects, which is a run of its own.
    const stage = readdirSync(join(run, 'results')).find((name) => name.includes('-list-'));
    writeFileSync(join(run, 'results', stage, 'results/refused'), 'not symmetric');
    expect(outputOf(['resume', run, '--assume-symmetric'])).toBe(assumed);
  });
});
