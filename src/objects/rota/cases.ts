import { type Literal, negate, positive } from '../../sat/literal.js';
import { Families } from './families.js';
import type { Grid } from './grid.js';
import type { RotaClaim } from './spec.js';

/** The matroids with exactly `rainbow` disjoint rainbow bases, whose greatest labelling starts as `prefix` says. */
export interface RotaCase {
  readonly name: string;
  readonly rainbow: number;
  /** The values of the order's first positions after the known columns. */
  readonly prefix: readonly Literal[];
  /** Starts with the known columns. */
  readonly order: Int32Array;
}

/** The hardest first, so that threads end together. */
export function casesOf(claim: RotaClaim, grid: Grid): RotaCase[] {
  const counts = Array.from({ length: claim.columns }, (_, i) => claim.columns - 1 - i);
  return counts
    .filter((rainbow) => rainbow === (claim.rainbow ?? rainbow))
    .flatMap((rainbow) => {
      const families = new Families(grid, rainbow);
      const shares =
        rainbow === claim.columns - 1 && rainbow > 0 && claim.rank >= 3
          ? lastColumnShares(families)
          : [whole(families)];
      // With every basis in the order, each class has one greatest labelling.
      const bases = claim.all ? Array.from({ length: grid.firstSmall - 1 }, (_, i) => positive(i + 1)) : [];
      return shares.map(({ name, prefix, order }) => ({
        name: `k = ${rainbow}${name}`,
        rainbow,
        prefix,
        order: distinctVariables([...families.knownColumns(), ...order, ...bases]),
      }));
    });
}

interface Share {
  readonly name: string;
  readonly prefix: readonly Literal[];
  readonly order: readonly Literal[];
}

function whole(families: Families): Share {
  return { name: '', prefix: [], order: families.named('P W S4 R4 O') };
}

/** Splits by the rank of the one remaining column and, where that is r − 1, by the size of its circuit. */
function lastColumnShares(families: Families): Share[] {
  const rank = families.grid.rank;
  const hyperplane = families.firstCells(rank - 1);
  const coline = families.firstCells(rank - 2);
  const removals = families.named('W').slice(0, rank - 1);
  const shares: Share[] = [];
  for (let circuit = rank; circuit >= 1; circuit--) {
    shares.push({
      name: `, circuit of ${circuit}`,
      prefix: [
        hyperplane,
        ...removals.slice(0, circuit).map((literal, i) => (i < circuit - 1 ? literal : negate(literal))),
      ],
      order: [hyperplane, ...removals, ...families.named('S4 R4')],
    });
  }
  shares.push(
    {
      name: `, rank ${rank - 2}`,
      prefix: [negate(hyperplane), coline],
      order: [hyperplane, coline, ...families.named('S3 R3')],
    },
    {
      name: `, rank below ${rank - 2}`,
      prefix: [negate(hyperplane), negate(coline)],
      order: [hyperplane, coline, ...families.named('P S2 R2')],
    },
  );
  return shares;
}

function distinctVariables(literals: readonly Literal[]): Int32Array {
  const seen = new Set<number>();
  return Int32Array.from(literals.filter((literal) => !seen.has(literal >> 1) && seen.add(literal >> 1)));
}
