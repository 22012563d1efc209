import { describe, expect, test } from 'vitest';
import { permuteMask, setMasks, trimmed, verdictOn } from './certificates.js';
import {
  byHand,
  certificateOf,
  drop,
  EMPTY_CLAUSE,
  first,
  I,
  OF_ANY_CLAIM,
  OF_DRAT,
  OF_LRAT,
  OF_ROTA_BY_HAND,
  premiseOf,
  root,
  splitInTwo,
} from './tamperings.js';

const VERSIONS = [
  ['as searched', (certificate) => certificate, OF_DRAT],
  ['trimmed', trimmed, OF_LRAT],
];

function simpleMatroids() {
  const certificate = certificateOf('matroids -n 6 -r 3 --simple');
  expect(certificate.parts.length).toBe(1);
  return splitInTwo(certificate, (whole, literal) => {
    const objects = whole.objects.filter((line) => (line[0] === '*') === literal > 0);
    const premises = whole.premises.flatMap(({ clause, reason }) => {
      if (!reason.startsWith('solution')) return { clause: [...clause], reason };
      const index = objects.indexOf(whole.objects[reason.split(' ')[1]]);
      return index < 0 ? [] : { clause: [...clause], reason: `solution ${index}` };
    });
    return { objects, premises };
  });
}

describe.each(VERSIONS)('a list of matroids, %s', (_, inVersion, ofProofs) => {
  function relabelled(line) {
    const masks = setMasks(6, 3).slice(0, line.length);
    return masks.map((mask) => line[masks.indexOf(permuteMask(mask, [5, 3, 1, 0, 2, 4]))]).join('');
  }

  test('is verified as it stands', async () => {
    expect(await verdictOn(await inVersion(simpleMatroids()))).toBe(
      'VERIFIED up to isomorphism there are exactly 9 simple matroids of rank 3 on 6 elements',
    );
  });

  test.each([
    ...OF_ANY_CLAIM,
    ...ofProofs,
    ['a shortened blocking clause', (c) => premiseOf(c, 'solution').clause.pop(), /no instance of rule "solution"/],
    ['a missing case', (c) => c.cases.pop(), /exactly one case/],
    ['a widened claim', (c) => (c.claim.girth = 2), /no instance of rule "girth" under this claim/],
    ['a narrowed claim', (c) => (c.claim.binary = true), /of objects: it is not binary/],
    ['a dropped solution', (c) => first(c).objects.pop(), /blocks solution \d+, which is missing/],
    [
      'a solution dropped with its premise',
      (c) => {
        const reason = `solution ${first(c).objects.length - 1}`;
        first(c).objects.pop();
        first(c).premises = first(c).premises.filter((premise) => premise.reason !== reason);
      },
      /part no: .*(does not follow|follows neither)/,
    ],
    ['a listed non-matroid', (c) => root(c).objects.push(`*${'0'.repeat(18)}*`), /basis exchange fails/],
    ['a malformed line', (c) => root(c).objects.push('*'), /line 1 of objects: it has 1 characters/],
    ['a line listed twice', (c) => root(c).objects.push('*'.repeat(20)), /listed twice/],
    [
      'a solution listed in two labellings',
      (c) => root(c).objects.push(relabelled(first(c).objects[2])),
      /listed twice: .*line 3 of part no and line 1 of part root are isomorphic/,
    ],
  ])('is rejected for %s', async (_, tamper, cause) => {
    const certificate = await inVersion(simpleMatroids());
    tamper(certificate);
    expect(await verdictOn(certificate)).toMatch(new RegExp(`^REJECTED .*${cause.source}`));
  });
});

describe('a list of matroids', () => {
  test('gets the same verdicts from threads', async () => {
    const certificate = simpleMatroids();
    const padding = new Array(100).fill({ clause: [-1], reason: 'cube' });
    const spare = { ...first(certificate), premises: [...padding, { clause: [1], reason: 'part no' }], needs: ['no'] };
    for (let i = 0; i < 1000; i++) certificate.parts.push({ ...spare, id: `p${i}`, proof: EMPTY_CLAUSE, objects: [] });
    expect(await verdictOn(certificate, { jobs: 2 })).toMatch(/^VERIFIED .* exactly 9 /);
    certificate.parts[700].premises = padding;
    expect(await verdictOn(certificate, { jobs: 2 })).toMatch(/^REJECTED part p697: the empty clause/);
  });
});

describe.each(VERSIONS)("Rota's conjecture for rank 2, proved by hand, %s", (_, inVersion) => {
  const HOLDS = "VERIFIED Rota's basis conjecture holds for rank 2";

  test('is verified as it stands, and where orders differ after the prefixes part', async () => {
    const certificate = await inVersion(byHand());
    expect(await verdictOn(certificate)).toBe(HOLDS);
    certificate.cases[1].order[2] = I('13');
    expect(await verdictOn(certificate)).toBe(HOLDS);
  });

  test('has each restriction named in the verdict', async () => {
    const certificate = await inVersion(byHand());
    drop(0)(certificate);
    Object.assign(certificate.claim, { girth: 3, rainbow: 1 });
    expect(await verdictOn(certificate)).toMatch(/^VERIFIED .*girth at least 3, only the case .* rainbow bases is 1$/);
  });

  test.each(OF_ROTA_BY_HAND)('is rejected for %s', async (_, tamper, cause) => {
    const certificate = await inVersion(byHand());
    tamper(certificate);
    expect(await verdictOn(certificate)).toMatch(new RegExp(`^REJECTED .*${cause.source}`));
  });
});

describe('the counterexamples with two columns', () => {
  const counterexamples = () => certificateOf('rota -r 3 --columns 2 --all');

  test('are verified as they stand', async () => {
    expect(await verdictOn(counterexamples())).toMatch(
      /^VERIFIED the list has \d+ counterexamples .* rows of 2 elements/,
    );
  });

  test('are not passed off as a count of classes, since a line may be repeated', async () => {
    const certificate = counterexamples();
    const { objects } = certificate.parts.find((part) => part.objects.length > 0);
    objects.push(objects[0]);
    expect(await verdictOn(certificate)).toMatch(/^VERIFIED the list has \d+ counterexamples \(repeats are possible\)/);
  });

  test('cannot be passed off as a proof that there are none', async () => {
    const certificate = counterexamples();
    certificate.claim.all = false;
    for (const part of certificate.parts) {
      part.objects = [];
      part.premises = part.premises.filter(({ reason }) => !reason.startsWith('solution'));
    }
    expect(await verdictOn(certificate)).toMatch(/^REJECTED .*(does not follow|follows neither)/);
  });

  test.each([0, 5])('must have independent rows, so cell %i is no loop', async (cell) => {
    const certificate = counterexamples();
    const lineWithLoop = setMasks(6, 3)
      .slice(0, 20)
      .map((mask) => ((mask >> cell) & 1 ? '0' : '*'));
    certificate.parts[0].objects.push(lineWithLoop.join(''));
    certificate.claim.girth = 1;
    expect(await verdictOn(certificate)).toMatch(/^REJECTED .*it has a dependent row/);
  });
});
