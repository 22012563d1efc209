// Seeded proofs, judged by brute force and by VeriPB. ISOFREE_FUZZ_ROUNDS multiplies their number.
import { expect, test } from 'vitest';
import { Inequality } from '../../../dist/checkers/pb/constraints/inequality.js';
import { least } from '../../../dist/checkers/pb/constraints/integer.js';
import { seededRandom, shuffled } from '../../support/random.js';
import { hasTool, scratchDirectory } from '../../support/tools.js';
import { check, OUR_OWN_CONDITIONS, proofOf, veripbAccepts } from './support.js';

const ROUNDS = Number(process.env.ISOFREE_FUZZ_ROUNDS ?? 1);
/** Around the sizes at which the checker changes its arithmetic. */
const SCALES = [1n, 1n, 1n, 2n ** 27n, 2n ** 30n, 2n ** 52n, 2n ** 70n];
const ORDER = `def_order lex vars left u1 u2; right v1 v2; end; def -2 u1 2 v1 -1 u2 1 v2 >= 0; end;
transitivity vars fresh_right w1 w2; end; proof proofgoal #1 pol 1 2 + 3 +; qed : -1; qed; end; end;`;

/** Makes formulas and steps that may or may not hold. */
function writer(random) {
  const pick = (items) => items[random(items.length)];
  const variables = Array.from({ length: pick([4, 5, 6, 10]) }, (_, i) => `x${i + 1}`);
  const scale = pick(SCALES);
  const number = () => BigInt(1 + random(3)) * pick([1n, scale]) + BigInt(random(2));
  const signed = (variable) => `${pick(['', '~'])}${variable}`;
  const some = (most) => shuffled(variables, random).slice(0, 1 + random(most));
  const terms = (chosen) => chosen.map((variable) => [number(), signed(variable)]);
  function constraint(least = 1) {
    const chosen = shuffled(variables, random).slice(0, least + random(pick([2, 3, variables.length])));
    if (random(2)) return `${chosen.map((variable) => `1 ${signed(variable)}`).join(' ')} >= 1`;
    const sum = terms(chosen);
    const total = sum.reduce((all, [coefficient]) => all + coefficient, 0n);
    return `${sum.flat().join(' ')} >= ${(total * BigInt(1 + random(5))) / 8n + BigInt(random(2))}`;
  }
  const witness = () =>
    some(3)
      .map((variable) => `${variable} -> ${pick(['0', '1', signed(pick(variables))])}`)
      .join(' ');
  const hasObjective = random(2) === 1;
  function step(ids) {
    const id = () => pick(ids) ?? 1;
    const operation = () =>
      pick([
        `${id()} +`,
        `${id()} +`,
        's',
        `${pick(variables)} w`,
        `${signed(pick(variables))} +`,
        `${number()} ${pick([...'*dcmn-'])}`,
      ]);
    return pick([
      () => `pol ${id()} ${Array.from({ length: 1 + random(4) }, operation).join(' ')};`,
      () => `rup ${constraint()};`,
      () => `rup ${constraint()} : ${id()} ${id()} ${id()};`,
      () => `ia ${constraint()} : ${id()};`,
      () => `red ${constraint()} : ${witness()};`,
      () => `red ${constraint()} : ${witness()};`,
      () => `dom ${constraint()} : ${witness()};`,
      () => `dom ${constraint()} : ${witness()};`,
      () => `pbc ${constraint()} : subproof rup ${constraint()}; qed;`,
      () => pick([`deld ${id()};`, `deld ${id()};`, `del id ${id()} : ${witness()};`, `core id ${id()};`]),
      () => `${hasObjective ? 'soli' : 'sol'} ${variables.map(signed).join(' ')};`,
      () =>
        pick([
          `load_order lex ${variables.slice(random(3)).slice(0, 2).map(signed).join(' ')};`,
          'load_order;',
          `strengthening_to_core ${pick(['on', 'off', 'off'])};`,
        ]),
    ])();
  }
  const objective = hasObjective ? `min: ${terms(variables).flat().join(' ')};\n` : '';
  const constraints = Array.from({ length: 2 + random(variables.length) }, () => `${constraint(2)};\n`);
  return { variables, formula: objective + constraints.join(''), step };
}

/** The living constraints by their numbers, as terms and a degree. */
function constraintsOf({ database, vocabulary }) {
  const living = new Map();
  for (let id = 1; id < database.nextId; id++) {
    if (database.find(id))
      living.set(id, spelled(database.store.load(database.find(id), new Inequality()), vocabulary));
  }
  return living;
}

function spelled({ literals, coefficients, size, degree }, vocabulary) {
  const nameOf = (literal) => `${literal % 2 ? '~' : ''}${vocabulary.nameOf(literal >> 1)}`;
  return { terms: literals.slice(0, size).map((literal, i) => [BigInt(coefficients[i]), nameOf(literal)]), degree };
}

const sumAt = (terms, trueLiterals) =>
  terms.reduce((sum, [coefficient, literal]) => (trueLiterals.has(literal) ? sum + coefficient : sum), 0n);

/** The least value of a solution, or infinity. */
function optimum(variables, constraints, objective) {
  let best = Infinity;
  for (let bits = 0; bits < 2 ** variables.length; bits++) {
    const trueLiterals = new Set(variables.map((variable, i) => ((bits >> i) & 1 ? variable : `~${variable}`)));
    if (constraints.every(({ terms, degree }) => sumAt(terms, trueLiterals) >= degree))
      best = least(best, sumAt(objective, trueLiterals));
  }
  return best;
}

/** Grows a proof from the steps that the checker accepts. `judge` sees each attempt. */
async function grow(seed, judge) {
  const { variables, formula, step } = writer(seededRandom(seed));
  let steps = ORDER;
  let { problem } = await check(formula, proofOf(steps));
  const start = { variables, formula, original: problem };
  for (let attempt = 0; attempt < 40; attempt++) {
    const next = step([...constraintsOf(problem).keys()]);
    const result = await check(formula, proofOf(`${steps}\n${next}`));
    const isKept = judge({ ...start, steps, next, ...result }) !== false;
    if (!result.refusal && isKept) [steps, problem] = [`${steps}\n${next}`, result.problem];
  }
}

test('no accepted step loses the best solution', async () => {
  const accepted = new Set();
  for (let seed = 0; seed < 60 * ROUNDS; seed++) {
    let [best, logged] = [undefined, Infinity];
    await grow(seed, ({ variables, formula, original, steps, next, refusal, problem }) => {
      if (refusal) return;
      accepted.add(next.match(/\w+/)[0]);
      const objective = original.objective ? spelled(original.objective.atLeast(0), original.vocabulary).terms : [];
      best ??= optimum(variables, [...constraintsOf(original).values()], objective);
      if (next.startsWith('soli')) logged = least(logged, sumAt(objective, new Set(next.split(/[ ;]/))));
      const left = optimum(variables, [...constraintsOf(problem).values()], objective);
      expect(least(left, logged) <= best, `${formula}${steps}\n${next}`).toBe(true);
    });
  }
  expect([...accepted]).toEqual(
    expect.arrayContaining('pol rup ia red dom pbc del deld core sol soli load_order'.split(' ')),
  );
});

test.skipIf(!hasTool('veripb'))('VeriPB accepts the same random steps, and computes the same constraints', async () => {
  const folder = scratchDirectory();
  const differences = [];
  for (let seed = 1000; seed < 1000 + 15 * ROUNDS; seed++) {
    await grow(seed, ({ formula, steps, next, refusal, problem }) => {
      if (OUR_OWN_CONDITIONS.test(refusal)) return;
      const latest = !refusal && next.startsWith('pol') && [...constraintsOf(problem).values()].at(-1);
      const same = latest ? `e ${latest.terms.flat().join(' ')} >= ${latest.degree} : -1;` : '';
      if (veripbAccepts(folder, formula, proofOf(`${steps}\n${next}${same}`)) === !refusal) return;
      differences.push(`${formula}${steps.replace(ORDER, '')}\n${next}${same}\n${refusal}`);
      return false;
    });
  }
  expect(differences).toEqual([]);
});
