import {
  Budget,
  CLAUSE,
  type Constraint,
  countKind,
  Links,
  linkedParts,
  mix,
  type Relabelling,
} from './constraints.js';
import { allowedCounts, type Reading } from './counting.js';

/** For all parts together, in about the time of reading one entry of a table. */
const MOST_WORK = 600_000_000;
/** How deep the gates may be that a counter counts. */
const MOST_ROUNDS = 32;

/**
 * Replaces each counter by what it says of the number of its true inputs. A counter is a part whose models that number
 * decides. At first only known variables are inputs. Then, round by round, so are the free ones that look as if the
 * group permuted them, such as gates. That guess only chooses where to cut: each replacement is exact.
 */
export function withCounts(
  given: readonly Constraint[],
  relabellings: readonly Relabelling[],
  readings: readonly Reading[],
): readonly Constraint[] {
  const budget = new Budget(MOST_WORK);
  const colourings = [relabellings[0].map((image, variable) => image && variable), ...relabellings].map((images) =>
    images.map((image) => image && mix(image) | 1),
  );
  /** The sizes of the parts that were no counters. Others of such a size are mostly their images. */
  const failed = new Set<string>();
  let constraints = given;
  for (
    let round = 0;
    round === 0 || (round < MOST_ROUNDS && colourRegularVariables(constraints, colourings));
    round++
  ) {
    constraints = linkedParts(constraints, colourings[0]).flatMap((part) => {
      const literals = part.flatMap((constraint) => constraint.literals);
      const inputs = literals.filter((literal) => colourings[0][Math.abs(literal)] !== 0);
      const size = `${part.length} ${literals.length} ${inputs.length}`;
      if (inputs.length === literals.length || failed.has(size)) return part;
      const count = asCount(part, inputs, readings, budget);
      if (count === undefined) failed.add(size);
      return count ?? part;
    });
  }
  return constraints;
}

/** `inputs` has each occurrence of one. */
function asCount(
  part: readonly Constraint[],
  inputs: readonly number[],
  readings: readonly Reading[],
  budget: Budget,
): Constraint[] | undefined {
  if (part.some(({ kind }) => kind !== CLAUSE)) return undefined;
  const clauses = part.map(({ literals }) => literals);
  const firstSeen = new Map<number, number>();
  for (const literal of inputs) if (!firstSeen.has(Math.abs(literal))) firstSeen.set(Math.abs(literal), literal);
  // Where some inputs are negated, a counter first reads each in the same way.
  for (const literals of [[...firstSeen.keys()], [...firstSeen.values()]]) {
    const allowed = allowedCounts(clauses, literals, readings, budget);
    if (allowed === undefined) break;
    if (allowed === 'uneven') continue;
    return allowed.every(Boolean) ? [] : [{ kind: countKind(allowed), literals, origin: part[0].origin }];
  }
  return undefined;
}

/**
 * Colours each variable without a colour by its clauses with those that have one, where all its images have a variable
 * of that colour. The first colouring is of the formula, and the others are of its images. Returns whether any was new.
 */
function colourRegularVariables(constraints: readonly Constraint[], colourings: readonly Int32Array[]): boolean {
  const [own, ...moved] = colourings.map((colours) => {
    const sums = new Int32Array(colours.length);
    for (const { literals } of constraints) {
      const sum = literals.reduce((total, literal) => (total + Math.sign(literal) * colours[Math.abs(literal)]) | 0, 0);
      if (sum === 0) continue;
      for (const literal of literals)
        if (colours[Math.abs(literal)] === 0) sums[Math.abs(literal)] += mix(sum + literals.length);
    }
    return sums;
  });
  const fresh = [...own.keys()].filter((variable) => own[variable] !== 0);
  const byColour = new Map(fresh.map((variable) => [own[variable], variable]));
  // Variable 0 stands for an image that is missing.
  const orbits = new Links(own.length);
  for (const sums of [own, ...moved])
    for (const variable of fresh) orbits.join(variable, byColour.get(sums[variable]) ?? 0);
  const regular = fresh.filter((variable) => orbits.root(variable) !== orbits.root(0));
  [own, ...moved].forEach((sums, index) => {
    for (const variable of regular) colourings[index][variable] = mix(sums[variable]) | 1;
  });
  return regular.length > 0;
}
