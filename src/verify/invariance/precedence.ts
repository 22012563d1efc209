// Encoders break the symmetry of their own variables, such as that of the colours, along the order of the vertices. The
// same objects have models without those clauses.
import { CLAUSE, type Constraint, linkedParts, type Relabelling } from './constraints.js';
import { areInterchangeable } from './renaming.js';

/** Drops the clauses by which a part takes its colours into use one after the other. */
export function withoutPrecedence(constraints: readonly Constraint[], known: Relabelling): Constraint[] {
  return linkedParts(constraints, known).flatMap(
    (part) => (part.length > 1 && withoutOrderOfColours(part, known)) || part,
  );
}

/**
 * Each row is a clause of free variables, one for each colour. Take a model of the rest of the part. No variable of a
 * row is positive elsewhere, so one true colour a row will do. The colours can be permuted, so they may as well first
 * occur in their order. Variables that the rest lacks are false. Each dropped clause then holds.
 */
function withoutOrderOfColours(part: readonly Constraint[], known: Relabelling): Constraint[] | undefined {
  if (part.some(({ kind }) => kind !== CLAUSE)) return undefined;
  const negatives = ({ literals }: Constraint): number =>
    literals.some((literal) => known[Math.abs(literal)] !== 0)
      ? Number.NaN
      : literals.filter((literal) => literal < 0).length;
  const isRow = (clause: Constraint): boolean => negatives(clause) === 0 && clause.literals.length > 1;
  const isDropped = (clause: Constraint): boolean => negatives(clause) <= 1 && !isRow(clause);
  const rows = part.filter(isRow).map(({ literals }) => literals.toSorted((a, b) => a - b));
  const places = new Map(rows.flatMap((row, w) => row.map((variable, colour) => [variable, { w, colour }])));
  const colours = rows[0]?.length;
  if (rows.some(({ length }) => length !== colours) || places.size !== rows.length * colours) return undefined;

  const rest = part.filter((clause) => !isDropped(clause));
  if (rest.some((clause) => !isRow(clause) && clause.literals.some((literal) => places.has(literal)))) return undefined;
  const inRest = new Set(rest.flatMap(({ literals }) => literals.map(Math.abs)));
  const holds = ({ literals }: Constraint): boolean =>
    literals.some((literal) => {
      const place = places.get(-literal);
      if (place === undefined) return literal === rows[0][0] || (literal < 0 && !inRest.has(-literal));
      const earlier = rows.slice(0, place.w);
      const comesFirst = (colour: number): boolean => earlier.every((row) => literals.includes(row[colour]));
      return place.colour > place.w || rows[0].some((_, colour) => colour < place.colour && comesFirst(colour));
    });
  const columns = rows[0].map((_, colour) => rows.map((row) => row[colour]));
  const dropped = part.filter(isDropped);
  return dropped.length > 0 && dropped.every(holds) && areInterchangeable(columns, rest, known) ? rest : undefined;
}
