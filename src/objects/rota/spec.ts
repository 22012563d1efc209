import { checkOptions, type OptionsOf, withoutUnused } from '../../basics/options.js';
import { InputError } from '../../formats/input-error.js';
import { MOST_RANK, ROTA_OPTIONS } from './options.js';

export interface RotaSpec extends OptionsOf<typeof ROTA_OPTIONS> {
  readonly kind: 'rota';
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
  checkOptions(ROTA_OPTIONS, spec);
  const { rank, columns = rank, girth = LEAST_GIRTH, rainbow, all = false } = spec;
  return { kind: 'rota', rank, columns, girth: Math.max(LEAST_GIRTH, girth), ...withoutUnused({ rainbow }), all };
}
