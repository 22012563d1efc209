// Tseitin's parity formula on a grid of SIDE by SIDE vertices: a set of edges has even degree at each vertex.
// It is satisfiable, and negating the edges of any cycle is a symmetry.
import { printIfRun, range } from './common.js';
import { tseitin } from './urquhart.js';

/** @param {number} side */
export function tseitinGrid(side) {
  const edges = range(side).flatMap((line) =>
    range(side - 1).flatMap((step) => [
      [line * side + step, line * side + step + 1],
      [step * side + line, (step + 1) * side + line],
    ]),
  );
  return tseitin(side * side, edges, []);
}

printIfRun(import.meta.url, tseitinGrid, { SIDE: [1, 500] });
