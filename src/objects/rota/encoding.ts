import { binomial } from '../../basics/combinatorics.js';
import type { ClauseSink } from '../../encode/clause-sink.js';
import { SetVariables } from '../../matroid/subsets.js';
import { negative, positive } from '../../sat/literal.js';
import {
  addExchangeAxioms,
  addLocalAxioms,
  defineSmallSets,
  exchangeAxiomCount,
  localAxiomCount,
} from '../matroid/axioms/clauses.js';
import type { Encoding } from '../problem.js';
import { Grid } from './grid.js';
import { addRowsAndGirth } from './premises.js';
import { claimOf, type RotaSpec } from './spec.js';

/** The rules of the search that hold in every counterexample, whatever its case and labelling. */
const IMPLIED_RULES = ['empty', 'hereditary', 'augment', 'span', 'exchange', 'row', 'girth'];

/** The formula has a model if and only if there is a counterexample. */
export function createEncoding(spec: RotaSpec): Encoding {
  const claim = claimOf(spec);
  const { rank, columns, girth, rainbow } = claim;
  const axioms = spec.encoding ?? 'local';
  const grid = new Grid(rank, columns);
  const { elements, emptySet: variables } = grid;
  const tooMany = rainbow === undefined ? columns : rainbow + 1;
  const axiomCount =
    axioms === 'local' ? localAxiomCount(elements, rank) : exchangeAxiomCount(elements, rank) + variables * (rank + 1);
  return {
    variables,
    clauseBound: axiomCount + rank + columns + variables + packingCount(grid, tooMany),
    *comments() {
      yield `The models are the labelled matroids of rank ${rank} and girth at least ${girth}, by the ${axioms} axioms,`;
      yield `in which ${rank} rows of ${columns} elements are independent and no ${tooMany} rainbow bases are disjoint.`;
      yield `Element e is in row floor(e / ${columns}) and column e mod ${columns}.`;
      if (rainbow) yield `The first ${rainbow} columns are bases.`;
      for (let set = 1; set <= variables; set++) {
        yield `${set}: {${grid.elementsOf(set).join(',')}} is ${set < grid.firstSmall ? 'a basis' : 'independent'}`;
      }
    },
    addClauses(sink) {
      if (axioms === 'local') {
        addLocalAxioms(sink, new SetVariables(elements, rank));
      } else {
        addExchangeAxioms(sink, new SetVariables(elements, rank));
        defineSmallSets(sink, grid);
      }
      addRowsAndGirth(sink, grid, girth);
      for (let column = 0; column < (rainbow ?? 0); column++) {
        sink.addClause([positive(grid.setOf(grid.column(column)))], 'column');
      }
      forbidPackings(sink, grid, tooMany);
    },
    implies: (rule) => IMPLIED_RULES.includes(rule),
  };
}

function packingCount({ rank, columns }: Grid, size: number): number {
  let arrangements = 1;
  for (let i = 0; i < size; i++) arrangements *= columns - i;
  return binomial(columns, size) * arrangements ** (rank - 1);
}

/** One clause for each choice of `size` disjoint rainbow sets. */
function forbidPackings(sink: ClauseSink, grid: Grid, size: number): void {
  const extend = (chosen: number[], candidates: number[]): void => {
    if (chosen.length === size) {
      sink.addClause(chosen.map(negative), 'packing');
      return;
    }
    candidates.forEach((set, i) => {
      const members = grid.elementsOf(set);
      const avoids = (other: number): boolean => members.every((member) => grid.minus(other, member) === other);
      extend([...chosen, set], candidates.slice(i + 1).filter(avoids));
    });
  };
  extend([], Array.from(grid.rainbowSets()));
}
