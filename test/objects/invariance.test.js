import { expect, test } from 'vitest';
import { FormulaBuilder } from '../../dist/encode/formula-builder.js';
import { Chain } from '../../dist/groups/chain.js';
import { generatorsOfRuns } from '../../dist/groups/generators.js';
import { checkSymmetry } from '../../dist/objects/invariance/check.js';
import { fromDimacs } from '../../dist/sat/literal.js';
import { range } from '../support/matroids.js';
import { randomClauses, seededRandom } from '../support/random.js';
import { satisfies } from '../support/sat.js';

function ask(objectVariables, variables, clauses, background) {
  const formula = { variables, literals: clauses.flatMap((clause) => [...clause, 0]) };
  const generators = generatorsOfRuns([objectVariables]).map((images) => images.map((image) => image + 1));
  return { generators, ...checkSymmetry({ formula, objectVariables, generators, background }) };
}

function askBuilt(objectVariables, write) {
  const clauses = [];
  const builder = new FormulaBuilder(objectVariables, (clause) => clauses.push(clause));
  const inputs = range(objectVariables).map((i) => i + 1);
  write(builder, inputs);
  return ask(objectVariables, builder.variables, clauses);
}

test('on random formulas with auxiliary variables, the verdicts and witnesses are those of brute force', () => {
  const random = seededRandom(1);
  const verdicts = { symmetric: 0, asymmetric: 0 };
  for (let round = 0; round < 600; round++) {
    const objects = 2 + random(3);
    const variables = objects + random(5);
    const clauses = randomClauses(random, variables, random(9), () => 1 + random(4));
    const holds = (bits) => satisfies((l) => ((bits >> (Math.abs(l) - 1)) & 1) === Number(l > 0), clauses);
    const models = new Set(range(2 ** variables).flatMap((bits) => (holds(bits) ? [bits % 2 ** objects] : [])));
    const bitsOf = (values) => values.reduce((sum, value, i) => sum | (value << i), 0);
    const { verdict, generators, generator, model, relabelled } = ask(objects, variables, clauses);
    const closed = generators.every((images) =>
      [...models].every((bits) => models.has(bitsOf(images.map((image) => (bits >> (image - 1)) & 1)))),
    );
    expect(verdict, JSON.stringify([objects, clauses])).toBe(closed ? 'symmetric' : 'asymmetric');
    verdicts[verdict]++;
    if (closed) continue;
    expect([models.has(bitsOf(model)), models.has(bitsOf(relabelled))]).toEqual([true, false]);
    expect([...relabelled]).toEqual(generators[generator].map((image) => model[image - 1]));
  }
  expect(Math.min(verdicts.symmetric, verdicts.asymmetric)).toBeGreaterThan(100);
});

test('a counter is proved symmetric, though its clauses are not', () => {
  expect(askBuilt(14, (builder, inputs) => builder.between(inputs, 4, 6)).verdict).toBe('symmetric');
});

test('a counter that skips an input is found out', () => {
  expect(askBuilt(14, (builder, inputs) => builder.between(inputs.slice(0, -1), 4, 6)).verdict).toBe('asymmetric');
});

/** Each true input takes a slot of its own. Which one is no function of the inputs. */
function writeSlots(builder, inputs, slots) {
  const takes = inputs.map(() => range(slots).map(() => builder.fresh()));
  for (const [i, input] of inputs.entries()) builder.addClause([-input, ...takes[i]]);
  return range(slots).map((slot) => takes.map((row) => row[slot]));
}

test('free auxiliary variables are matched by their place in the clauses', () => {
  const { verdict } = askBuilt(14, (builder, inputs) => {
    for (const takers of writeSlots(builder, inputs, 5)) builder.between(takers, 0, 1);
  });
  expect(verdict).toBe('symmetric');
});

test('where neither proof is found, the answer names the part', () => {
  const answer = askBuilt(14, (builder, inputs) => {
    builder.addClause(inputs);
    const takers = writeSlots(builder, inputs, 5);
    for (const each of takers) builder.between(each, 0, 1);
    builder.addClause([-takers[4][0]]);
  });
  expect(answer).toMatchObject({ verdict: 'unknown', part: { span: [2, 471] } });
});

test('only the objects that meet the background count', () => {
  const install = (solver) => {
    for (const clause of [
      [-1, 2],
      [-2, 3],
      [-3, 1],
    ])
      solver.addClause(clause.map(fromDimacs));
  };
  expect(ask(3, 3, [[1]]).verdict).toBe('asymmetric');
  expect(ask(3, 3, [[1]], { variables: 4, install }).verdict).toBe('symmetric');
});

test('the generators of runs generate all permutations within them', () => {
  const group = new Chain(10);
  for (const generator of generatorsOfRuns([2, 1, 4, 3])) group.add(Uint16Array.from(generator));
  expect(group.order).toBe(BigInt(2 * 24 * 6));
});
