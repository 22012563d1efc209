export const UNSEEN = 0;
/** False wherever the learnt clause is: one of its literals, or implied by them. */
export const COVERED = 1;
export const NOT_IMPLIED = 2;

/** What the analysis of one conflict knows about each variable. */
export class Marks {
  /** By variable. */
  states: Uint8Array;
  /** The first `count` are the variables that are not UNSEEN. */
  variables: Int32Array;
  count = 0;

  constructor(variables: number) {
    this.states = new Uint8Array(variables + 1);
    this.variables = new Int32Array(variables + 1);
  }

  reserve(variables: number): void {
    this.states = new Uint8Array(variables + 1);
    this.variables = new Int32Array(variables + 1);
  }

  set(variable: number, state: number): void {
    if (this.states[variable] === UNSEEN) this.variables[this.count++] = variable;
    this.states[variable] = state;
  }

  clear(): void {
    const { states, variables, count } = this;
    for (let i = 0; i < count; i++) states[variables[i]] = UNSEEN;
    this.count = 0;
  }
}
