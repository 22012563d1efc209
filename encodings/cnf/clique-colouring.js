// A graph on VERTICES vertices has a clique of CLIQUE vertices, and a proper colouring with COLOURS colours.
// It is unsatisfiable where the clique is larger than the number of colours.
import { Formula, printIfRun, range, subsets } from './common.js';

/**
 * @param {number} vertices
 * @param {number} clique
 * @param {number} colours
 */
export function cliqueColouring(vertices, clique, colours) {
  const formula = new Formula();
  const isMember = range(clique).map((place) => range(vertices).map((v) => formula.variable('member', place, v)));
  const hasColour = range(vertices).map((v) => range(colours).map((colour) => formula.variable('colour', v, colour)));
  for (const choices of [...isMember, ...hasColour]) {
    formula.add(choices);
    formula.atMost(1, choices);
  }
  for (const v of range(vertices)) {
    const places = isMember.map((choices) => choices[v]);
    formula.atMost(1, places);
  }
  for (const [u, v] of subsets(range(vertices), 2)) {
    const edge = formula.variable('edge', u, v);
    for (const [first, second] of subsets(isMember, 2)) {
      formula.add([-first[u], -second[v], edge]);
      formula.add([-first[v], -second[u], edge]);
    }
    for (const colour of range(colours)) formula.add([-edge, -hasColour[u][colour], -hasColour[v][colour]]);
  }
  return formula;
}

printIfRun(import.meta.url, cliqueColouring, { VERTICES: [1, 500], CLIQUE: [1, 100], COLOURS: [1, 100] });
