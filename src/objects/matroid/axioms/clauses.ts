import { elementsOf } from '../../../basics/bit-sets.js';
import { binomial } from '../../../basics/combinatorics.js';
import type { ClauseSink } from '../../../encode/clause-sink.js';
import type { SetVariables } from '../../../matroid/subsets.js';
import { type Literal, negative, positive } from '../../../sat/literal.js';
import type { SetTable } from './set-table.js';

export function localAxiomCount(elements: number, rank: number): number {
  let count = 1;
  for (let size = 0; size < rank; size++) {
    const outside = elements - size;
    const augmentations = size < rank - 1 ? outside * binomial(outside - 1, 2) : 0;
    count += binomial(elements, size) * (1 + outside + augmentations);
  }
  return count;
}

/**
 * The independent sets of a matroid of rank r. Augmentation is needed only between sets that differ in three elements,
 * so no clause but `span` has more than four literals.
 */
export function addLocalAxioms(sink: ClauseSink, variables: SetVariables): void {
  const { elements, rank } = variables;
  const independent = (set: number): Literal => positive(variables.variableOf(set));
  const dependent = (set: number): Literal => negative(variables.variableOf(set));
  sink.addClause([independent(0)], 'empty');
  for (let size = 0; size < rank; size++) {
    for (const set of variables.ofSize(size)) {
      const larger = elementsOf(((1 << elements) - 1) & ~set).map((element) => set | (1 << element));
      sink.addClause([dependent(set), ...larger.map(independent)], 'span');
      for (const superset of larger) sink.addClause([dependent(superset), independent(set)], 'hereditary');
      if (size === rank - 1) continue;
      larger.forEach((withB, i) => {
        for (const withC of larger.slice(i + 1)) {
          for (const withA of larger) {
            if (withA === withB || withA === withC) continue;
            sink.addClause(
              [dependent(withA), dependent(withB | withC), independent(withA | withB), independent(withA | withC)],
              'augment',
            );
          }
        }
      });
    }
  }
}

export function exchangeAxiomCount(elements: number, rank: number): number {
  let count = 0;
  for (let apart = 2; apart <= rank; apart++) count += apart * binomial(rank, apart) * binomial(elements - rank, apart);
  return 1 + binomial(elements, rank) * count;
}

/** The bases of a matroid: there is one, and any two allow an exchange. It uses the variables of the r-sets alone. */
export function addExchangeAxioms(sink: ClauseSink, variables: SetVariables): void {
  const sets = variables.ofSize(variables.rank);
  const basis = (set: number): Literal => positive(variables.variableOf(set));
  sink.addClause(Array.from(sets, basis), 'in-basis');
  sets.forEach((first, i) => {
    sets.forEach((second, j) => {
      const entering = elementsOf(second & ~first);
      // With one element apart, the exchange gives the second basis itself.
      if (entering.length < 2) return;
      for (const leaving of elementsOf(first & ~second)) {
        const exchanged = entering.map((element) => basis((first ^ (1 << leaving)) | (1 << element)));
        sink.addClause([negative(i + 1), negative(j + 1), ...exchanged], 'basis-exchange');
      }
    });
  });
}

/** Each small independent set lies in a larger one. */
export function addSpanClauses(sink: ClauseSink, table: SetTable): void {
  for (let set = table.firstSmall; set <= table.emptySet; set++) {
    const clause = [negative(set)];
    for (let element = 0; element < table.elements; element++) {
      if (table.minus(set, element) === set) clause.push(positive(table.plus(set, element)));
    }
    sink.addClause(clause, 'span');
  }
}

/** The independent sets are the subsets of the bases. */
export function defineSmallSets(sink: ClauseSink, table: SetTable): void {
  addSpanClauses(sink, table);
  for (let set = 1; set < table.emptySet; set++) {
    for (const member of table.elementsOf(set)) {
      sink.addClause([negative(set), positive(table.minus(set, member))], 'hereditary');
    }
  }
}
