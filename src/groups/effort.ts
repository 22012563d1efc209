import { InputError } from '../formats/input-error.js';

/** A chain's mappings may have this many entries, which take 200 MB. */
const MOST_ENTRIES = 100_000_000;

/** What a stabiliser chain has cost. A step finds the image of one point, so a refusal is the same on every machine. */
export class Effort {
  entries = 0;
  private steps = 0;

  constructor(private readonly mostSteps = Number.POSITIVE_INFINITY) {}

  spend(steps: number): void {
    this.steps += steps;
    if (this.steps > this.mostSteps) refuse(`${this.mostSteps / 1e9} billion steps`);
  }

  store(entries: number): void {
    this.entries += entries;
    if (this.entries > MOST_ENTRIES) refuse(`${MOST_ENTRIES / 500_000} MB`);
  }

  /** All that was stored has been dropped. */
  release(): void {
    this.entries = 0;
  }
}

function refuse(limit: string): never {
  throw new InputError(`the group is too large: its stabiliser chain takes over ${limit}`);
}
