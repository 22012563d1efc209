import type { Claim } from '../../formats/manifest.js';
import { type Family, type ObjectValues, type Rule, requireSingleCase } from '../family.js';
import { structureIsomorphism } from '../isomorphism.js';
import type { Premise } from '../premise.js';
import { parseStrictly, reject } from '../rejection.js';
import { UserFormula } from '../user-formula.js';
import { claimSchema, statementOf } from './graphs-claim.js';
import { type Facts, faultsOf, readGraph } from './graphs-faults.js';
import { isKuratowski, isPlanar } from './graphs-planarity.js';
import { is010Colourable } from './graphs-search.js';

/** The pairs come first, row by row. Then, if asked for, come the triples in colexicographic order: the triangles. */
class GraphVariables {
  readonly points: number[];
  readonly pairs: [number, number][] = [];
  readonly triples: number[][] = [];
  /** By the two ends of a pair: its variable. */
  readonly ofPair: number[][];

  constructor(
    vertices: number,
    readonly directed: boolean,
    withTriangles: boolean,
  ) {
    this.points = [...Array(vertices).keys()];
    this.ofPair = this.points.map(() => this.points.map(() => 0));
    for (const a of this.points) {
      for (const b of this.points) {
        if (a !== b) this.ofPair[a][b] = directed || a < b ? this.pairs.push([a, b]) : this.ofPair[b][a];
      }
    }
    for (const c of withTriangles ? this.points : []) {
      for (let b = 0; b < c; b++) for (let a = 0; a < b; a++) this.triples.push([a, b, c]);
    }
  }

  /** What holds of the pairs where all these literals are false. */
  factsAgainst(literals: readonly number[]): Facts {
    const edges = this.points.map(() => 0);
    const nonEdges = [...edges];
    for (const literal of literals) {
      if (Math.abs(literal) > this.pairs.length) continue;
      const [a, b] = this.pairs[Math.abs(literal) - 1];
      const rows = literal < 0 ? edges : nonEdges;
      rows[a] |= 1 << b;
      if (!this.directed) rows[b] |= 1 << a;
    }
    return { edges, nonEdges };
  }
}

/** The claim: the list has exactly one graph from each isomorphism class with these properties. */
export function createFamily(given: Claim): Family {
  const claim = parseStrictly(claimSchema, given, 'the claim');
  const variables = new GraphVariables(claim.vertices, claim.directed, claim.non010Colorable === true);
  const { pairs, triples, ofPair } = variables;
  const classOf = (claim.partition ?? [claim.vertices]).flatMap((size, index) => new Array<number>(size).fill(index));
  const rename = (variable: number): number => (variable <= pairs.length ? variable : variable + triples.length);
  const formula = claim.formula && new UserFormula(claim.formula, rename);
  const faults = faultsOf(claim);

  const rules: Record<string, Rule> = {
    ...(claim.planar && {
      kuratowski: ({ literals }: Premise) => isKuratowski(variables.factsAgainst(literals).edges),
    }),
    ...(claim.non010Colorable && { triangle: triangleRule(variables), '010': colouring010Rule(variables) }),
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
    variables: triples.length + Math.max(pairs.length, claim.formula?.variables ?? 0),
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

/** `triangle`: a triangle has each of its sides, and three sides make a triangle. */
function triangleRule({ pairs, triples, ofPair }: GraphVariables): Rule {
  return (clause) => {
    const triangle = Math.max(...clause.literals.map(Math.abs));
    const triple = triples[triangle - pairs.length - 1];
    if (triple === undefined) return false;
    const [a, b, c] = triple;
    const sides = [ofPair[a][b], ofPair[a][c], ofPair[b][c]];
    return sides.some((side) => clause.is([-triangle, side])) || clause.is([triangle, ...sides.map((side) => -side)]);
  };
}

/** `010 v1 v2 ...`: there is an edge within these vertices, or a triangle without any of them. */
function colouring010Rule({ pairs, triples }: GraphVariables): Rule {
  return (clause, ones) =>
    pairs.every((pair, place) => !pair.every((vertex) => ones.includes(vertex)) || clause.has(place + 1)) &&
    triples.every(
      (triple, place) => triple.some((vertex) => ones.includes(vertex)) || clause.has(pairs.length + place + 1),
    );
}
