import { variableOf } from '../../../sat/literal.js';
import type { Clauses } from './clause-table.js';
import type { Lists } from './lists.js';

/** Where each literal occurs. */
export interface Occurrences {
  /** By literal: the other literals of its binary clauses. */
  readonly partners: Lists;
  /** By literal: its other clauses. */
  readonly holders: Lists;
}

/** If `wanted` names some variables, the lists of all others stay empty. */
export function occurrencesIn(clauses: Clauses, wanted?: Int32Array): Occurrences {
  const isWanted = new Uint8Array(clauses.variables + 1).fill(wanted === undefined ? 1 : 0);
  for (const variable of wanted ?? []) isWanted[variable] = 1;
  const partnerEnds = countPartners(clauses);
  const holderEnds = new Int32Array(partnerEnds.length);
  for (let literal = 2; literal < partnerEnds.length; literal++) {
    const isListed = literal < clauses.frequencies.length && isWanted[variableOf(literal)] === 1;
    holderEnds[literal] =
      holderEnds[literal - 1] + (isListed ? clauses.frequencies[literal] - partnerEnds[literal] : 0);
    partnerEnds[literal] = partnerEnds[literal - 1] + (isListed ? partnerEnds[literal] : 0);
  }
  const emptyLists = (ends: Int32Array): Lists => ({ starts: ends, items: new Int32Array(ends[ends.length - 1]) });
  const occurrences = { partners: emptyLists(partnerEnds), holders: emptyLists(holderEnds) };
  fillBackwards(occurrences, clauses, isWanted);
  return occurrences;
}

/** By literal: the number of its binary clauses. A 0 follows the last. */
export function countPartners({ starts, literals, count, frequencies }: Clauses): Int32Array {
  const counts = new Int32Array(frequencies.length + 1);
  for (let clause = 0; clause < count; clause++) {
    const start = starts[clause];
    if (starts[clause + 1] - start !== 2) continue;
    counts[literals[start]]++;
    counts[literals[start + 1]]++;
  }
  return counts;
}

/** Each list's entry in `starts` is its end before, and its start after. */
function fillBackwards({ partners, holders }: Occurrences, clauses: Clauses, isWanted: Uint8Array): void {
  const { starts, literals } = clauses;
  for (let clause = clauses.count - 1; clause >= 0; clause--) {
    const start = starts[clause];
    const end = starts[clause + 1];
    for (let i = start; i < end; i++) {
      const literal = literals[i];
      if (isWanted[variableOf(literal)] === 0) continue;
      if (end - start === 2) partners.items[--partners.starts[literal]] = literals[start + end - 1 - i];
      else holders.items[--holders.starts[literal]] = clause;
    }
  }
}
