import type { Tuning } from '../../sat/tuning.js';

// For the searches that expect no matroid.

/** The axioms take most of a conflict's time, so many clauses and a thorough analysis cost little. */
export const REFUTATION_TUNING: Partial<Tuning> = {
  stableSpells: false,
  reduceAfter: 10_000,
  reduceGrowth: 500,
  shrinks: true,
};
/** A split that loses the learnt clauses can triple the work, so a cube runs this long before an idle thread gets a share. */
export const LEAST_SECONDS = 300;
