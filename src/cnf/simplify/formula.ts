import type { Cnf } from '../../formats/cnf.js';
import { Arena, type ClauseRef, FLAGS, GARBAGE, LITERALS, SIZE } from '../../sat/arena.js';
import { IntVector } from '../../sat/int-vector.js';
import { type Literal, negate, toDimacs, variableOf } from '../../sat/literal.js';
import type { ProofSink } from '../../sat/proof.js';

// A list of occurrences is a chain of nodes of these two words. It ends in node 0.
const CLAUSE = 0;
const NEXT = 1;

/** A formula that can lose and gain clauses, with the occurrences of each literal. It tells the proof of each change. */
export class Formula {
  readonly arena = new Arena();
  /** By literal: how many clauses hold it. */
  readonly counts: Int32Array;
  /** By variable: 1 if it has lost a clause since this was last cleared. */
  readonly touched: Uint8Array;
  /** By literal, for the clause at hand. Whoever sets an entry clears it again. */
  readonly present: Uint8Array;
  /** How many more literals may be looked at. */
  budget = 0;
  refuted = false;
  private readonly heads: Int32Array;
  private readonly nodes = new IntVector();

  constructor(
    readonly variables: number,
    private readonly proof: ProofSink | undefined,
  ) {
    this.counts = new Int32Array(2 * variables + 2);
    this.present = new Uint8Array(2 * variables + 2);
    this.heads = new Int32Array(2 * variables + 2);
    this.touched = new Uint8Array(variables + 1).fill(1);
    this.nodes.size = 2;
  }

  /** Takes a clause of the input without its repeated literals, unless it is a tautology. */
  addGiven(clause: IntVector): void {
    const { present } = this;
    const { data, size } = clause;
    let tautology = false;
    clause.clear();
    for (let i = 0; i < size; i++) {
      const literal = data[i];
      if (present[literal] === 0) data[clause.size++] = literal;
      present[literal] = 1;
      tautology ||= present[negate(literal)] === 1;
    }
    for (let i = 0; i < clause.size; i++) present[data[i]] = 0;
    if (!tautology) this.add(clause);
  }

  /** Adds a clause that follows by unit propagation. */
  derive(clause: IntVector): void {
    this.proof?.lemma(clause.data, 0, clause.size);
    this.add(clause);
  }

  remove(clause: ClauseRef): void {
    const data = this.arena.words.data;
    data[clause + FLAGS] |= GARBAGE;
    for (let i = clause + LITERALS; i < this.arena.next(clause); i++) {
      this.counts[data[i]]--;
      this.touched[variableOf(data[i])] = 1;
    }
    // Checkers differ on what the deletion of a unit means.
    if (data[clause + SIZE] > 1) this.proof?.deletion(data, clause + LITERALS, data[clause + SIZE]);
  }

  holds(clause: ClauseRef): boolean {
    return (this.arena.words.data[clause + FLAGS] & GARBAGE) === 0;
  }

  /** Appends the clauses that hold the literal. */
  gather(literal: Literal, clauses: IntVector): void {
    const nodes = this.nodes.data;
    let last = 0;
    for (let node = this.heads[literal]; node !== 0; node = nodes[node + NEXT]) {
      this.budget--;
      if (this.holds(nodes[node + CLAUSE])) {
        clauses.push(nodes[node + CLAUSE]);
        last = node;
      } else if (last === 0) {
        this.heads[literal] = nodes[node + NEXT];
      } else {
        nodes[last + NEXT] = nodes[node + NEXT];
      }
    }
  }

  toCnf(): Cnf {
    const { arena } = this;
    const signed = new IntVector();
    let clauses = 0;
    for (let clause = arena.first(); clause < arena.end(); clause = arena.next(clause)) {
      if (!this.holds(clause)) continue;
      for (let i = clause + LITERALS; i < arena.next(clause); i++) signed.push(toDimacs(arena.words.data[i]));
      signed.push(0);
      clauses++;
    }
    return { variables: this.variables, clauseCount: clauses, literals: signed.view() };
  }

  private add({ data, size }: IntVector): void {
    const { nodes, heads } = this;
    const clause = this.arena.allocate(data, size, 0, undefined);
    this.refuted ||= size === 0;
    for (let i = 0; i < size; i++) {
      const node = nodes.size;
      nodes.push(clause);
      nodes.push(heads[data[i]]);
      heads[data[i]] = node;
      this.counts[data[i]]++;
    }
  }
}
