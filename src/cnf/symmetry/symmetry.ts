import { type Literal, negate, negative, positive, variableOf } from '../../sat/literal.js';
import { placeIn } from './detection/lists.js';

/** Above every literal, and small enough that two literals pack into one exact double. */
const PACKING = 2 ** 26;
/** Up to this many variables are searched by halving. A hash table is faster, but dear for each of many small symmetries. */
const SMALL_SUPPORT = 64;
const POOL_BYTES = 1 << 16;

/** A permutation of the literals that commutes with negation. It stores only the variables that it moves. */
export class Symmetry {
  /** A hash table of moved variables, each followed by its image. Filled on first use. */
  private slots: Int32Array | undefined;

  private constructor(
    /** The moved variables, ascending. */
    readonly support: Int32Array,
    /** The image of each one's positive literal. */
    readonly images: Int32Array,
  ) {}

  /** Maps each source to its target. The sources must name each moved variable once. */
  static mapping(sources: ArrayLike<Literal>, targets: ArrayLike<Literal>): Symmetry {
    const pairs = new Float64Array(sources.length);
    for (let i = 0; i < pairs.length; i++)
      pairs[i] = variableOf(sources[i]) * PACKING + (targets[i] ^ (sources[i] & 1));
    pairs.sort();
    const [support, images] = [allocate(pairs.length), allocate(pairs.length)];
    for (let i = 0; i < pairs.length; i++) {
      support[i] = pairs[i] / PACKING;
      images[i] = pairs[i] - support[i] * PACKING;
    }
    return new Symmetry(support, images);
  }

  /** Negates the first `size` of these variables, which must ascend. */
  static negating(variables: Int32Array, size = variables.length): Symmetry {
    const [support, images] = [allocate(size), allocate(size)];
    for (let i = 0; i < size; i++) {
      support[i] = variables[i];
      images[i] = negative(variables[i]);
    }
    return new Symmetry(support, images);
  }

  get size(): number {
    return this.support.length;
  }

  image(literal: Literal): Literal {
    if (this.support.length <= SMALL_SUPPORT) {
      const place = placeIn(this.support, variableOf(literal));
      return place < 0 ? literal : this.images[place] ^ (literal & 1);
    }
    const slots = this.slots ?? this.fillSlots();
    const slot = slotOf(slots, variableOf(literal));
    return slots[slot] === 0 ? literal : slots[slot + 1] ^ (literal & 1);
  }

  moves(literal: Literal): boolean {
    return this.image(literal) !== literal;
  }

  /** Turns the identity, as an array by literal, into this symmetry. */
  writeTo(table: Int32Array): void {
    const { support, images } = this;
    for (let i = 0; i < support.length; i++) {
      table[positive(support[i])] = images[i];
      table[negative(support[i])] = negate(images[i]);
    }
  }

  /** Undoes `writeTo`. */
  eraseFrom(table: Int32Array): void {
    const { support } = this;
    for (let i = 0; i < support.length; i++) {
      table[positive(support[i])] = positive(support[i]);
      table[negative(support[i])] = negative(support[i]);
    }
  }

  /** Whether it is its own inverse. */
  isSwap(): boolean {
    return this.images.every((image, i) => this.image(image) === positive(this.support[i]));
  }

  equals(other: Symmetry): boolean {
    const same = (variable: number, i: number): boolean =>
      variable === other.support[i] && this.images[i] === other.images[i];
    return this.size === other.size && this.support.every(same);
  }

  commutesWith(other: Symmetry): boolean {
    if (other.size < this.size) return other.commutesWith(this);
    return this.support.every((variable) => this.commutesAt(variable, other));
  }

  /** Two symmetries commute if they do at each variable that both move. */
  commutesAt(variable: number, other: Symmetry): boolean {
    return other.image(this.image(positive(variable))) === this.image(other.image(positive(variable)));
  }

  /** Its conjugate: the same cycles, with each literal renamed by the other symmetry. */
  renamedBy(other: Symmetry): Symmetry {
    const sources = this.support.map((variable) => other.image(positive(variable)));
    const targets = this.images.map((literal) => other.image(literal));
    return Symmetry.mapping(sources, targets);
  }

  /** One of each cycle and its negation. A cycle that reaches the negation of its start is listed whole. */
  cycles(): Literal[][] {
    const cycles: Literal[][] = [];
    const listed = new Set<number>();
    for (const variable of this.support) {
      if (listed.has(variable)) continue;
      const cycle = [positive(variable)];
      for (let next = this.image(cycle[0]); next !== cycle[0]; next = this.image(next)) cycle.push(next);
      for (const literal of cycle) listed.add(variableOf(literal));
      cycles.push(cycle);
    }
    return cycles;
  }

  private fillSlots(): Int32Array {
    const slots = new Int32Array(2 ** Math.ceil(Math.log2(4 * this.size + 2)));
    this.support.forEach((variable, i) => {
      const slot = slotOf(slots, variable);
      slots[slot] = variable;
      slots[slot + 1] = this.images[i];
    });
    this.slots = slots;
    return slots;
  }
}

let pool = new ArrayBuffer(0);
let poolUsed = 0;

/** A buffer of its own costs far more than a small symmetry's work, so they share larger ones. */
function allocate(length: number): Int32Array {
  const bytes = length * Int32Array.BYTES_PER_ELEMENT;
  if (bytes > POOL_BYTES / 8) return new Int32Array(length);
  if (poolUsed + bytes > pool.byteLength) [pool, poolUsed] = [new ArrayBuffer(POOL_BYTES), 0];
  poolUsed += bytes;
  return new Int32Array(pool, poolUsed - bytes, length);
}

/** The identity as an array by literal. */
export function identityOn(variables: number): Int32Array {
  const table = new Int32Array(2 * variables + 2);
  for (let literal = 0; literal < table.length; literal++) table[literal] = literal;
  return table;
}

/** The slot that holds the variable, or else the empty one where it belongs. */
function slotOf(slots: Int32Array, variable: number): number {
  const mask = slots.length - 2;
  let slot = (Math.imul(variable, 0x9e3779b1) >>> (Math.clz32(slots.length) + 1)) & mask;
  while (slots[slot] !== variable && slots[slot] !== 0) slot = (slot + 2) & mask;
  return slot;
}

/** For each moved variable, the indices of the symmetries that move it, ascending. */
export function indexByVariable(symmetries: readonly Symmetry[]): Map<number, number[]> {
  const index = new Map<number, number[]>();
  symmetries.forEach(({ support }, i) => {
    for (const variable of support) listAt(index, variable).push(i);
  });
  return index;
}

/** The list under a key, made if it is missing. */
export function listAt<Key, Item>(lists: Map<Key, Item[]>, key: Key): Item[] {
  const list = lists.get(key) ?? [];
  if (list.length === 0) lists.set(key, list);
  return list;
}
