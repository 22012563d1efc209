/** Bit v stands for vertex v. It is a signed 32-bit integer, so test it with `!== 0`, never with `> 0`. */
export type VertexSet = number;

export const MOST_VERTICES = 32;

/** The vertices below `count`. */
export function firstVertices(count: number): VertexSet {
  return count === MOST_VERTICES ? -1 : ~(-1 << count);
}

export function above(vertex: number): VertexSet {
  return -2 << vertex;
}

export function leastOf(set: VertexSet): number {
  return 31 - Math.clz32(set & -set);
}

export function sizeOf(set: VertexSet): number {
  const pairs = (set - ((set >>> 1) & 0x55555555)) | 0;
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

export function membersOf(set: VertexSet): number[] {
  const members: number[] = [];
  for (let rest = set; rest !== 0; rest &= rest - 1) members.push(leastOf(rest));
  return members;
}

/** The vertices with a neighbour in the set. */
export function neighboursOf(rows: Int32Array, set: VertexSet): VertexSet {
  let neighbours = 0;
  for (let rest = set; rest !== 0; rest &= rest - 1) neighbours |= rows[leastOf(rest)];
  return neighbours;
}
