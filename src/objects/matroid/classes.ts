import { elementsOf, sizeOf } from '../../basics/bit-sets.js';
import { binomial } from '../../basics/combinatorics.js';
import type { ClauseSink } from '../../encode/clause-sink.js';
import { type Literal, negative, positive } from '../../sat/literal.js';
import type { MatroidClaim } from './spec.js';
import { type SetVariables, subsetsOfSize } from './subsets.js';

export function classClauseBound({ elements, rank, girth, binary, sparsePaving }: MatroidClaim): number {
  const minors = binomial(elements, rank - 2) * binomial(elements - rank + 2, 4);
  const neighbours = binomial(elements, rank - 1) * binomial(elements - rank + 1, 2);
  const smallSets = binomial(elements, Math.min(girth - 1, rank));
  return smallSets + (elements + 2) ** 2 + (binary ? minors : 0) + (sparsePaving ? neighbours : 0);
}

/** All classes but connectivity, of which only the clauses against loops and coloops are few enough to add at once. */
export function addClasses(sink: ClauseSink, variables: SetVariables, claim: MatroidClaim): void {
  if (claim.girth > 1) addGirth(sink, variables, claim.girth);
  if (claim.cosimple) addCosimple(sink, variables);
  if (claim.sparsePaving) addSparsePaving(sink, variables);
  if (claim.binary) addBinary(sink, variables);
  if (!claim.connected || claim.elements < 2) return;
  for (let element = 0; element < claim.elements; element++) {
    addUnseparated(sink, variables, 1 << element, 0);
    addUnseparated(sink, variables, 1 << element, 1);
  }
}

/** A matroid is a direct sum along `side` just if all its bases meet that side in equally many elements. */
export function addUnseparated(sink: ClauseSink, variables: SetVariables, side: number, meeting: number): void {
  const clause = someBasis(variables, (set) => sizeOf(set & side) !== meeting);
  sink.addClause(clause, `connected ${meeting} ${elementsOf(side).join(' ')}`);
}

function someBasis(variables: SetVariables, suits: (set: number) => boolean): Literal[] {
  const clause: Literal[] = [];
  variables.ofSize(variables.rank).forEach((set, place) => {
    if (suits(set)) clause.push(positive(place + 1));
  });
  return clause;
}

function addGirth(sink: ClauseSink, variables: SetVariables, girth: number): void {
  const { elements, rank } = variables;
  if (girth > rank + 1 && elements > rank) sink.addClause([], 'girth');
  const size = Math.min(girth - 1, rank);
  for (const small of subsetsOfSize(elements, size)) {
    const hasVariable = size >= variables.leastSize;
    const within = (set: number): boolean => (set & small) === small;
    sink.addClause(hasVariable ? [positive(variables.variableOf(small))] : someBasis(variables, within), 'girth');
  }
}

/** The dual has no loop and no parallel pair: some basis avoids any one or two elements. */
function addCosimple(sink: ClauseSink, variables: SetVariables): void {
  for (let a = 0; a < variables.elements; a++) {
    for (let b = a; b < variables.elements; b++) {
      const avoiding = someBasis(variables, (set) => (set & ((1 << a) | (1 << b))) === 0);
      sink.addClause(avoiding, `cosimple ${a} ${b}`);
    }
  }
}

/** No two non-bases differ in one element alone. */
function addSparsePaving(sink: ClauseSink, variables: SetVariables): void {
  for (const stem of subsetsOfSize(variables.elements, variables.rank - 1)) {
    for (const pair of subsetsOutside(variables, stem, 2)) {
      const bases = elementsOf(pair).map((element) => positive(variables.variableOf(stem | (1 << element))));
      sink.addClause(bases, 'sparse-paving');
    }
  }
}

/** By Tutte's theorem: no minor is U(2,4), that is, no contraction to rank 2 has four points. */
function addBinary(sink: ClauseSink, variables: SetVariables): void {
  const pairsOfFour = subsetsOfSize(4, 2);
  for (const contracted of subsetsOfSize(variables.elements, variables.rank - 2)) {
    for (const four of subsetsOutside(variables, contracted, 4)) {
      const clause = pairsOfFour.map((pair) => negative(variables.variableOf(contracted | select(pair, four))));
      sink.addClause(clause, 'binary');
    }
  }
}

function subsetsOutside(variables: SetVariables, set: number, size: number): Int32Array {
  const outside = ((1 << variables.elements) - 1) & ~set;
  return subsetsOfSize(sizeOf(outside), size).map((choice) => select(choice, outside));
}

/** The elements of `set` whose places in it are in `choice`. */
function select(choice: number, set: number): number {
  let selected = 0;
  for (let rest = set, place = 1; rest !== 0; rest &= rest - 1, place <<= 1) {
    if ((choice & place) !== 0) selected |= rest & -rest;
  }
  return selected;
}
