import { binomial } from '../../../basics/combinatorics.js';
import type { Claim } from '../../../formats/manifest.js';
import { isGirthImpossible } from '../../../verify/families/matroids/axioms.js';
import { type MatroidClaim, parseClaim } from '../../../verify/families/matroids/claim.js';
import { SetVariables } from '../../../verify/families/matroids/set-variables.js';
import { Classes } from '../../../verify/symmetry/classes.js';
import { type Block, contradiction } from '../constraints.js';
import { type Encoding, refuse, requireStated } from '../encoding.js';
import { range, splitCount, splits, subsets, without } from '../subsets.js';
import { axioms, perSet } from './axioms.js';
import { Exchanges } from './exchange.js';

const STATED = [
  ...(['kind', 'elements', 'rank', 'partition', 'formula'] as const),
  ...(['girth', 'cosimple', 'sparsePaving', 'binary', 'connected', 'connectivity'] as const),
];

export function encodeMatroids(given: Claim): Encoding {
  const claim = parseClaim(given);
  requireStated(claim, STATED, () => 'the verifier decides that by a search of its own, which leaves no proof');
  const sets = new SetVariables(claim.elements, claim.rank);
  const { formula } = claim;
  return {
    variables: sets.count,
    blocks: [
      ...axioms(sets),
      girth(sets, claim.girth),
      ...(claim.cosimple ? [cosimple(sets)] : []),
      ...(claim.sparsePaving ? [sparsePaving(sets)] : []),
      ...(claim.binary ? [binary(sets)] : []),
      ...connection(sets, claim),
    ],
    user: formula && { formula, shared: formula.smallSets ? sets.count : sets.largest, own: sets.count },
    symmetries: new Classes(claim.partition ?? [claim.elements]),
    meaningOf: (set) => `{${sets.elementsOf(set).join(', ')}} is independent`,
    derive(steps, rule, clause) {
      if (rule === 'exchange') return new Exchanges(sets, steps).ofIndependentSets(clause);
      if (rule === 'basis-exchange') return new Exchanges(sets, steps).ofBases(clause);
      if (rule === 'outside') refuse('a premise of the rule outside names a minor other than the line of four points');
      // The others hold a clause of the formula, except `in-basis`, which propagates down to a set below the girth.
      return steps.rup(clause);
    },
  };
}

function girth(sets: SetVariables, least: number): Block {
  if (isGirthImpossible(sets, least)) {
    return contradiction('girth', `The girth is at least ${least}, yet any ${sets.rank + 1} elements are dependent`);
  }
  return {
    field: 'girth',
    says: `Each set of fewer than ${least} elements is independent`,
    width: 1,
    ...perSet(sets, range(1, Math.min(least, sets.rank + 1)), (set) => [[sets.setOf(set)]]),
  };
}

function cosimple(sets: SetVariables): Block {
  const avoiding = (pair: number[]): number[] => sets.largestWhere((set) => without(set, pair).length === set.length);
  return {
    field: 'cosimple',
    says: 'It is cosimple: for any two elements, some basis has neither',
    width: sets.largest,
    ...perSet(sets, [Math.min(2, sets.elements)], (pair) => [avoiding(pair)]),
  };
}

function sparsePaving(sets: SetVariables): Block {
  return {
    field: 'sparsePaving',
    says: `It is sparse paving: of two sets of ${sets.rank} elements that differ in one, one is a basis`,
    width: 2,
    ...perSet(
      sets,
      [sets.rank - 1],
      (set, outside) => Array.from(subsets(outside, 2), (pair) => pair.map((e) => sets.setOf([...set, e]))),
      (size) => binomial(sets.elements - size, 2),
    ),
  };
}

function binary(sets: SetVariables): Block {
  return {
    field: 'binary',
    says: 'It is binary, so no minor is the line of four points: for X and four more elements, some X + a + b is no basis',
    width: 6,
    ...perSet(
      sets,
      [sets.rank - 2],
      (set, outside) =>
        Array.from(subsets(outside, 4), (line) =>
          Array.from(subsets(line, 2), (pair) => -sets.setOf([...set, ...pair])),
        ),
      (size) => binomial(sets.elements - size, 4),
    ),
  };
}

/** For each j below the connectivity, there is no j-separation. */
function connection(sets: SetVariables, { connected, connectivity = 1 }: MatroidClaim): Block[] {
  const { elements: n, rank: r } = sets;
  return range(1, Math.min(n, Math.max(connectivity, connected ? 2 : 1))).map((j) => {
    // Where j is above the rank, no basis has enough elements on a side: one empty clause says so.
    const ranks = range(Math.min(j - 1, r), r + 1);
    return {
      field: connectivity > 1 ? 'connectivity' : 'connected',
      says:
        `There is no ${j}-separation: for any two sides of ${j} or more elements, and a + b = ${r + j - 1}, ` +
        'some basis has more than a elements of the first or more than b of the second',
      size: splitCount(n, j) * ranks.length,
      width: sets.largest,
      *constraints() {
        for (const [side] of splits(sets.ground, j)) {
          for (const a of ranks) {
            yield sets.largestWhere((set) => {
              const second = without(set, side).length;
              return r - second > a || second > r + j - 1 - a;
            });
          }
        }
      },
    };
  });
}
