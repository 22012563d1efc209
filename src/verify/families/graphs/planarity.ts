import { everyone, has, least, members, neighbours, type Rows, setOf } from './search.js';

/** Whether the graph, without its isolated vertices, is a subdivision of K5 or K3,3. */
export function isKuratowski(given: Rows): boolean {
  const rows = [...given];
  for (let vertex = 0; vertex < rows.length; vertex++) {
    const ends = members(rows[vertex]);
    if (ends.length !== 2) continue;
    if (has(rows[ends[0]], ends[1])) return false;
    rows[ends[0]] ^= setOf([vertex, ends[1]]);
    rows[ends[1]] ^= setOf([vertex, ends[0]]);
    rows[vertex] = 0;
  }
  const all = neighbours(rows, everyone(rows));
  const corners = members(all);
  if (corners.length === 5) return corners.every((corner) => rows[corner] === (all ^ (1 << corner)));
  const side = rows[corners[0]];
  return (
    corners.length === 6 &&
    members(side).length === 3 &&
    corners.every((corner) => rows[corner] === (has(side, corner) ? all ^ side : side))
  );
}

/** A piece of the graph that is not drawn yet: one edge, or a component of the undrawn vertices with its edges. */
interface Fragment {
  readonly inner: number;
  /** Its drawn vertices. */
  readonly contacts: number;
}

/**
 * The algorithm of Demoucron, Malgrange and Pertuiset. It draws path after path into a face that holds all contacts of
 * the path's fragment, and takes first a fragment with no choice. A fragment with one contact or none shares no cycle
 * with the rest, and is tested by itself.
 */
export function isPlanar(given: Rows): boolean {
  const undrawn = [...given];
  const start = undrawn.findIndex((row) => row !== 0);
  if (start < 0) return true;
  // One edge is a closed walk with a single face. The first path makes it a cycle.
  const faces = [[start, least(undrawn[start])]];
  let drawn = erase(undrawn, faces[0]);
  for (;;) {
    const faceSets = faces.map(setOf);
    let chosen: { fragment: Fragment; homes: number[] } | undefined;
    for (const fragment of fragmentsOf(undrawn, drawn)) {
      const { inner, contacts } = fragment;
      if ((contacts & (contacts - 1)) === 0) {
        const piece = undrawn.map((row, v) => (has(inner, v) ? row : row & inner));
        if (!isPlanar(piece)) return false;
        for (let v = 0; v < piece.length; v++) undrawn[v] ^= piece[v];
        continue;
      }
      const homes = faceSets.flatMap((set, face) => ((contacts & ~set) === 0 ? [face] : []));
      if (homes.length === 0) return false;
      if (chosen === undefined || homes.length === 1) chosen = { fragment, homes };
      if (homes.length === 1) break;
    }
    if (chosen === undefined) return true;
    const path = pathThrough(undrawn, chosen.fragment);
    drawn |= erase(undrawn, path);
    faces.splice(chosen.homes[0], 1, ...splitFace(faces[chosen.homes[0]], path));
  }
}

/** Removes the edges of a path, and returns its vertices. */
function erase(rows: number[], path: readonly number[]): number {
  for (let i = 1; i < path.length; i++) {
    rows[path[i]] ^= 1 << path[i - 1];
    rows[path[i - 1]] ^= 1 << path[i];
  }
  return setOf(path);
}

function fragmentsOf(rows: Rows, drawn: number): Fragment[] {
  const fragments: Fragment[] = [];
  for (const a of members(drawn)) {
    for (const b of members(rows[a] & drawn & (-2 << a))) fragments.push({ inner: 0, contacts: setOf([a, b]) });
  }
  for (let rest = neighbours(rows, everyone(rows)) & ~drawn; rest !== 0; ) {
    let inner = 0;
    for (let next = rest & -rest; next !== 0; next = neighbours(rows, next) & rest & ~inner) inner |= next;
    fragments.push({ inner, contacts: neighbours(rows, inner) & drawn });
    rest &= ~inner;
  }
  return fragments;
}

/** A path within the fragment between its first two contacts. */
function pathThrough(rows: Rows, { inner, contacts }: Fragment): number[] {
  const [first, last] = members(contacts);
  if (inner === 0) return [first, last];
  const paths = [[first]];
  let unseen = inner;
  for (let at = 0; ; at++) {
    const end = paths[at][paths[at].length - 1];
    if (at > 0 && has(rows[end], last)) return [...paths[at], last];
    for (const next of members(rows[end] & unseen)) paths.push([...paths[at], next]);
    unseen &= ~rows[end];
  }
}

function splitFace(face: readonly number[], path: readonly number[]): number[][] {
  const start = face.indexOf(path[0]);
  const turned = [...face.slice(start), ...face.slice(0, start)];
  const end = turned.indexOf(path[path.length - 1]);
  return [
    [...turned.slice(1, end), ...path.toReversed()],
    [...turned.slice(end + 1), ...path],
  ];
}
