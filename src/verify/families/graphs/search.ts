// Plain searches on small graphs. A set of vertices is a 32-bit mask, and a graph has the set of neighbours of each vertex.

export type Rows = readonly number[];

export function has(set: number, vertex: number): boolean {
  return (set & (1 << vertex)) !== 0;
}

export function members(set: number): number[] {
  const list: number[] = [];
  for (let rest = set; rest !== 0; rest &= rest - 1) list.push(least(rest));
  return list;
}

export function least(set: number): number {
  return 31 - Math.clz32(set & -set);
}

export function setOf(vertices: readonly number[]): number {
  return vertices.reduce((set, vertex) => set | (1 << vertex), 0);
}

export function everyone(rows: Rows): number {
  return (2 ** rows.length - 1) | 0;
}

export function neighbours(rows: Rows, set: number): number {
  return members(set).reduce((found, vertex) => found | rows[vertex], 0);
}

export function bothWays(rows: Rows): Rows {
  const joined = [...rows];
  for (const [from, row] of rows.entries()) for (const to of members(row)) joined[to] |= 1 << from;
  return joined;
}

/** Whether `size` of the candidates are pairwise adjacent. */
export function hasClique(rows: Rows, size: number, candidates = everyone(rows)): boolean {
  if (size === 0) return true;
  const list = members(candidates);
  return (
    list.length >= size && list.some((first) => hasClique(rows, size - 1, candidates & rows[first] & (-2 << first)))
  );
}

/** A cycle of exactly this length, which is at least 3. Each is followed from its least vertex. */
export function hasCycle(rows: Rows, length: number): boolean {
  const closes = (start: number, end: number, free: number, size: number): boolean =>
    size === length
      ? has(rows[end], start)
      : members(rows[end] & free).some((next) => closes(start, next, free & ~(1 << next), size + 1));
  return length <= rows.length && rows.some((_, start) => closes(start, start, -2 << start, 1));
}

/** Whether the pattern's edges can all be put on `edges` and, if `nonEdges` is given, its other pairs on those. */
export function hasCopy(pattern: Rows, edges: Rows, nonEdges?: Rows): boolean {
  if (pattern.length > edges.length) return false;
  // Each vertex comes as soon after a neighbour as it can, so that wrong choices fail early.
  const joined = bothWays(pattern);
  const order: number[] = [];
  while (order.length < pattern.length) {
    const rest = everyone(pattern) & ~setOf(order);
    order.push(least(rest & neighbours(joined, setOf(order)) || rest & neighbours(joined, rest) || rest));
  }
  const fits = (from: number, to: number, fromImage: number, toImage: number): boolean =>
    has(pattern[from], to)
      ? has(edges[fromImage], toImage)
      : nonEdges === undefined || has(nonEdges[fromImage], toImage);
  const extend = (images: readonly number[]): boolean => {
    if (images.length === order.length) return true;
    const vertex = order[images.length];
    return members(everyone(edges) & ~setOf(images)).some(
      (image) =>
        images.every((other, i) => fits(order[i], vertex, other, image) && fits(vertex, order[i], image, other)) &&
        extend([...images, image]),
    );
  };
  return extend([]);
}

export function isColourable(rows: Rows, colours: number): boolean {
  const extend = (classes: readonly number[], rest: number): boolean => {
    if (rest === 0) return true;
    const freeFor = (vertex: number): number => classes.filter((set) => (set & rows[vertex]) === 0).length;
    const vertex = members(rest).reduce((best, other) => (freeFor(other) < freeFor(best) ? other : best));
    const bit = 1 << vertex;
    return (
      classes.some((set, i) => (set & rows[vertex]) === 0 && extend(classes.with(i, set | bit), rest ^ bit)) ||
      (classes.length < colours && extend([...classes, bit], rest ^ bit))
    );
  };
  return extend([], everyone(rows));
}

/** Whether deleting at most `most` vertices can leave two that no path joins. */
export function hasSeparator(rows: Rows, most: number): boolean {
  // Each neighbour of the side is deleted, or else joins it.
  const grows = (side: number, deleted: number, left: number): boolean => {
    const next = neighbours(rows, side) & ~side & ~deleted;
    if ((side | deleted | next) === everyone(rows)) return false;
    if (next === 0) return true;
    if (left === 0) return grows(side | next, deleted, 0);
    return grows(side, deleted | (next & -next), left - 1) || grows(side | (next & -next), deleted, left);
  };
  return rows.some((_, start) => start <= most && grows(1 << start, 0, most));
}

function triangles(rows: Rows): number[] {
  return rows.flatMap((row, a) =>
    members(row & (-2 << a)).flatMap((b) => members(row & rows[b] & (-2 << b)).map((c) => setOf([a, b, c]))),
  );
}

/** Whether an independent set meets every triangle. */
export function is010Colourable(rows: Rows): boolean {
  const all = triangles(rows);
  const extend = (ones: number): boolean => {
    const missed = all.find((triangle) => (triangle & ones) === 0);
    return missed === undefined || members(missed).some((v) => (rows[v] & ones) === 0 && extend(ones | (1 << v)));
  };
  return extend(0);
}
