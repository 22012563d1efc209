// The ways in which people state constraints on graphs. None of them is symmetric as it is written.
import { FormulaBuilder } from '../../../dist/encode/formula-builder.js';
import { range, subsets } from '../../../dist/index.js';
import { dimacsText } from '../../support/random.js';

export class GraphFormula extends FormulaBuilder {
  clauses = [];

  constructor(n) {
    super((n * (n - 1)) / 2, (clause) => this.clauses.push([...clause]));
    this.vertices = range(n);
    this.pairs = subsets(this.vertices, 2);
    this.edges = this.pairs.map((_, place) => place + 1);
  }

  edge(u, v) {
    const [low, high] = [Math.min(u, v), Math.max(u, v)];
    return low * this.vertices.length - (low * (low + 1)) / 2 + high - low;
  }

  star(u) {
    return this.vertices.filter((v) => v !== u).map((v) => this.edge(u, v));
  }

  list(length) {
    return range(length).map(() => this.fresh());
  }

  xor(first, second) {
    const gate = this.fresh();
    this.addClause([-gate, first, second]);
    this.addClause([-gate, -first, -second]);
    this.addClause([gate, -first, second]);
    this.addClause([gate, first, -second]);
    return gate;
  }

  atMost(literals, most) {
    this.between(literals, 0, most);
  }

  atLeast(literals, least) {
    this.between(literals, least, literals.length);
  }

  get question() {
    const n = this.vertices.length;
    const generators = [(v) => (v < 2 ? 1 - v : v), (v) => (v + 1) % n].map((move) =>
      this.pairs.map(([u, v]) => this.edge(move(u), move(v))),
    );
    const literals = this.clauses.flatMap((clause) => [...clause, 0]);
    return { variables: this.variables, literals, generators, edges: this.pairs };
  }

  get dimacs() {
    return dimacsText(this.variables, this.clauses);
  }
}

const halves = (list, work) => [list.slice(0, list.length >> 1), list.slice(list.length >> 1)].map(work);
/** Entry j of a unary number says that it is more than j. These give no literal for what is certain. */
const not = (digits, count) => (count === 0 ? [] : [-digits[count - 1]]);
const upTo = (digits) => range(digits.length + 1);

function totalizer(formula, inputs, isExact) {
  if (inputs.length === 1) return inputs;
  const sum = formula.list(inputs.length);
  const [left, right] = halves(inputs, (half) => totalizer(formula, half, isExact));
  for (const a of upTo(left)) {
    for (const b of upTo(right)) {
      if (a + b > 0) formula.addClause([...not(left, a), ...not(right, b), sum[a + b - 1]]);
      if (isExact && a + b < sum.length)
        formula.addClause([...left.slice(a, a + 1), ...right.slice(b, b + 1), -sum[a + b]]);
    }
  }
  return sum;
}

/** A carry may be set needlessly, so no variable is a function of the inputs. */
function moduloTotalizer(formula, inputs, modulus) {
  if (inputs.length === 1) return { low: inputs, high: [] };
  const [left, right] = halves(inputs, (half) => moduloTotalizer(formula, half, modulus));
  const [low, carry] = [formula.list(Math.min(inputs.length, modulus - 1)), formula.fresh()];
  const high = formula.list(Math.floor(inputs.length / modulus));
  for (const a of upTo(left.low)) {
    for (const b of upTo(right.low)) {
      const given = [...not(left.low, a), ...not(right.low, b)];
      if (a + b >= modulus) formula.addClause([...given, carry]);
      if ((a + b) % modulus > 0)
        formula.addClause([...given, low[((a + b) % modulus) - 1], ...(a + b < modulus ? [carry] : [])]);
    }
  }
  for (const a of upTo(left.high)) {
    for (const b of upTo(right.high)) {
      const given = [...not(left.high, a), ...not(right.high, b)];
      if (a + b > 0) formula.addClause([...given, ...high.slice(a + b - 1, a + b)]);
      formula.addClause([...given, -carry, ...high.slice(a + b, a + b + 1)]);
    }
  }
  return { low, high };
}

function binarySum(formula, inputs) {
  if (inputs.length === 1) return inputs;
  const [left, right] = halves(inputs, (half) => binarySum(formula, half));
  let carry = [];
  const digits = right.map((digit, place) => {
    const summands = [digit, ...left.slice(place, place + 1), ...carry];
    carry = summands.length > 1 ? [formula.or(subsets(summands, 2).map((pair) => formula.and(pair)))] : [];
    return summands.reduce((a, b) => formula.xor(a, b));
  });
  return [...digits, ...carry];
}

/** Each says that at most k of the inputs are true, for k from 1 to below their number. */
export const COUNTERS = {
  'a sequential counter': (formula, inputs, k) => formula.addClause([-formula.count(inputs, k + 1)[k]]),
  'a sequential counter in one direction'(formula, inputs, k) {
    let before = [];
    for (const input of inputs) {
      const row = formula.list(k);
      if (before.length > 0) formula.addClause([-input, -before[k - 1]]);
      for (const j of range(before.length > 0 ? k : 1)) formula.addClause([-input, ...not(before, j), row[j]]);
      for (const [j, cell] of before.entries()) formula.addClause([-cell, row[j]]);
      before = row;
    }
  },
  'a totalizer': (formula, inputs, k) => formula.addClause([-totalizer(formula, inputs, true)[k]]),
  'a totalizer in one direction': (formula, inputs, k) => formula.addClause([-totalizer(formula, inputs, false)[k]]),
  'a sorting network': (formula, inputs, k) => formula.addClause([-formula.sort(inputs, inputs.length)[k]]),
  'a cardinality network': (formula, inputs, k) => formula.addClause([-formula.sort(inputs, k + 1)[k]]),
  'a modulo totalizer'(formula, inputs, k) {
    const modulus = Math.max(2, Math.round(Math.sqrt(k)));
    const { low, high } = moduloTotalizer(formula, inputs, modulus);
    const quotient = Math.floor(k / modulus);
    for (const digit of high.slice(quotient)) formula.addClause([-digit]);
    for (const digit of low.slice(k % modulus)) formula.addClause([...not(high, quotient), -digit]);
  },
  'a tree of adders'(formula, inputs, k) {
    const digits = binarySum(formula, inputs);
    digits.forEach((digit, place) => {
      const above = digits.filter((_, higher) => higher > place && (k >> higher) & 1);
      if (((k >> place) & 1) === 0) formula.addClause([digit, ...above].map((each) => -each));
    });
  },
  'a decision diagram'(formula, inputs, k) {
    const no = formula.or([]);
    let fits = range(k + 1).map(() => -no);
    for (const input of inputs.toReversed()) {
      const after = fits;
      fits = after.map((without, room) => {
        const node = formula.fresh();
        formula.addClause([-node, without]);
        formula.addClause([-node, -input, after[room - 1] ?? no]);
        return node;
      });
    }
    formula.addClause([fits[k]]);
  },
};

export function atMostOneInBinary(formula, inputs) {
  const bits = formula.list(32 - Math.clz32(inputs.length - 1));
  inputs.forEach((input, code) => {
    for (const [place, bit] of bits.entries()) formula.addClause([-input, (code >> place) & 1 ? bit : -bit]);
  });
}

/** Each of the vertices is at most `steps` from the first. */
export function reachable(formula, [root, ...others], steps = others.length) {
  let within = others.map((v) => formula.edge(root, v));
  for (let step = 1; step < steps; step++) {
    const before = within;
    const via = (v) => others.flatMap((w, from) => (w === v ? [] : formula.and([before[from], formula.edge(w, v)])));
    within = others.map((v, place) => {
      const [ways, reached] = [[before[place], ...via(v)], formula.fresh()];
      formula.addClause([-reached, ...ways]);
      for (const way of ways) formula.addClause([reached, -way]);
      return reached;
    });
  }
  for (const reached of within) formula.addClause([reached]);
}

/** No cycle of 3 or 4 edges: one is sought from its least vertex. */
export function girthFive(formula) {
  for (const [u, v] of formula.pairs) {
    const others = formula.vertices.filter((w) => w > u && w !== v);
    for (const w of others) {
      const near = formula.fresh();
      formula.addClause([-formula.edge(u, w), near]);
      for (const x of others) if (x !== w) formula.addClause([-formula.edge(u, x), -formula.edge(x, w), near]);
      formula.addClause([-formula.edge(u, v), -formula.edge(v, w), -near]);
    }
  }
}

/** The vertices have a colouring in which each colour comes after the one before it. */
export function colourableInOrder(formula, vertices, colours) {
  const rows = vertices.map(() => formula.list(colours));
  rows.forEach((row, place) => {
    formula.addClause(row);
    for (const colour of range(colours)) {
      for (const other of range(place)) {
        formula.addClause([-formula.edge(vertices[other], vertices[place]), -rows[other][colour], -row[colour]]);
      }
      if (colour > 0) formula.addClause([-row[colour], ...rows.slice(0, place).map((earlier) => earlier[colour - 1])]);
    }
  });
}

/** There are so many different cliques of one size. They are named in lexicographic order. */
export function sortedCliques(formula, count, size) {
  const rows = range(count).map(() => formula.list(formula.vertices.length));
  for (const row of rows) {
    formula.between(row, size, size);
    for (const [u, v] of formula.pairs) formula.addClause([-row[u], -row[v], formula.edge(u, v)]);
  }
  for (const [a, b] of subsets(rows, 2)) formula.addClause(a.map((_, v) => formula.and([a[v], -b[v]])));
  for (let index = 1; index < count; index++) {
    let tied = formula.and([]);
    for (const v of formula.vertices) {
      const [a, b, stillTied] = [rows[index - 1][v], rows[index][v], formula.fresh()];
      for (const rest of [
        [-a, b],
        [-a, stillTied],
        [b, stillTied],
      ])
        formula.addClause([-tied, ...rest]);
      tied = stillTied;
    }
  }
}

/** Some order of the vertices has no path of two edges that goes up. One variable serves a pair in both directions. */
export function ordered(formula) {
  const variables = formula.list(formula.pairs.length);
  const below = (u, v) => (u < v ? 1 : -1) * variables[formula.edge(u, v) - 1];
  for (const [u, v] of formula.pairs.flatMap((pair) => [pair, pair.toReversed()])) {
    for (const w of formula.vertices.filter((each) => each !== u && each !== v)) {
      formula.addClause([-below(u, v), -below(v, w), below(u, w)]);
      formula.addClause([-below(u, v), -below(v, w), -formula.edge(u, v), -formula.edge(v, w)]);
    }
  }
}
