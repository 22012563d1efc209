import { type Literal, negative, positive } from '../../sat/literal.js';
import { MOST_VERTICES } from './vertex-set.js';

export function pairCount(vertices: number, directed = false): number {
  return vertices === 0 ? 0 : (vertices * (vertices - 1)) / (directed ? 1 : 2);
}

/** Numbers the edges as SMS does: the matrix row by row, above its diagonal or, if directed, all but its diagonal. */
export class EdgeVariables {
  readonly count: number;
  /** By variable. */
  readonly tails: Uint8Array;
  readonly heads: Uint8Array;
  private readonly table = new Int32Array(MOST_VERTICES * MOST_VERTICES);

  constructor(
    readonly vertices: number,
    readonly directed: boolean,
  ) {
    this.count = pairCount(vertices, directed);
    this.tails = new Uint8Array(this.count + 1);
    this.heads = new Uint8Array(this.count + 1);
    let variable = 0;
    for (let from = 0; from < vertices; from++) {
      for (let to = directed ? 0 : from + 1; to < vertices; to++) {
        if (to === from) continue;
        this.tails[++variable] = from;
        this.heads[variable] = to;
        this.table[from * MOST_VERTICES + to] = variable;
        if (!directed) this.table[to * MOST_VERTICES + from] = variable;
      }
    }
  }

  /** The two vertices must differ. */
  variableOf(from: number, to: number): number {
    return this.table[from * MOST_VERTICES + to];
  }

  edge(from: number, to: number): Literal {
    return positive(this.variableOf(from, to));
  }

  nonEdge(from: number, to: number): Literal {
    return negative(this.variableOf(from, to));
  }
}
