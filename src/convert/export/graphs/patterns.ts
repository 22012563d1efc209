import type { EdgeList } from '../../../formats/graph6.js';
import type { GraphVariables } from '../../../verify/families/graphs/variables.js';
import { structureIsomorphism } from '../../../verify/isomorphism.js';
import { Classes } from '../../../verify/symmetry/classes.js';
import { keyOf } from '../../../verify/symmetry/formula.js';
import { type Block, type Clause, mapLiteral } from '../constraints.js';
import { range, subsets } from '../subsets.js';

export type Copies = Pick<Block, 'size' | 'width' | 'constraints'>;

export function cycle(length: number): EdgeList {
  return { vertices: length, directed: false, edges: range(0, length).map((v) => [v, (v + 1) % length]) };
}

export function clique(size: number): EdgeList {
  return { vertices: size, directed: false, edges: [...subsets(range(0, size), 2)].map(([a, b]) => [a, b]) };
}

export function independentSet(size: number): EdgeList {
  return { vertices: size, directed: false, edges: [] };
}

/** One clause against each copy of the pattern, or against each induced one. */
export function noCopies({ pairs, ofPair }: GraphVariables, given: EdgeList, kind: 'subgraph' | 'induced'): Copies {
  const vertices = range(0, ofPair.length);
  if (given.vertices > vertices.length) return { size: 0, width: 0, constraints: () => [] };
  const pattern = kind === 'induced' ? given : withoutIsolated(given);
  const edges = new Set(pattern.edges.map(([a, b]) => ofPair[a][b]));
  const first = pairs.flatMap((pair, place) => {
    if (edges.has(place + 1)) return -(place + 1);
    return kind === 'induced' && Math.max(...pair) < pattern.vertices ? place + 1 : [];
  });
  const moved = (clause: Clause, images: readonly number[]): Clause =>
    clause.map((literal) => mapLiteral(literal, (v) => ofPair[images[pairs[v - 1][0]]][images[pairs[v - 1][1]]]));
  const placements = range(0, pattern.vertices).reduce((product, i) => product * BigInt(vertices.length - i), 1n);
  return {
    size: Number(placements / automorphismCount(pattern)),
    width: first.length,
    *constraints() {
      const generators = new Classes([pattern.vertices]).generators();
      const labellings = new Map<string, Clause>([[keyOf(first), first]]);
      // The loop also meets what it adds.
      for (const clause of labellings.values()) {
        for (const image of generators.map((images) => moved(clause, images))) {
          const key = keyOf(image);
          if (!labellings.has(key)) labellings.set(key, image);
        }
      }
      for (const set of subsets(vertices, pattern.vertices)) {
        for (const clause of labellings.values()) yield moved(clause, set);
      }
    },
  };
}

function withoutIsolated({ directed, edges }: EdgeList): EdgeList {
  const ends = [...new Set(edges.flat())];
  return { vertices: ends.length, directed, edges: edges.map(([a, b]) => [ends.indexOf(a), ends.indexOf(b)]) };
}

/** The product of the orbits' sizes, as the vertices are fixed one by one. */
function automorphismCount({ vertices, directed, edges }: EdgeList): bigint {
  const relations = [{ arity: 2, ordered: directed, members: edges.flat() }];
  const { isomorphic } = structureIsomorphism((colours) => ({ colours, relations }));
  const marked = (fixed: number, next: number): Uint8Array =>
    new Uint8Array(vertices).map((_, v) => (v < fixed ? v + 1 : v === next ? fixed + 1 : 0));
  const orbitOf = (v: number): number[] => range(v, vertices).filter((w) => isomorphic(marked(v, v), marked(v, w)));
  return range(0, vertices).reduce((product, v) => product * BigInt(orbitOf(v).length), 1n);
}
