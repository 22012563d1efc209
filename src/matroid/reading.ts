import { shown } from '../basics/checks.js';
import { binomial } from '../basics/combinatorics.js';
import { InputError, quoted, requireInteger } from '../formats/input-error.js';
import { looksLikeRevlex, MOST_REVLEX_ELEMENTS, parseSizedLine, type SizedLine } from '../formats/revlex.js';
import { BasisTable } from './basis-table.js';
import { checkedMatroid } from './exchange.js';
import type { Minor } from './minor.js';
import { knownNames, named } from './names.js';

/** A user's matroid: a name, `N,R,LINE`, or an object with those three. */
export function readMatroid(given: unknown): Minor {
  if (typeof given !== 'string') {
    if (typeof (given as SizedLine | undefined)?.revlex === 'string') return fromLine(given as SizedLine);
    throw new InputError(`expected a matroid, its name or "N,R,LINE", not ${shown(given)}`);
  }
  const line = parseSizedLine(given);
  if (line !== undefined) return fromLine(line);
  if (looksLikeRevlex(given)) throw new InputError('a bare line does not tell its size: write N,R,LINE');
  const matroid = named(given);
  if (matroid !== undefined) return matroid;
  throw new InputError(
    `there is no matroid ${quoted(given)}: give N,R,LINE or a name, with * for the dual: ${knownNames().join(' ')}`,
  );
}

export function fromLine({ elements, rank, revlex }: SizedLine): Minor {
  requireInteger('the number of elements', elements, 0, MOST_REVLEX_ELEMENTS);
  requireInteger('the rank', rank, 0, elements);
  const length = binomial(elements, rank);
  if (revlex.length !== length) {
    throw new InputError(
      `a line of rank ${rank} on ${elements} elements has ${length} characters, not ${revlex.length}`,
    );
  }
  if (!looksLikeRevlex(revlex)) throw new InputError('a line has no characters but * and 0');
  return checkedMatroid(new BasisTable(elements, rank).load(revlex));
}
