import type { Tuning } from './tuning.js';

const FAST_WEIGHT = 1 / 32;
const SLOW_WEIGHT = 1 / 8192;
/** How far recent glue must exceed the long-run mean. Lower restarts more often. */
const MARGIN = 1.1;
const FIRST_SPELL = 2000;
const LUBY_UNIT = 512;

/** Restarts when learnt clauses get worse (Audemard and Simon), in turn with spells of Luby's sequence. */
export class Restarts {
  /** Whether this is a spell of Luby's sequence. */
  stable = false;
  private fastGlue = 0;
  private slowGlue = 0;
  private conflicts = 0;
  private sinceRestart = 0;
  private spell = FIRST_SPELL;
  private spellEnd = FIRST_SPELL;
  private lubyRound = 1;
  private luby = 1;

  constructor(private readonly tuning: Tuning) {}

  learnt(glue: number): void {
    this.sinceRestart++;
    // A plain mean at first, so that the averages do not start out biased towards 0.
    const earlyWeight = 1 / ++this.conflicts;
    this.fastGlue += (glue - this.fastGlue) * Math.max(FAST_WEIGHT, earlyWeight);
    this.slowGlue += (glue - this.slowGlue) * Math.max(SLOW_WEIGHT, earlyWeight);
  }

  due(): boolean {
    if (this.stable) return this.sinceRestart >= LUBY_UNIT * this.luby;
    return this.sinceRestart >= this.tuning.restartGap && this.fastGlue > MARGIN * this.slowGlue;
  }

  restarted(): void {
    this.sinceRestart = 0;
    if (this.stable) this.advanceLuby();
    if (!this.tuning.stableSpells || this.conflicts < this.spellEnd) return;
    if (this.stable) this.spell *= 2;
    this.stable = !this.stable;
    this.spellEnd = this.conflicts + this.spell;
  }

  /** Knuth's reluctant doubling. */
  private advanceLuby(): void {
    if ((this.lubyRound & -this.lubyRound) === this.luby) {
      this.lubyRound++;
      this.luby = 1;
    } else {
      this.luby *= 2;
    }
  }
}
