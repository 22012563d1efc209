import { InputError, requireInteger } from '../../formats/input-error.js';
import type { Spec } from '../problem.js';

export const MOST_RANK = 6;

export interface RotaSpec extends Spec {
  readonly kind: 'rota';
  readonly rank: number;
  /** The size of each row. By default it is the rank, which is the conjecture itself. */
  readonly columns?: number;
  /** No circuit has fewer elements than this. */
  readonly girth?: number;
  /** Only matroids whose greatest number of disjoint rainbow bases is this one. */
  readonly rainbow?: number;
  /** List one counterexample of each class. */
  readonly all?: boolean;
  /** The axioms that `encode` writes. */
  readonly encoding?: 'local' | 'exchange';
}

export type RotaClaim = {
  readonly kind: 'rota';
  readonly rank: number;
  readonly columns: number;
  readonly girth: number;
  readonly rainbow?: number;
  readonly all: boolean;
};

/** Every element lies in an independent row, so none is a loop. */
export const LEAST_GIRTH = 2;

export function claimOf(spec: RotaSpec): RotaClaim {
  if (spec.rank > MOST_RANK) {
    throw new InputError(
      `--rank must be at most ${MOST_RANK}, not ${spec.rank}: each set of at most r elements takes a variable, ` +
        'and rank 7 has 102 million of them',
    );
  }
  const rank = requireInteger('--rank', spec.rank, 1, MOST_RANK);
  const columns = requireInteger('--columns', spec.columns ?? rank, 1, rank);
  const girth = Math.max(LEAST_GIRTH, requireInteger('--girth', spec.girth ?? LEAST_GIRTH, 1, rank + 1));
  const rainbow =
    spec.rainbow === undefined ? {} : { rainbow: requireInteger('--rainbow', spec.rainbow, 0, columns - 1) };
  return { kind: 'rota', rank, columns, girth, ...rainbow, all: Boolean(spec.all) };
}
