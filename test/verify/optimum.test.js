import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { count, defineObjects, graphs, range, subsets } from '../../dist/index.js';
import { scratchDirectory } from '../support/tools.js';
import { loadCertificate, trimmed, verdictOn } from './certificates.js';
import { certificateOf, EMPTY_CLAUSE } from './tamperings.js';

const partOf = (c, name) => c.parts.find((part) => part.case === name);
const listing = (c) => c.parts.find(({ objects }) => objects.length > 0);
const add = (name, clause, reason) => (c) => partOf(c, name).premises.push({ clause, reason });
const set = (fields) => (c) => Object.assign(c.claim, fields);

function dropCase(c, name) {
  c.cases = c.cases.filter((each) => each.name !== name);
  c.parts = c.parts.filter((part) => part.case !== name);
}

async function expectRejected(certificate, tamper, cause) {
  tamper(certificate);
  expect(await verdictOn(certificate)).toMatch(new RegExp(`^REJECTED .*${cause}`));
}

describe('a certificate of extremal graphs', () => {
  const girthFive = () => certificateOf('graphs -n 12 --girth 5 --maximize edges');

  test('names the optimum and proves the smaller ones, also when trimmed', async () => {
    const verdict =
      'VERIFIED the maximum number of edges is 18, and at that optimum, up to isomorphism there are exactly 7 graphs on 12 vertices with girth at least 5';
    expect(girthFive().claim.smallerOptima).toEqual([0, 0, 1, 2, 3, 5, 6, 8, 10, 12, 15, 16]);
    expect(await verdictOn(girthFive())).toBe(verdict);
    expect(await verdictOn(await trimmed(girthFive()))).toBe(verdict);
  });

  test.each([
    ['a higher optimum', set({ optimum: 19 }), 'breaks the constraint "min-edges"'],
    ['a lower optimum', set({ optimum: 17 }), 'better than the optimum'],
    ['no optimum', set({ optimum: undefined, smallerOptima: undefined }), 'an objective and no optimum'],
    ['no objective', set({ maximize: undefined, smallerOptima: undefined }), 'an optimum and no objective'],
    ['two objectives', set({ minimize: 'edges' }), 'more than one objective'],
    ['the objective of matroids', set({ maximize: 'bases' }), 'an objective that its kind has not'],
    ['a smaller optimum that is too low', (c) => c.claim.smallerOptima[11]--, 'no instance of rule'],
    ['a smaller optimum that is too high for its use', (c) => c.claim.smallerOptima[11]++, 'no instance of rule'],
    ['a low optimum that needed no proof', (c) => c.claim.smallerOptima[2]--, 'no case proves the optimum on 2'],
    ['a smaller optimum of its own size', (c) => c.claim.smallerOptima.push(17), 'needs 12 smaller optima'],
    ['a missing smaller size', (c) => dropCase(c, '9 vertices'), 'no case proves the optimum on 9 vertices'],
    ['no main case', (c) => dropCase(c, 'all'), 'lists no object|exactly one case'],
    [
      'a smaller size without its proof',
      (c) => Object.assign(partOf(c, '11 vertices'), { premises: [], proof: EMPTY_CLAUSE }),
      'part',
    ],
    ['a missing graph', (c) => listing(c).objects.pop(), 'missing from the part'],
    ['an order beyond a smaller size', (c) => c.cases[0].order.push(60), 'on which the symmetries do not act'],
    ["the whole claim's bound in a smaller size", add('11 vertices', [], 'objective'), 'no rule "objective"'],
    ['a solution in a smaller size', add('11 vertices', [1], 'solution 0'), 'no rule "solution"'],
    ['a bound on no vertex', add('all', [], 'smaller'), 'no instance of rule "smaller"'],
    ['a bound on a vertex that is not there', add('all', [], 'smaller 12'), 'no instance of rule "smaller"'],
    [
      'a vertex counted twice',
      add(
        'all',
        range(9).map((i) => i + 1),
        'smaller 0 0',
      ),
      'no instance of rule "smaller"',
    ],
    [
      'a shortened bound',
      (c) =>
        c.parts
          .at(-1)
          .premises.find(({ reason }) => reason.startsWith('smaller'))
          .clause.splice(1),
      'no instance of rule "smaller"',
    ],
    ['an average that is not passed', add('all', [], 'average'), 'no instance of rule "average"'],
    [
      'a bound that is just met',
      add(
        'all',
        range(48).map((i) => i + 1),
        'objective',
      ),
      'no instance of rule "objective"',
    ],
  ])('is rejected with %s', (_, tamper, cause) => expectRejected(girthFive(), tamper, `(${cause})`));

  test('takes the two bounds once they are missed', async () => {
    const certificate = girthFive();
    add(
      'all',
      range(10).map((i) => i + 1),
      'smaller 0',
    )(certificate);
    add(
      'all',
      range(49).map((i) => i + 1),
      'objective',
    )(certificate);
    expect(await verdictOn(certificate)).toMatch(/^VERIFIED/);
  });

  test('gives the smaller sizes only the hereditary constraints', async () => {
    const certificate = certificateOf('graphs -n 8 --girth 5 --connected --maximize edges');
    await expectRejected(certificate, add('7 vertices', [1, 2, 3, 4, 5, 6], 'cut'), 'no rule "cut"');
  });

  test('is rejected if its bound leaves out graphs, and it lists none', async () => {
    const certificate = certificateOf('graphs -n 5 --triangle-free --min-edges 7');
    await expectRejected(certificate, set({ minEdges: 6, maximize: 'edges', optimum: 7 }), 'lists no object');
  });
});

test.each([
  ['a better optimum', set({ optimum: 9 }), 'falls short of the optimum'],
  ['a worse optimum', set({ optimum: 11 }), 'better than the optimum'],
  ['the other sense', set({ minimize: undefined, maximize: 'bases' }), 'no instance of rule "objective"'],
  ['smaller optima', set({ smallerOptima: [] }), 'only an optimum of edges'],
])('a certificate of the fewest bases is rejected with %s', (_, tamper, cause) =>
  expectRejected(certificateOf('matroids -n 6 -r 3 --simple --minimize bases'), tamper, cause),
);

describe("a certificate of a user's objective", () => {
  async function certified(problem) {
    const certificate = join(scratchDirectory(), 'certificate');
    await count(problem, { certificate, jobs: 1 });
    return loadCertificate(certificate);
  }

  function largestIndependentSet() {
    const problem = graphs({ vertices: 5, connected: true });
    const chosen = problem.setVariables();
    for (const [a, b] of subsets(range(5), 2)) problem.addClause([-chosen([a]), -chosen([b]), -problem.edge(a, b)]);
    problem.maximize(range(5).map((vertex) => chosen([vertex])));
    return certified(problem);
  }

  test.each([
    ['an optimum that other values of the free variables pass', set({ optimum: 3 }), 'better than the optimum'],
    ['an optimum that none reach', set({ optimum: 5 }), 'falls short'],
    ['an uneven weight', (c) => c.claim.formula.objective.weights[0]++, 'not symmetric'],
    ['a missing weight', (c) => c.claim.formula.objective.weights.pop(), 'each literal needs one weight'],
    ['inexact weights', (c) => c.claim.formula.objective.weights.fill(2 ** 52), 'too large'],
    ['a foreign literal', (c) => c.claim.formula.objective.literals.fill(99), 'past the number of variables'],
  ])('is rejected with %s', async (_, tamper, cause) => expectRejected(await largestIndependentSet(), tamper, cause));

  test('states the assumption where the weights are not symmetric', async () => {
    const problem = defineObjects({ variables: range(3), symmetries: [(label) => (label + 1) % 3] });
    problem.maximize([1, 2, 3]);
    const certificate = await certified(problem);
    expect(await verdictOn(certificate)).toMatch(/objective is 3, .* of order 3; the formula's SHA-256 .* objective's/);
    certificate.claim.formula.objective.weights[0]++;
    certificate.claim.optimum++;
    expect(await verdictOn(certificate)).toContain('assuming that the group maps models to models of the same value');
  });
});
