import { identity, type Mapping } from './mapping.js';

/** By point: the least point of its orbit. */
export function leadersOf(points: number, generators: readonly Mapping[]): Uint16Array {
  const leaders = identity(points);
  const queue = new Uint16Array(points);
  for (let leader = 0; leader < points; leader++) {
    if (leaders[leader] !== leader) continue;
    queue[0] = leader;
    for (let place = 0, size = 1; place < size; place++) {
      const point = queue[place];
      for (let index = 0; index < generators.length; index++) {
        const image = generators[index][point];
        if (leaders[image] === leader) continue;
        leaders[image] = leader;
        queue[size++] = image;
      }
    }
  }
  return leaders;
}

/** The points with each value of `keyOf`, in the order given. */
export function classesOf(points: Iterable<number>, keyOf: (point: number) => number): Uint16Array[] {
  const classes = new Map<number, number[]>();
  for (const point of points) {
    const key = keyOf(point);
    const members = classes.get(key);
    if (members === undefined) classes.set(key, [point]);
    else members.push(point);
  }
  return Array.from(classes.values(), (members) => new Uint16Array(members));
}

/** The orbits of a group to which generators are being added: a union-find structure that can list each set. */
export class Orbits {
  private readonly parents: Int32Array;
  private readonly sizes: Int32Array;
  /** Links each orbit into a ring. */
  private readonly next: Int32Array;

  constructor(points: number) {
    this.parents = new Int32Array(points).map((_, point) => point);
    this.next = this.parents.slice();
    this.sizes = new Int32Array(points).fill(1);
  }

  representative(point: number): number {
    const parents = this.parents;
    let root = point;
    while (parents[root] !== root) {
      parents[root] = parents[parents[root]];
      root = parents[root];
    }
    return root;
  }

  sizeOf(point: number): number {
    return this.sizes[this.representative(point)];
  }

  join(point: number, image: number): void {
    const { sizes, next } = this;
    let root = this.representative(point);
    let other = this.representative(image);
    if (root === other) return;
    if (sizes[root] < sizes[other]) [root, other] = [other, root];
    this.parents[other] = root;
    sizes[root] += sizes[other];
    [next[root], next[other]] = [next[other], next[root]];
  }

  /** Up to `limit` other points of this one's orbit. */
  companions(point: number, limit: number): number[] {
    const found: number[] = [];
    for (let other = this.next[point]; other !== point && found.length < limit; other = this.next[other]) {
      found.push(other);
    }
    return found;
  }
}
