import { type Arena, type ClauseRef, EXPLANATION, FLAGS, LITERALS, RULE, SIZE } from './arena.js';
import { ClauseSet } from './clause-set.js';

/** Where a proof goes. Each clause is `size` literals of `literals` from `start`, valid during the call alone. */
export interface ProofSink {
  /** A clause that the proof takes as given, by this rule. Each is reported before its first use, and only if used. */
  premise(literals: Int32Array, start: number, size: number, rule: string): void;
  /** A clause that follows from the premises and lemmas so far by unit propagation. */
  lemma(literals: Int32Array, start: number, size: number): void;
  deletion(literals: Int32Array, start: number, size: number): void;
}

/** Tells a sink what happens to the clauses of an arena. */
export class ProofLog {
  private readonly explanations = new ClauseSet();

  constructor(
    readonly sink: ProofSink,
    private readonly arena: Arena,
  ) {}

  /** The next lemma rests on this clause. */
  use(clause: ClauseRef): void {
    const data = this.arena.words.data;
    const rule = data[clause + RULE];
    if (rule === 0) return;
    data[clause + RULE] = 0;
    const size = data[clause + SIZE];
    const repeated =
      (data[clause + FLAGS] & EXPLANATION) !== 0 && !this.explanations.add(data, clause + LITERALS, size);
    if (!repeated) this.sink.premise(data, clause + LITERALS, size, this.arena.rules[rule]);
  }

  forget(clause: ClauseRef): void {
    const data = this.arena.words.data;
    if (data[clause + RULE] === 0) this.sink.deletion(data, clause + LITERALS, data[clause + SIZE]);
  }
}
