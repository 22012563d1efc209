import { select, sizeOf } from '../../../basics/bit-sets.js';
import type { ClauseSink } from '../../../encode/clause-sink.js';
import { subsetsOfSize } from '../../../matroid/subsets.js';
import { negate, negative, variableOf, withoutRepeats } from '../../../sat/literal.js';
import type { MatroidFormula } from '../formula.js';
import type { MatroidSpec } from '../spec.js';
import { Comparison } from './comparison.js';

/** The greatest labelling along this order has the least line. */
export function nonBases(objectVariables: number): Int32Array {
  return Int32Array.from({ length: objectVariables }, (_, place) => negative(place + 1));
}

/** The user's order comes first, and the least line breaks its ties. */
export function comparisonOf(spec: MatroidSpec, formula: MatroidFormula): Comparison {
  const indexed = (spec.order?.indexed ?? []).map((family) => ({
    ...family,
    variables: family.variables.map((variable) => variableOf(formula.literalOf(variable))),
  }));
  const chosen = (spec.order?.literals ?? []).map((signed) => formula.literalOf(signed));
  const order = withoutRepeats([...chosen, ...nonBases(formula.objectVariables)]);
  return new Comparison(order, formula.sets, [spec.partition ?? spec.elements].flat(), indexed);
}

/** The lex-leader clauses of two literals: a position is no less than its images that keep all earlier positions. */
export function addOrbitClauses(sink: ClauseSink, comparison: Comparison): void {
  const { cells, classes, order, splitCells, splitPositions } = comparison;
  const sources = Int32Array.from(cells);
  const witness = new Uint8Array(comparison.elements);
  const choose = (position: number, split: number): void => {
    if (splitPositions[split] !== position) {
      const image = comparison.imageAt(position, sources);
      comparison.fillWitness(witness, sources, split);
      if (image !== order[position]) sink.addClause([order[position], negate(image)], `lex ${witness.join(' ')}`);
      return;
    }
    const [inner, source] = [classes + 2 * split, sources[splitCells[split]]];
    for (const choice of subsetsOfSize(sizeOf(source), comparison.sizeOfSplit(split))) {
      sources[inner] = select(choice, source);
      sources[inner + 1] = source ^ sources[inner];
      choose(position, split + 1);
    }
  };
  for (const position of new Set(splitPositions.subarray(0, -1))) {
    sources.set(cells);
    choose(position, splitPositions.indexOf(position));
  }
}
