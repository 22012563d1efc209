import type { ClauseSink } from '../encode/clause-sink.js';
import { InputError } from '../formats/input-error.js';
import type { Case, Encoding, Problem } from '../objects/problem.js';
import { IntVector } from '../sat/int-vector.js';
import { type Literal, NO_LITERAL, negative, positive } from '../sat/literal.js';
import { createEnumerator } from './cube-solver.js';
import type { Host } from './host.js';
import { loadEncoding, loadProblem, type Spec } from './registry.js';

/** About 1 GB of DIMACS, and more than most solvers can load. */
const MOST_CLAUSES = 40_000_000;
/** Rules for the search's own bookkeeping: they are no constraints on the objects. */
const LISTED = 'solution';

/** The problem as one formula. With symmetry, a search runs first, and the clauses that it needed are added. */
export async function encode(spec: Spec, withSymmetry: boolean, host: Host): Promise<Encoding> {
  const encoding = await loadEncoding(spec, host);
  const [leftOut] = encoding.needsSearch ?? [];
  if (leftOut !== undefined && !withSymmetry) {
    throw new InputError(
      `${leftOut} has no small formula; --with-symmetry writes the clauses that a search needs for it`,
    );
  }
  if (encoding.clauseBound > MOST_CLAUSES) {
    const [size, limit] = [encoding.clauseBound, MOST_CLAUSES].map((count) =>
      Math.round(count).toLocaleString('en-US'),
    );
    throw new InputError(`the formula would have up to ${size} clauses, and the limit is ${limit}`);
  }
  return withSymmetry ? withSearchClauses(encoding, await loadProblem(spec, host)) : encoding;
}

/** The clauses of one case say nothing about another, so where there are several, each has a selector variable. */
function withSearchClauses(encoding: Encoding, problem: Problem): Encoding {
  const cases = problem.cases;
  const selectors = cases.length > 1 ? cases.map((_, index) => encoding.variables + 1 + index) : [];
  const found = cases.map((each) => clausesUsedIn(problem, each, encoding));
  return {
    ...encoding,
    variables: encoding.variables + selectors.length,
    *comments() {
      yield* encoding.comments();
      yield 'Symmetry-breaking clauses from a search follow the others. Each class of models keeps a member.';
      for (const [index, selector] of selectors.entries()) yield `${selector}: the case is ${cases[index].name}`;
    },
    addClauses(sink: ClauseSink) {
      encoding.addClauses(sink);
      if (selectors.length > 0) sink.addClause(selectors.map(positive), 'cases');
      found.forEach((literals, index) => {
        let clause: Literal[] = [];
        for (const literal of literals) {
          if (literal !== NO_LITERAL) {
            clause.push(literal);
            continue;
          }
          if (selectors.length > 0) clause.push(negative(selectors[index]));
          sink.addClause(clause, 'search');
          clause = [];
        }
      });
    },
  };
}

/** The premises of a whole search that the encoding lacks, each ended by NO_LITERAL. */
function clausesUsedIn(problem: Problem, problemCase: Case, encoding: Encoding): Int32Array {
  const used = new IntVector();
  const listener = { model: () => LISTED, handOn: () => LISTED };
  const { enumerator } = createEnumerator(problem, problemCase, listener, {
    premise(literals, start, size, rule) {
      if (rule === LISTED || encoding.implies(rule.split(' ', 1)[0])) return;
      for (let i = start; i < start + size; i++) used.push(literals[i]);
      used.push(NO_LITERAL);
    },
    lemma() {},
    deletion() {},
  });
  enumerator.start(new Int32Array(0));
  while (enumerator.advance());
  return used.view();
}
