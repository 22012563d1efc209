import { standardLine } from '../matroid/isomorphism.js';
import type { Minor } from '../matroid/minor.js';

/** One Set holds at most 2^24 keys. */
const SHARDS = 64;

/** Remembers each isomorphism class that it has seen, at a bit for each character of its line. */
export class Repeats {
  private readonly shards = Array.from({ length: SHARDS }, () => new Set<string>());

  isNew(matroid: Minor): boolean {
    const line = standardLine(matroid);
    const bytes = Buffer.alloc(2 + Math.ceil(line.length / 8));
    let sum = 0;
    bytes[0] = matroid.size;
    bytes[1] = matroid.rank;
    for (let place = line.indexOf('0'); place >= 0; place = line.indexOf('0', place + 1)) {
      bytes[2 + (place >> 3)] |= 1 << (place & 7);
      sum += place;
    }
    const shard = this.shards[sum % SHARDS];
    const before = shard.size;
    return shard.add(bytes.toString('latin1')).size > before;
  }
}
