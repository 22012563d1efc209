import { factorial } from '../../../basics/combinatorics.js';
import type { Mapping } from '../../../groups/mapping.js';
import type { BasisTable } from '../../../matroid/basis-table.js';
import { automorphismCount } from '../../../matroid/isomorphism.js';
import { Minor } from '../../../matroid/minor.js';
import type { Case, Weigher } from '../../problem.js';
import type { MatroidConstraints } from '../constraints.js';
import { installLeastLine, leastLineCase } from '../least-line.js';
import type { MatroidClaim } from '../spec.js';
import { Automorphisms } from './automorphisms.js';
import { ExtensionCounter } from './extensions.js';

type Extensions = Pick<ExtensionCounter, 'load' | 'count'>;

/** There is one way to add a coloop, and each automorphism keeps it. */
const BY_COLOOP: Extensions = { load: () => {}, count: () => 1n };

/** Lists the classes of `deletion`, which are what the matroids of `whole` leave when they lose an element. */
export function deletionCase(whole: MatroidClaim, deletion: MatroidClaim, constraints: MatroidConstraints): Case {
  const addsColoop = deletion.rank < whole.rank;
  const weigherOf = whole.counting === 'labelled' ? labelledWeigher : burnsideWeigher;
  return {
    ...leastLineCase(deletion, constraints),
    name: addsColoop ? 'coloops' : 'extensions',
    install(solver, setWeigher) {
      const table = installLeastLine(solver, deletion, constraints);
      setWeigher?.(weigherOf(table, addsColoop ? BY_COLOOP : new ExtensionCounter(table, whole)));
    },
  };
}

/** The labelled matroids whose last element leaves a matroid of this class. */
function labelledWeigher(table: BasisTable, extensions: Extensions): Weigher {
  const automorphisms = new Automorphisms(table.elements, table.rank);
  const relabellings = factorial(table.elements);
  return () => {
    const matroid = Minor.whole(table);
    const order = automorphisms.isPlainlyRigid(matroid) ? 1n : automorphismCount(matroid);
    extensions.load();
    return (relabellings / order) * extensions.count();
  };
}

/**
 * The pairs of a labelled matroid and an automorphism with a fixed point whose deletion leaves this class. A pair with k
 * fixed points is met once for each, and so counts 1/k here.
 */
function burnsideWeigher(table: BasisTable, extensions: Extensions): Weigher {
  const automorphisms = new Automorphisms(table.elements, table.rank);
  const relabellings = factorial(table.elements);
  const wholeRelabellings = factorial(table.elements + 1);
  return () => {
    const matroid = Minor.whole(table);
    extensions.load();
    if (automorphisms.isPlainlyRigid(matroid)) return relabellings * extensions.count();
    let [sum, visited] = [0n, 0n];
    const order = automorphisms.visitAll(matroid, (automorphism, conjugates) => {
      sum += (wholeRelabellings / BigInt(fixedPoints(automorphism) + 1)) * conjugates * extensions.count(automorphism);
      visited += conjugates;
    });
    // For each conjugacy class, k times the order of its centraliser divides n!.
    if (visited === order && sum % order === 0n) return sum / order;
    throw new Error(`the sum over the automorphisms of ${matroid.line()} is wrong: please report this`);
  };
}

function fixedPoints(mapping: Mapping): number {
  return mapping.reduce((count, image, point) => (image === point ? count + 1 : count), 0);
}
