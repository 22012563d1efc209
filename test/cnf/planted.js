import { range, shuffle, subsets } from '../../encodings/cnf/common.js';
import { tseitin } from '../../encodings/cnf/urquhart.js';
import { randomClauses, seededRandom, shuffled } from '../support/random.js';

/** A generator is the list of the signed images of the variables 1, 2, ... */
export function imageUnder(generator, literal) {
  return Math.sign(literal) * generator[Math.abs(literal) - 1];
}

export function clauseKey(clause) {
  return [...new Set(clause)].sort((a, b) => a - b).join(' ');
}

/** What the exchanges of neighbouring objects do to variables that are named by `points`. */
function exchanges(points, objects, rename) {
  const numbers = new Map(points.map((point, i) => [String(point), i + 1]));
  return range(objects - 1).map((i) => {
    const exchange = (object) => (object === i ? i + 1 : object === i + 1 ? i : object);
    return points.map((point) => numbers.get(String(rename(point, exchange))));
  });
}

function grid(rows, columns) {
  const cells = range(rows * columns).map((cell) => [Math.floor(cell / columns), cell % columns]);
  return {
    ofRows: exchanges(cells, rows, ([row, column], exchange) => [exchange(row), column]),
    ofColumns: exchanges(cells, columns, ([row, column], exchange) => [row, exchange(column)]),
    withinFirstRow: exchanges(cells, columns, ([row, column], exchange) => [
      row,
      row === 0 ? exchange(column) : column,
    ]),
  };
}

/** Each gives generators on at most `size` variables. */
const GROUPS = {
  none: (random, size) => [range(size - random(3)).map((i) => i + 1)],
  signed: (random, size) => [shuffled(range(size - random(3)), random).map((i) => (random(3) ? i + 1 : -i - 1))],
  flips: (random, size) => range(1 + random(3)).map(() => range(size).map((i) => (random(3) ? i + 1 : -i - 1))),
  rows(random, size) {
    const rows = 2 + random(3);
    return grid(rows, Math.floor(size / rows)).ofRows;
  },
  matrix(random, size) {
    const rows = 2 + random(2);
    const { ofRows, ofColumns } = grid(rows, Math.floor(size / rows));
    return [...ofRows, ...ofColumns];
  },
  wreath(_, size) {
    const { ofRows, withinFirstRow } = grid(Math.floor(size / 3), 3);
    return [...ofRows, ...withinFirstRow];
  },
  graph(_, size) {
    const vertices = Math.floor((1 + Math.sqrt(1 + 8 * size)) / 2);
    return exchanges([...subsets(range(vertices), 2)], vertices, (edge, exchange) => edge.map(exchange).sort());
  },
};

function closure(clauses, generators) {
  const found = new Map(clauses.map((clause) => [clauseKey(clause), clause]));
  for (const clause of found.values()) {
    for (const generator of generators) {
      const image = clause.map((literal) => imageUnder(generator, literal));
      if (!found.has(clauseKey(image))) found.set(clauseKey(image), image);
    }
  }
  return [...found.values()];
}

function planted(random, size, kind) {
  const generators = GROUPS[kind](random, size);
  const variables = generators[0].length;
  if (kind !== 'none' && random(4) === 0) generators.push(range(variables).map((i) => -i - 1));
  let clauses = [];
  for (const target = variables * (1 + random(5)); clauses.length < target && clauses.length + random(200) > 0; ) {
    const width = () => (random(30) === 0 ? 1 : 2 + random(3));
    clauses = [...clauses, ...closure(randomClauses(random, variables, 1, width), generators)];
  }
  return { variables, clauses };
}

function parity(random, size) {
  const vertices = 3 + random(size >> 1);
  const edges = range(size).map(() => shuffled(range(vertices), random).slice(0, 2));
  return tseitin(vertices, edges);
}

/** Shuffles it, and negates some variables. */
function disguised(formula, seed, random) {
  const { variables, clauses } = shuffle(formula, seed);
  const signs = range(variables).map((i) => (random(2) ? i + 1 : -i - 1));
  return { variables, clauses: clauses.map((clause) => clause.map((literal) => imageUnder(signs, literal))) };
}

/** A shuffled formula on at most `size` variables. Many have tautologies, repeated clauses and repeated literals. */
export function randomFormula(seed, size) {
  const random = seededRandom(seed);
  const kind = [...Object.keys(GROUPS), 'parity'][seed % 8];
  return disguised(kind === 'parity' ? parity(random, size) : planted(random, size, kind), seed, random);
}

function parityClauses(variables, odd) {
  const all = range(2 ** variables.length).map((bits) => variables.map((v, i) => ((bits >> i) & 1 ? -v : v)));
  return all.filter((clause) => clause.filter((literal) => literal < 0).length % 2 === odd);
}

/**
 * Copies of a system of parity constraints, each with its own parities. Its variables are in one, two or three of them,
 * and the first few are in other clauses too. Now and then a clause is missing.
 */
export function mixedParityFormula(seed, size) {
  const random = seededRandom(seed);
  const copies = 1 + random(size > 8 ? 3 : 2);
  const width = Math.floor(size / copies);
  const scopes = range(2 + random(width >> 1)).map(() => []);
  const [isClosed, plain] = [random(3) > 0, random(3)];
  for (const variable of range(width)) {
    const count = variable < plain ? 1 + random(3) : isClosed ? 2 : 1 + random(2);
    for (const scope of shuffled(scopes, random).slice(0, count)) if (scope.length < 5) scope.push(variable + 1);
  }
  const others = plain === 0 ? [] : randomClauses(random, plain, random(3), () => 1 + random(2));
  const clauses = range(copies).flatMap((copy) =>
    [...scopes.flatMap((scope) => (scope.length > 0 ? parityClauses(scope, random(2)) : [])), ...others].map((clause) =>
      clause.map((literal) => literal + Math.sign(literal) * copy * width),
    ),
  );
  if (plain > 0 && random(2)) clauses.push(range(copies).map((copy) => copy * width + 1));
  return disguised({ variables: copies * width, clauses: clauses.slice(random(6) === 0 ? 1 : 0) }, seed, random);
}

/** Each literal is in many clauses. In those made of parity constraints, pairs of literals say nothing of the signs. */
export function denseFormula(seed, size) {
  const random = seededRandom(seed);
  const generators = GROUPS[Object.keys(GROUPS)[seed % 7]](random, size);
  const variables = generators[0].length;
  let clauses = [];
  for (const _ of range(40)) {
    const scope = shuffled(range(variables), random)
      .slice(0, 2 + random(3))
      .map((i) => i + 1);
    const added = seed % 3 === 0 ? parityClauses(scope, 0) : [scope.map((v) => (random(2) ? v : -v))];
    if (clauses.length < 12 * variables) clauses = closure([...clauses, ...added], generators);
  }
  return disguised({ variables, clauses }, seed, random);
}

/** Every model, as its signed literals. */
export function modelsOf({ variables, clauses }) {
  const holds = (bits) => (literal) => ((bits >> (Math.abs(literal) - 1)) & 1) === Number(literal > 0);
  const models = range(2 ** variables).filter((bits) => clauses.every((clause) => clause.some(holds(bits))));
  return models.map((bits) => range(variables).map((i) => ((bits >> i) & 1 ? i + 1 : -i - 1)));
}
