/** What a problem may change about the search. None of it affects an answer. */
export interface Tuning {
  /** Nearer to 1, decisions follow older conflicts too. */
  readonly activityDecay: number;
  /** The fewest conflicts between glue restarts. Larger suits problems whose trails are costly to rebuild. */
  readonly restartGap: number;
  /** Whether spells of rare (Luby) restarts alternate with glue restarts. They help on satisfiable and random input. */
  readonly stableSpells: boolean;
  /** How many forgettable clauses arrive before the first reduction. Fewer make propagation faster and weaker. */
  readonly reduceAfter: number;
  /** What each reduction adds to that number. With 0, memory stays flat. */
  readonly reduceGrowth: number;
  /** Clauses of at most this glue are never forgotten. */
  readonly keptGlue: number;
  /** See `Shrinking`. It pays where a decision implies many literals. */
  readonly shrinks: boolean;
  /** Whether the stable spells follow `Targets`. */
  readonly targetPhases: boolean;
}

export const DEFAULT_TUNING: Tuning = {
  activityDecay: 0.95,
  restartGap: 20,
  stableSpells: true,
  reduceAfter: 500,
  reduceGrowth: 20,
  keptGlue: 2,
  shrinks: false,
  targetPhases: false,
};
