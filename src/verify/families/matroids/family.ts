import { z } from 'zod';
import type { Claim } from '../../../formats/manifest.js';
import { type Family, type ObjectValues, type Rule, requireSingleCase } from '../../family.js';
import { type Structure, structureIsomorphism } from '../../isomorphism.js';
import { reject } from '../../rejection.js';
import { parseStrictly } from '../../schema.js';
import { formulaSchema, restrictionBy, UserFormula } from '../../user-formula.js';
import { counted } from '../../wording.js';
import { matroidAxioms, setRule } from './axioms.js';
import { ListedMatroid, readRevlex } from './listed-matroid.js';
import { SetVariables } from './set-variables.js';

const claimSchema = z
  .strictObject({
    kind: z.literal('matroids'),
    elements: z.int().min(0).max(24),
    rank: z.int().min(0),
    girth: z.int().min(1),
    cosimple: z.boolean(),
    sparsePaving: z.boolean(),
    connected: z.boolean(),
    binary: z.boolean(),
    formula: formulaSchema.optional(),
  })
  .refine(({ elements, rank }) => rank <= elements, 'the rank is above the number of elements');

type MatroidClaim = z.infer<typeof claimSchema>;

/** The claim: the list has exactly one matroid from each isomorphism class with these properties. */
export function createFamily(given: Claim): Family {
  const claim = parseStrictly(claimSchema, given, 'the claim');
  const sets = new SetVariables(claim.elements, claim.rank);
  const matroid = new ListedMatroid(sets);
  const rename = (variable: number): number =>
    variable <= sets.largest ? variable : variable - sets.largest + sets.count;
  const formula = claim.formula && new UserFormula(claim.formula, rename);
  return {
    variables: Math.max(sets.count, rename(claim.formula?.variables ?? 0)),
    objectVariables: sets.largest,
    group: sets.group(() => true),
    isomorphism: structureIsomorphism((bases) => structureOf(sets, bases)),
    checkCases: requireSingleCase,
    rules: () => ({
      ...matroidAxioms(sets, claim.girth),
      ...(claim.cosimple && { cosimple: cosimpleRule(sets) }),
      ...(claim.sparsePaving && { 'sparse-paving': sparsePavingRule(sets) }),
      ...(claim.connected && { connected: connectedRule(sets) }),
      ...(claim.binary && { binary: binaryRule(sets) }),
      ...(formula && { formula: formula.rule }),
    }),
    readObject: (line) => readRevlex(sets, line),
    checkObject(bases) {
      matroid.load(bases, claim.girth);
      if (claim.cosimple && !matroid.isCosimple()) reject('it is not cosimple');
      if (claim.sparsePaving && !matroid.isSparsePaving()) reject('it is not sparse paving');
      if (claim.connected && !matroid.isConnected()) reject('it is not connected');
      if (claim.binary && !matroid.isBinary()) reject('it is not binary');
      if (formula && !formula.extends(bases)) reject("it does not satisfy the claim's formula");
    },
    statement: (count) => statement(claim, count),
  };
}

/** `cosimple a b`: some basis avoids a and b. */
function cosimpleRule(sets: SetVariables): Rule {
  return (clause, pair) =>
    pair.length === 2 &&
    pair.every((element) => sets.ground.includes(element)) &&
    clause.is(sets.largestWhere((elements) => !elements.includes(pair[0]) && !elements.includes(pair[1])));
}

/** Of two sets of `rank` elements that differ in one, one is a basis. */
function sparsePavingRule(sets: SetVariables): Rule {
  return setRule(sets, ({ literals }, negated) => {
    if (literals.length !== 2 || negated.length > 0 || Math.max(...literals) > sets.largest) return false;
    return new Set(literals.flatMap((set) => sets.elementsOf(set))).size === sets.rank + 1;
  });
}

/** `connected k e1 e2 ...`: some basis does not have exactly k of these elements, or they would be a separator. */
function connectedRule(sets: SetVariables): Rule {
  return (clause, [k, ...side]) =>
    side.length > 0 &&
    side.every((element) => sets.ground.includes(element)) &&
    new Set(side).size < sets.elements &&
    clause.is(sets.largestWhere((elements) => elements.filter((element) => side.includes(element)).length !== k));
}

/** No minor is the line of four points: six different bases hold X, and lie within X and four more elements. */
function binaryRule(sets: SetVariables): Rule {
  return setRule(sets, ({ literals }, negated) => {
    if (literals.length !== 6 || negated.length !== 6 || Math.max(...negated) > sets.largest) return false;
    const bases = negated.map((set) => sets.elementsOf(set));
    const common = bases[0].filter((element) => bases.every((basis) => basis.includes(element)));
    return common.length === sets.rank - 2 && new Set(bases.flat()).size === sets.rank + 2;
  });
}

/** The bases or the other sets of `rank` elements, whichever are fewer. */
function structureOf(sets: SetVariables, bases: ObjectValues): Structure {
  let count = 0;
  for (const value of bases) count += value;
  const rarer = 2 * count < bases.length ? 1 : 0;
  const members: number[][] = [[], []];
  for (let set = 1; set <= sets.largest; set++) {
    if (bases[set - 1] === rarer) for (const element of sets.elementsOf(set)) members[rarer].push(element);
  }
  return {
    colours: sets.ground.map(() => 0),
    relations: members.map((list) => ({ arity: sets.rank, ordered: false, members: list })),
  };
}

function statement(claim: MatroidClaim, count: number): string {
  const adjectives = [
    claim.girth === 2 && 'loopless',
    claim.girth === 3 && 'simple',
    claim.cosimple && 'cosimple',
    claim.connected && 'connected',
    claim.binary && 'binary',
    claim.sparsePaving && 'sparse paving',
  ].filter(Boolean);
  return [
    `up to isomorphism there ${count === 1 ? 'is' : 'are'} exactly ${counted(count, [...adjectives, 'matroid'].join(' '))}`,
    ` of rank ${claim.rank} on ${counted(claim.elements, 'element')}`,
    claim.girth > 3 ? ` with girth at least ${claim.girth}` : '',
    claim.formula ? restrictionBy(claim.formula) : '',
  ].join('');
}
