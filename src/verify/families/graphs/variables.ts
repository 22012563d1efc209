import type { Rule } from '../../family.js';
import type { GraphClaim } from './claim.js';
import type { Facts } from './faults.js';

/** What the variables of a claim mean: first the pairs, then the triangles, then the counter, each a function of the graph. */
export class GraphVariables {
  readonly pairs: [number, number][] = [];
  /** By the two ends of a pair: its variable. */
  readonly ofPair: number[][];
  readonly triples: number[][] = [];
  readonly count: number;
  private readonly points: number[];
  /** 1 if the counter counts edges, and −1 if non-edges. The claim allows from `least` to `most` of them. */
  readonly sign: number;
  private readonly least: number;
  private readonly most: number;
  /** Each is (i, j): at least j of the first i pairs are counted. */
  readonly counters: [number, number][] = [];
  /** By i, then by j − 1: the variable of (i, j). */
  private readonly ofCounter: number[][] = [[]];

  constructor(private readonly claim: GraphClaim) {
    const points = [...Array(claim.vertices).keys()];
    this.points = points;
    this.ofPair = points.map(() => points.map(() => 0));
    for (const a of points) {
      for (const b of points) {
        if (a !== b) this.ofPair[a][b] = claim.directed || a < b ? this.pairs.push([a, b]) : this.ofPair[b][a];
      }
    }
    for (const c of claim.non010Colorable ? points : []) {
      for (let b = 0; b < c; b++) for (let a = 0; a < b; a++) this.triples.push([a, b, c]);
    }

    const m = this.pairs.length;
    const [low, high] = [claim.minEdges ?? 0, Math.min(claim.maxEdges ?? m, m)];
    const heightFor = (least: number, most: number): number => (least > most ? 0 : most < m ? most + 1 : least);
    this.sign = heightFor(m - high, m - low) < heightFor(low, high) ? -1 : 1;
    [this.least, this.most] = this.sign > 0 ? [low, high] : [m - high, m - low];
    const before = m + this.triples.length;
    for (let i = 1; i <= m; i++) {
      const length = Math.min(i, heightFor(this.least, this.most));
      this.ofCounter.push(Array.from({ length }, (_, below) => before + this.counters.push([i, below + 1])));
    }
    this.count = before + this.counters.length;
  }

  /** What holds of the pairs where all these literals are false. */
  factsAgainst(literals: readonly number[]): Facts {
    const edges = this.points.map(() => 0);
    const nonEdges = [...edges];
    for (const literal of literals) {
      if (Math.abs(literal) > this.pairs.length) continue;
      const [a, b] = this.pairs[Math.abs(literal) - 1];
      const rows = literal < 0 ? edges : nonEdges;
      rows[a] |= 1 << b;
      if (!this.claim.directed) rows[b] |= 1 << a;
    }
    return { edges, nonEdges };
  }

  /** `triangle`: a triangle has each of its sides, and three sides make a triangle. */
  readonly triangleRule: Rule = (clause) => {
    const triangle = Math.max(...clause.literals.map(Math.abs));
    const triple = this.triples[triangle - this.pairs.length - 1];
    if (triple === undefined) return false;
    const [a, b, c] = triple;
    const sides = [this.ofPair[a][b], this.ofPair[a][c], this.ofPair[b][c]];
    return sides.some((side) => clause.is([-triangle, side])) || clause.is([triangle, ...sides.map((side) => -side)]);
  };

  /** `010 v1 v2 ...`: there is an edge within these vertices, or a triangle without any of them. */
  readonly colouring010Rule: Rule = (clause, ones) => {
    const isOne = (vertex: number): boolean => ones.includes(vertex);
    return (
      this.pairs.every((pair, place) => !pair.every(isOne) || clause.has(place + 1)) &&
      this.triples.every((triple, place) => triple.some(isOne) || clause.has(this.pairs.length + place + 1))
    );
  };

  /** `counter`: a step of the count, or a bound on the total. */
  readonly counterRule: Rule = (clause) => {
    const reached = Math.max(...clause.literals.map(Math.abs));
    const counter = this.counters[reached - this.pairs.length - this.triples.length - 1];
    if (counter === undefined) return false;
    const [i, j] = counter;
    const pair = this.sign * i;
    // (i − 1, j) is false where j = i, and (i − 1, j − 1) is true where j = 1. Neither has a variable then.
    const already = j < i ? [this.ofCounter[i - 1][j - 1]] : [];
    const nearly = j > 1 ? [this.ofCounter[i - 1][j - 2]] : [];
    return (
      already.some((variable) => clause.is([reached, -variable])) ||
      clause.is([reached, -pair, ...nearly.map((variable) => -variable)]) ||
      clause.is([-reached, pair, ...already]) ||
      nearly.some((variable) => clause.is([-reached, variable])) ||
      (i === this.pairs.length && j <= this.least && clause.is([reached])) ||
      (i === this.pairs.length && j > this.most && clause.is([-reached]))
    );
  };
}
