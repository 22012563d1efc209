import { IntVector } from '../../../sat/int-vector.js';
import type { Prefix } from './prefix.js';

/**
 * A chain of accepted prefixes of one size, which differ only in the last block. Each has the non-bases of the one
 * before, and more. Its listings are that one's, followed by its own.
 */
export class Ancestors {
  /** A frame is a last block, the twins of each element, and where the listings of each length end. */
  private readonly frames = new IntVector();
  private readonly block: Int32Array;
  private readonly twins: Int32Array;
  private readonly stride: number;

  /** `listings` are those of this size, by length. */
  constructor(
    private readonly prefix: Prefix,
    private readonly size: number,
    private readonly listings: readonly IntVector[],
  ) {
    this.block = prefix.blocks[size - 1];
    this.twins = prefix.twins[size];
    this.stride = this.block.length + 2 * size;
  }

  get count(): number {
    return this.frames.size / this.stride;
  }

  clear(): void {
    this.frames.clear();
  }

  /** Appends the prefix at hand. */
  push(): void {
    const { frames, block, twins, listings, size } = this;
    frames.reserve(this.stride);
    const data = frames.data;
    let at = frames.size;
    for (let word = 0; word < block.length; word++) data[at++] = block[word];
    for (let element = 0; element < size; element++) data[at++] = twins[element];
    for (let length = 0; length < size; length++) data[at++] = listings[length].size;
    frames.size = at;
  }

  /**
   * Goes back to the nearest ancestor of the prefix at hand, and fills `added` with the non-bases that it lacks.
   * Returns false, and empties the chain, if there is none that will serve.
   */
  rewind(added: IntVector): boolean {
    const { frames, listings, size, stride } = this;
    const data = frames.data;
    let frame = frames.size - stride;
    while (frame >= 0 && !this.hasFewerNonBases(frame)) frame -= stride;
    if (frame < 0 || !this.keepsTwinsOf(frame)) {
      this.clear();
      return false;
    }
    frames.size = frame + stride;
    for (let length = 0; length < size; length++) listings[length].size = data[frames.size - size + length];
    this.listAdded(frame, added);
    return true;
  }

  /** Fills `added` with the non-bases that the first ancestor lacks. */
  listAddedToFirst(added: IntVector): void {
    this.listAdded(0, added);
  }

  private listAdded(frame: number, added: IntVector): void {
    const { block } = this;
    added.clear();
    for (let word = 0; word < block.length; word++) {
      this.prefix.ridges.listSets(this.size - 1, word, block[word] & ~this.frames.data[frame + word], added);
    }
  }

  private hasFewerNonBases(frame: number): boolean {
    const block = this.block;
    const data = this.frames.data;
    let lost = 0;
    let gained = 0;
    for (let word = 0; word < block.length; word++) {
      lost |= data[frame + word] & ~block[word];
      gained |= block[word] & ~data[frame + word];
    }
    return lost === 0 && gained !== 0;
  }

  /** A listing that was left out for the sake of two twins is needed once they are told apart. */
  private keepsTwinsOf(frame: number): boolean {
    const { twins, size } = this;
    const data = this.frames.data;
    const at = frame + this.block.length;
    let parted = 0;
    for (let element = 0; element < size; element++) parted |= data[at + element] & ~twins[element];
    return parted === 0;
  }
}
