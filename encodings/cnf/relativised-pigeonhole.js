// HOLES + 1 pigeons fly to PLACES resting places and on to HOLES holes, and no two share a place or a hole.
// It is always unsatisfiable.
import { Formula, printIfRun, range, subsets } from './common.js';

/**
 * @param {number} holes
 * @param {number} places
 */
export function relativisedPigeonhole(holes, places) {
  const formula = new Formula();
  const rests = range(holes + 1).map((pigeon) =>
    range(places).map((place) => formula.variable('rests', pigeon, place)),
  );
  const isTaken = range(places).map((place) => formula.variable('taken', place));
  const leadsTo = range(places).map((place) => range(holes).map((hole) => formula.variable('leads', place, hole)));
  for (const choices of rests) formula.add(choices);
  for (const place of range(places)) {
    const guests = rests.map((choices) => choices[place]);
    formula.atMost(1, guests);
    for (const guest of guests) formula.add([-guest, isTaken[place]]);
    formula.add([-isTaken[place], ...leadsTo[place]]);
  }
  for (const [one, other] of subsets(range(places), 2)) {
    for (const hole of range(holes))
      formula.add([-isTaken[one], -isTaken[other], -leadsTo[one][hole], -leadsTo[other][hole]]);
  }
  return formula;
}

printIfRun(import.meta.url, relativisedPigeonhole, { HOLES: [1, 250], PLACES: [1, 500] });
