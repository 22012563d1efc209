import type { Claim } from '../../../formats/manifest.js';
import { type Family, type ObjectValues, type Rule, requireSingleCase } from '../../family.js';
import { structureIsomorphism } from '../../isomorphism.js';
import type { Premise } from '../../premise.js';
import { reject } from '../../rejection.js';
import { parseStrictly } from '../../schema.js';
import { UserFormula } from '../../user-formula.js';
import { claimSchema, statementOf } from './claim.js';
import { faultsOf, readGraph } from './faults.js';
import { isKuratowski, isPlanar } from './planarity.js';
import { is010Colourable } from './search.js';
import { GraphVariables } from './variables.js';

/** The claim: the list has exactly one graph from each isomorphism class with these properties. */
export function createFamily(given: Claim): Family {
  const claim = parseStrictly(claimSchema, given, 'the claim');
  const variables = new GraphVariables(claim);
  const { pairs, ofPair } = variables;
  const classOf = (claim.partition ?? [claim.vertices]).flatMap((size, index) => new Array<number>(size).fill(index));
  const rename = (variable: number): number =>
    variable <= pairs.length ? variable : variable - pairs.length + variables.count;
  const formula = claim.formula && new UserFormula(claim.formula, rename);
  const faults = faultsOf(claim);

  const rules: Record<string, Rule> = {
    ...(claim.planar && {
      kuratowski: ({ literals }: Premise) => isKuratowski(variables.factsAgainst(literals).edges),
    }),
    ...(claim.non010Colorable && { triangle: variables.triangleRule, '010': variables.colouring010Rule }),
    counter: variables.counterRule,
    ...(formula && { formula: formula.rule }),
  };
  for (const text of faults.keys()) {
    const [name] = text.split(' ');
    rules[name] = ({ literals }, args) =>
      faults.get([name, ...args].join(' '))?.(variables.factsAgainst(literals)) === true;
  }

  function readObject(line: string): ObjectValues {
    const graph = readGraph(line, claim.directed);
    if (graph.vertices !== claim.vertices) reject(`it has ${graph.vertices} vertices, not ${claim.vertices}`);
    const values = new Uint8Array(pairs.length);
    for (const [a, b] of graph.edges) values[ofPair[a][b] - 1] = 1;
    return values;
  }

  function checkObject(values: ObjectValues): void {
    const facts = variables.factsAgainst(pairs.map((_, place) => (values[place] === 1 ? -1 - place : 1 + place)));
    for (const [rule, fault] of faults) if (fault(facts)) reject(`it breaks the constraint "${rule}"`);
    if (claim.planar && !isPlanar(facts.edges)) reject('it is not planar');
    if (claim.non010Colorable && is010Colourable(facts.edges)) reject('it is 010-colourable');
    if (formula && !formula.extends(values)) reject("it does not satisfy the claim's formula");
  }

  return {
    variables: Math.max(variables.count, rename(claim.formula?.variables ?? 0)),
    objectVariables: pairs.length,
    group: {
      points: claim.vertices,
      variables: pairs.length,
      contains: (witness) => witness.every((image, vertex) => classOf[image] === classOf[vertex]),
      image: (variable, witness) => ofPair[witness[pairs[variable - 1][0]]][witness[pairs[variable - 1][1]]],
    },
    isomorphism: structureIsomorphism((values) => {
      const members: number[] = [];
      for (let place = 0; place < pairs.length; place++) if (values[place] === 1) members.push(...pairs[place]);
      return { colours: classOf, relations: [{ arity: 2, ordered: claim.directed, members }] };
    }),
    checkCases: requireSingleCase,
    rules: () => rules,
    readObject,
    checkObject,
    statement: (count) => statementOf(claim, count),
  };
}
