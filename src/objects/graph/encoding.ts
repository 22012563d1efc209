import { flagOf } from '../../basics/options.js';
import type { ClauseSink } from '../../encode/clause-sink.js';
import { FormulaBuilder } from '../../encode/formula-builder.js';
import { fromDimacs } from '../../sat/literal.js';
import type { Encoding } from '../problem.js';
import { claimOf, type GraphSpec } from './claim.js';
import { Forbidden } from './constraints/forbidden.js';
import { patternsOf } from './constraints/pattern.js';
import { writtenConstraints } from './constraints/written.js';
import { GraphClass } from './graph-class.js';

/** Constraints of the form "there is no ...", for which no formula of reasonable size is known or written here. */
const LEFT_TO_SEARCH = [
  { name: 'planar', rule: 'kuratowski' },
  { name: 'minChromatic', rule: 'min-chromatic' },
  { name: 'non010Colorable', rule: '010' },
] as const;

export function createEncoding(spec: GraphSpec): Encoding {
  const claim = claimOf(spec);
  const graphs = new GraphClass(claim);
  const { edges, ownVariables } = graphs;
  const { kind, formula, ...parameters } = claim;
  const forbidden = graphs.impossible ? [] : patternsOf(claim).map((pattern) => new Forbidden(pattern, edges));
  const written = graphs.impossible ? [] : writtenConstraints(claim, edges);
  const leftOut = LEFT_TO_SEARCH.filter(({ name }) => claim[name]);

  /** Returns the number of variables. */
  function addWritten(sink: ClauseSink): number {
    const builder = new FormulaBuilder(graphs.variables, (clause) =>
      sink.addClause(clause.map(fromDimacs), 'encoding'),
    );
    for (const constraint of written) constraint.write(builder);
    return builder.variables;
  }

  let variables: number | undefined;
  return {
    // Counting them makes the clauses, which must wait until `clauseBound` has been accepted.
    get variables() {
      variables ??= addWritten({ addClause() {} });
      return variables;
    },
    clauseBound: [
      3 + 4 * (ownVariables - edges.count) + (formula?.literals.filter((literal) => literal === 0).length ?? 0),
      ...forbidden.map(({ copies }) => copies),
      ...written.map(({ clauseBound }) => clauseBound),
    ].reduce((sum, clauses) => sum + clauses),
    needsSearch: leftOut.map(({ name }) => flagOf(name)),
    *comments() {
      yield `The models are the labelled ${kind} with ${JSON.stringify(parameters)}.`;
      for (let variable = 1; variable <= edges.count; variable++) {
        yield `${variable}: ${edges.tails[variable]} ${claim.directed ? '->' : '--'} ${edges.heads[variable]}`;
      }
      const counterStart = edges.count + (graphs.triangles?.count ?? 0);
      if (counterStart > edges.count)
        yield `${edges.count + 1} to ${counterStart}: triangles, in colexicographic order`;
      if (ownVariables > counterStart) yield `${counterStart + 1} to ${ownVariables}: a counter of the edges`;
      if (graphs.variables > ownVariables) {
        yield `${ownVariables + 1} to ${graphs.variables}: the given formula's variables from ${edges.count + 1} on`;
      }
      yield `Variables above ${graphs.variables} are auxiliary: one graph can have several models.`;
    },
    addClauses(sink) {
      graphs.addClauses(sink);
      for (const each of forbidden) each.addClauses(sink);
      addWritten(sink);
    },
    implies: (rule) => rule !== 'lex' && !leftOut.some((constraint) => constraint.rule === rule),
  };
}
