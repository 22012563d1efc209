import { CLAUSE, type Constraint, linkedParts, occurrencesIn, type Relabelling } from './constraints.js';
import { areInterchangeable } from './renaming.js';

type Row = readonly number[];
type Occurrences = ReadonlyMap<number, readonly Constraint[]>;

/** Clauses on variables of their own, which have a model where `lower` is lexicographically at most `upper`. */
interface Comparison {
  readonly lower: Row;
  readonly upper: Row;
  readonly own: Row;
  readonly clauses: readonly Constraint[];
}

/** Drops the clauses by which a part sorts rows of its free variables, where the rest lets it permute them. */
export function withoutSorting(constraints: readonly Constraint[], known: Relabelling): Constraint[] {
  return linkedParts(constraints, known).flatMap((part) => (part.length > 1 && unsorted(part, known)) || part);
}

function unsorted(part: readonly Constraint[], known: Relabelling): Constraint[] | undefined {
  const occurrences = occurrencesIn(part);
  const comparisons = part.flatMap((each) => comparisonFrom(each, occurrences) ?? []);
  if (comparisons.length === 0) return undefined;
  const rows = [comparisons[0].lower, ...comparisons.map(({ upper }) => upper)];
  const variables = [...rows, ...comparisons.map(({ own }) => own)].flat();
  const isChain = comparisons.every(({ lower }, index) => lower.join() === rows[index].join());
  if (!isChain || new Set(variables).size < variables.length || variables.some((each) => each < 0 || known[each] !== 0))
    return undefined;
  const dropped = new Set(comparisons.flatMap(({ clauses }) => clauses));
  const rest = part.filter((each) => !dropped.has(each));
  const restated = withDifferentRows(rest, rows, known);
  return areInterchangeable(rows, restated, known) ? restated : undefined;
}

/** From a unit q, for each place: ¬q ∨ ¬a ∨ b, and then ¬q ∨ ¬a ∨ r and ¬q ∨ b ∨ r for the next q, which is r. */
function comparisonFrom(unit: Constraint, occurrences: Occurrences): Comparison | undefined {
  const [lower, upper, own]: number[][] = [[], [], []];
  const clauses = [unit];
  if (unit.literals.length !== 1) return undefined;
  for (let equal: number | undefined = unit.literals[0], causes = 1; equal !== undefined; causes = 2) {
    const [q, uses]: [number, readonly Constraint[]] = [equal, occurrences.get(-equal) ?? []];
    if (own.includes(q) || occurrences.get(q)?.length !== causes) return undefined;
    own.push(q);
    if (uses.length === 0) break;
    const [first, ...steps] = uses.map(({ literals }) => literals.filter((literal) => literal !== -q));
    const [notA, b] = first.toSorted((x, y) => x - y);
    equal = steps[0]?.find((literal) => literal !== notA);
    const expected =
      equal === undefined
        ? [[notA, b]]
        : [
            [notA, b],
            [notA, equal],
            [b, equal],
          ];
    if (!areSame([first, ...steps], expected)) return undefined;
    lower.push(-notA);
    upper.push(b);
    clauses.push(...uses);
  }
  return lower.length > 1 && clauses.every(({ kind }) => kind === CLAUSE) ? { lower, upper, own, clauses } : undefined;
}

/** Among rows that all have one number of true entries, "this has an entry that the other lacks" holds both ways. */
function withDifferentRows(constraints: readonly Constraint[], rows: readonly Row[], known: Relabelling): Constraint[] {
  const sizes = rows.map((row) =>
    constraints.find(({ kind, literals }) => /^0*10*$/.test(kind) && areSame([literals], [row])),
  );
  if (sizes.some((size) => size === undefined || size.kind !== sizes[0]?.kind)) return [...constraints];
  const occurrences = occurrencesIn(constraints);
  const replaced = new Set<Constraint>();
  const added = constraints.flatMap((clause) => {
    const gates = clause.kind === CLAUSE && clause.literals.length === rows[0].length ? clause.literals : [];
    const definitions = gates.map((gate) => [gate, -gate].flatMap((literal) => occurrences.get(literal) ?? []));
    const mentions = (sign: number) => (row: Row) =>
      definitions[0]?.some(({ literals }) => literals.length === 2 && literals.includes(sign * row[0]));
    const [a, b] = [rows.find(mentions(1)), rows.find(mentions(-1))];
    const isDifference = (gate: number, i: number): boolean =>
      a !== undefined &&
      b !== undefined &&
      gate > 0 &&
      known[gate] === 0 &&
      !rows.some((row) => row.includes(gate)) &&
      definitions[i].every(({ kind }) => kind === CLAUSE) &&
      areSame(
        definitions[i].map(({ literals }) => literals),
        [gates, [gate, -a[i], b[i]], [-gate, a[i]], [-gate, -b[i]]],
      );
    if (a === undefined || b === undefined || a === b || !gates.every(isDifference)) return [];
    for (const each of definitions.flat()) replaced.add(each);
    return differing(a, b, gates, clause.origin);
  });
  return [...constraints.filter((each) => !replaced.has(each)), ...added];
}

/** Some gate is true, and each implies that the rows differ at its place. */
function differing(a: Row, b: Row, gates: Row, origin: number): Constraint[] {
  const clauses = gates.flatMap((gate, i) => [1, -1].map((sign) => [-gate, sign * a[i], sign * b[i]]));
  return [gates, ...clauses].map((literals) => ({ kind: CLAUSE, literals, origin }));
}

/** In any order of the clauses and their literals. */
function areSame(first: readonly Row[], second: readonly Row[]): boolean {
  const [one, other] = [first, second].map((clauses) =>
    clauses.map((clause) => clause.toSorted((x, y) => x - y).join()).sort(),
  );
  return one.join(' ') === other.join(' ');
}
