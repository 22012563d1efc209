import { type Clauses, NO_CLAUSE } from './clauses.js';
import { IntList } from './int-list.js';

// Offsets in a node of a bucket's chain. Node 0 ends a chain.
const CLAUSE = 0;
const HASH = 1;
const NEXT = 2;
const NODE_SIZE = 3;

/** A hash table that finds the stored clause that a deletion names. */
export class ClauseIndex {
  private buckets = new Int32Array(16);
  private readonly nodes = new IntList();
  /** Nodes from here on are in no chain yet: a proof without deletions never pays for the table. */
  private linked = NODE_SIZE;

  constructor(private readonly clauses: Clauses) {
    this.nodes.extend(NODE_SIZE);
  }

  /** `clause` must be the one just stored. */
  insert(clause: number): void {
    const node = this.nodes.extend(NODE_SIZE);
    this.nodes.data[node + CLAUSE] = clause;
    this.nodes.data[node + HASH] = this.clauses.stagedHash();
  }

  /** Takes out one copy of the staged clause and returns it, or `NO_CLAUSE`. */
  removeStaged(): number {
    this.link();
    const nodes = this.nodes.data;
    const hash = this.clauses.stagedHash();
    const bucket = hash & (this.buckets.length - 1);
    for (let before = 0, node = this.buckets[bucket]; node !== 0; before = node, node = nodes[node + NEXT]) {
      const clause = nodes[node + CLAUSE];
      if (nodes[node + HASH] !== hash || !this.clauses.isStaged(clause)) continue;
      if (before === 0) this.buckets[bucket] = nodes[node + NEXT];
      else nodes[before + NEXT] = nodes[node + NEXT];
      nodes[node + CLAUSE] = NO_CLAUSE;
      return clause;
    }
    return NO_CLAUSE;
  }

  private link(): void {
    const { data: nodes, size } = this.nodes;
    if (size > NODE_SIZE * this.buckets.length) {
      this.buckets = new Int32Array(2 ** Math.ceil(Math.log2(size / NODE_SIZE)));
      this.linked = NODE_SIZE;
    }
    for (let node = this.linked; node < size; node += NODE_SIZE) {
      if (nodes[node + CLAUSE] === NO_CLAUSE) continue;
      const bucket = nodes[node + HASH] & (this.buckets.length - 1);
      nodes[node + NEXT] = this.buckets[bucket];
      this.buckets[bucket] = node;
    }
    this.linked = size;
  }
}
