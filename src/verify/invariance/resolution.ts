import { Budget, CLAUSE, type Clause, type Constraint, linkedParts, listAt, type Relabelling } from './constraints.js';

/** The literals of all resolvents. That is enough for the cycles of up to 5 edges on 22 vertices. */
const MOST_LITERALS = 12_000_000;
/** For each literal that is given. "At most one" of 500 inputs grows by under half as much. */
const MOST_GROWTH = 400;

/** Eliminates the free variables of each part where that stays small, as for "at most one" and short paths. */
export function withoutFreeVariables(constraints: readonly Constraint[], known: Relabelling): Constraint[] {
  const size = constraints.reduce((sum, { literals }) => sum + literals.length, 0);
  const budget = new Budget(Math.min(MOST_LITERALS, MOST_GROWTH * size));
  return linkedParts(constraints, known).flatMap((part) => {
    const clauses = part.every(({ kind }) => kind === CLAUSE) ? eliminated(part, known, budget) : undefined;
    return clauses?.map((literals) => ({ kind: CLAUSE, literals, origin: part[0].origin })) ?? part;
  });
}

/** Davis and Putnam's procedure. A clause waits with its least free variable. */
function eliminated(part: readonly Constraint[], known: Relabelling, budget: Budget): Clause[] | undefined {
  const waiting = new Map<number, Clause[]>();
  const put = (clause: Clause): void => {
    let least = 0;
    for (const literal of clause) {
      if (known[Math.abs(literal)] === 0 && (least === 0 || Math.abs(literal) < Math.abs(least))) least = literal;
    }
    listAt(waiting, least).push(clause);
  };
  for (const { literals } of part) put(literals);
  const variables = new Set(part.flatMap(({ literals }) => literals.map(Math.abs)));
  for (const variable of Int32Array.from(variables).sort()) {
    const [positive, negative] = [variable, -variable].map((literal) => distinct(waiting.get(literal) ?? []));
    if (!budget.spend(positive.length * negative.length)) return undefined;
    for (const first of positive) {
      for (const second of negative) {
        const resolvent = resolventOf(first, second, variable);
        if (resolvent === undefined) continue;
        if (!budget.spend(resolvent.length)) return undefined;
        put(resolvent);
      }
    }
    waiting.delete(variable);
    waiting.delete(-variable);
  }
  return waiting.get(0) ?? [];
}

function distinct(clauses: readonly Clause[]): Clause[] {
  return [...new Map(clauses.map((clause) => [Int32Array.from(clause).sort().join(), clause])).values()];
}

/** Undefined if it always holds. */
function resolventOf(first: Clause, second: Clause, variable: number): Clause | undefined {
  const resolvent = first.filter((literal) => literal !== variable);
  for (const literal of second) {
    if (literal === -variable || resolvent.includes(literal)) continue;
    if (resolvent.includes(-literal)) return undefined;
    resolvent.push(literal);
  }
  return resolvent;
}
