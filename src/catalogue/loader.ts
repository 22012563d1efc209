import type { SizedLine } from '../formats/revlex.js';
import type { BasisTable } from '../matroid/basis-table.js';
import { checkedMatroid } from '../matroid/exchange.js';
import type { Minor } from '../matroid/minor.js';
import { fromLine } from '../matroid/reading.js';

/** Puts one line after another into one table. Neighbours in a catalogue differ in few places, and only those cost. */
export class LineLoader {
  private table: BasisTable | undefined;
  /** The line in the table, and room for the next. They are compared four characters at a time. */
  private held = new Int32Array(0);
  private next = new Int32Array(0);
  private nextBytes = Buffer.alloc(0);

  /** The line must have only `*` and `0`. The matroid holds until the next call. */
  load(line: SizedLine): Minor {
    const { table } = this;
    const { elements, rank, revlex } = line;
    if (table?.elements !== elements || table.rank !== rank || table.sets.length !== revlex.length) {
      return this.loadFirst(line);
    }
    const { held, next } = this;
    this.nextBytes.write(revlex, 'latin1');
    for (let word = 0; word < next.length; word++) {
      if (next[word] === held[word]) continue;
      for (let place = 4 * word; place < 4 * word + 4 && place < revlex.length; place++) {
        table.set(place, revlex[place] === '*');
      }
      held[word] = next[word];
    }
    return checkedMatroid(table);
  }

  private loadFirst(line: SizedLine): Minor {
    const matroid = fromLine(line);
    this.table = matroid.table;
    this.next = new Int32Array(Math.ceil(line.revlex.length / 4));
    this.nextBytes = Buffer.from(this.next.buffer);
    this.nextBytes.write(line.revlex, 'latin1');
    this.held = this.next.slice();
    return matroid;
  }
}
