// HOLES + 1 pigeons do not fit into HOLES holes, one to a hole.
import { Formula, printIfRun, range } from './common.js';

/** @param {number} holes */
export function pigeonhole(holes, pigeons = holes + 1, capacity = 1) {
  const formula = new Formula();
  const sits = range(pigeons).map((pigeon) => range(holes).map((hole) => formula.variable(pigeon, hole)));
  for (const choices of sits) formula.add(choices);
  for (const hole of range(holes)) {
    const guests = sits.map((choices) => choices[hole]);
    formula.atMost(capacity, guests);
  }
  return formula;
}

printIfRun(import.meta.url, pigeonhole, { HOLES: [1, 250] });
