// A fixed mixed set for timing solvers. Each formula is a list of clauses of signed literals.
import { dimacsText, randomClauses, seededRandom, shuffled } from '../../../test/support/random.js';

type Clauses = number[][];

const range = (count: number, first = 0): number[] => Array.from({ length: count }, (_, i) => first + i);
const pairs = (items: number[]): number[][] => items.flatMap((a, i) => items.slice(i + 1).map((b) => [a, b]));
const atMostOne = (literals: number[]): Clauses => pairs(literals).map(([a, b]) => [-a, -b]);

function pigeonhole(holes: number): Clauses {
  const sits = (pigeon: number, hole: number): number => pigeon * holes + hole + 1;
  return [
    ...range(holes + 1).map((pigeon) => range(holes).map((hole) => sits(pigeon, hole))),
    ...range(holes).flatMap((hole) => atMostOne(range(holes + 1).map((pigeon) => sits(pigeon, hole)))),
  ];
}

function colouring(vertices: number, edges: number, colours: number): Clauses {
  const has = (vertex: number, colour: number): number => vertex * colours + colour + 1;
  const graph = shuffled(pairs(range(vertices)), seededRandom(1)).slice(0, edges);
  return [
    ...range(vertices).map((vertex) => range(colours).map((colour) => has(vertex, colour))),
    ...graph.flatMap(([u, v]) => range(colours).map((colour) => [-has(u, colour), -has(v, colour)])),
  ];
}

/** 1..length without a progression of `ones` true terms, or of `zeros` false ones. */
function vanDerWaerden(ones: number, zeros: number, length: number): Clauses {
  const progressions = (terms: number): Clauses =>
    range(length, 1).flatMap((start) =>
      range(Math.floor((length - start) / (terms - 1)), 1).map((step) => range(terms).map((i) => start + i * step)),
    );
  return [...progressions(ones).map((terms) => terms.map((term) => -term)), ...progressions(zeros)];
}

class Circuit {
  clauses = [[-1]];
  zero = 1;
  variables = 1;

  inputs(count: number): number[] {
    return range(count).map(() => ++this.variables);
  }

  and(a: number, b: number): number {
    const out = ++this.variables;
    this.clauses.push([-out, a], [-out, b], [out, -a, -b]);
    return out;
  }

  xor(a: number, b: number): number {
    const out = ++this.variables;
    this.clauses.push([-out, a, b], [-out, -a, -b], [out, -a, b], [out, a, -b]);
    return out;
  }

  multiply(first: number[], second: number[]): number[] {
    const sum = range(first.length + second.length).map(() => this.zero);
    first.forEach((a, shift) => {
      let carry = this.zero;
      second.forEach((b, place) => {
        const [term, before] = [this.and(a, b), sum[shift + place]];
        const half = this.xor(term, before);
        sum[shift + place] = this.xor(half, carry);
        carry = -this.and(-this.and(term, before), -this.and(half, carry));
      });
      sum[shift + second.length] = carry;
    });
    return sum;
  }
}

function factoring(product: bigint, bits: number): Clauses {
  const circuit = new Circuit();
  const outputs = circuit.multiply(circuit.inputs(bits), circuit.inputs(bits));
  return [...circuit.clauses, ...outputs.map((bit, place) => [(product >> BigInt(place)) & 1n ? bit : -bit])];
}

function commutativity(bits: number): Clauses {
  const circuit = new Circuit();
  const [a, b] = [circuit.inputs(bits), circuit.inputs(bits)];
  const reversed = circuit.multiply(b, a);
  const differences = circuit.multiply(a, b).map((bit, place) => circuit.xor(bit, reversed[place]));
  return [...circuit.clauses, differences];
}

/** Two sums of the same bits, in different orders, that are said to differ. */
function parity(bits: number): Clauses {
  const circuit = new Circuit();
  const inputs = circuit.inputs(bits);
  const sum = (terms: number[]): number => terms.reduce((a, b) => circuit.xor(a, b));
  const difference = circuit.xor(sum(inputs), sum(shuffled(inputs, seededRandom(1))));
  return [...circuit.clauses, [difference]];
}

export const MIXED_FORMULAS: Record<string, () => Clauses> = {
  'random 3-SAT, 250 variables': () => randomClauses(seededRandom(1), 250, 1090),
  'random 5-SAT, 60 variables': () => randomClauses(seededRandom(1), 60, 1400, () => 5),
  'pigeonhole, 9 holes': () => pigeonhole(9),
  '5-colouring, 95 vertices': () => colouring(95, 655, 5),
  'van der Waerden (3, 10)': () => vanDerWaerden(3, 10, 97),
  'factoring a 34-bit prime': () => factoring(8589934609n, 18),
  'commuting 7-bit products': () => commutativity(7),
  'reordered parity, 32 bits': () => parity(32),
};

/** Longer searches, and some that end in a model. */
export const HARD_FORMULAS: Record<string, () => Clauses> = {
  'random 3-SAT, 300 variables': () => randomClauses(seededRandom(1), 300, 1320),
  'commuting 8-bit products': () => commutativity(8),
  'van der Waerden (3, 11)': () => vanDerWaerden(3, 11, 114),
  'van der Waerden (3, 12), one short': () => vanDerWaerden(3, 12, 134),
  'factoring a 38-bit product': () => factoring(400009n * 500009n, 19),
};

export function mixedDimacs(name: string): string {
  const clauses = (MIXED_FORMULAS[name] ?? HARD_FORMULAS[name])();
  const variables = clauses.flat().reduce((most, literal) => Math.max(most, Math.abs(literal)), 0);
  return dimacsText(variables, clauses);
}
