// A step of DRAT is a list of signed literals, and a deletion starts with 'd'.
// A step of LRAT is { id, literals, hints } or { deleted }.
import { randomClauses, shuffled } from '../support/random.js';

function binaryList(numbers) {
  const bytes = [];
  for (const number of numbers) {
    let code = 2 * Math.abs(number) + (number < 0 ? 1 : 0);
    for (; code > 0x7f; code >>>= 7) bytes.push(0x80 | (code & 0x7f));
    bytes.push(code);
  }
  return [...bytes, 0];
}

export function binaryProof(steps) {
  return Buffer.from(
    steps.flatMap((step) => (step[0] === 'd' ? [0x64, ...binaryList(step.slice(1))] : [0x61, ...binaryList(step)])),
  );
}

export function textProof(steps) {
  return steps.map((step) => `${[...step, 0].join(' ')}\n`).join('');
}

export function binaryLrat(steps) {
  const bytesOf = ({ id, literals, hints, deleted }) =>
    deleted ? [0x64, ...binaryList(deleted)] : [0x61, ...binaryList([id, ...literals]), ...binaryList(hints)];
  return Buffer.from(steps.flatMap(bytesOf));
}

export function textLrat(steps) {
  return textProof(
    steps.map(({ id, literals, hints, deleted }) => (deleted ? [1, 'd', ...deleted] : [id, ...literals, 0, ...hints])),
  );
}

/** Of binary LRAT. */
export function lratSteps(bytes) {
  let at = 0;
  function list() {
    const numbers = [];
    for (let code = 0, shift = 0; bytes[at] !== 0; at++) {
      code |= (bytes[at] & 0x7f) << shift;
      shift += 7;
      if (bytes[at] > 0x7f) continue;
      numbers.push(code & 1 ? -(code >> 1) : code >> 1);
      code = shift = 0;
    }
    at++;
    return numbers;
  }
  const steps = [];
  while (at < bytes.length) {
    if (bytes[at++] === 0x64) {
      steps.push({ deleted: list() });
    } else {
      const [id, ...literals] = list();
      steps.push({ id, literals, hints: list() });
    }
  }
  return steps;
}

/** The literals that unit propagation makes true, or undefined on a conflict. */
function propagate(clauses, assumed) {
  const known = new Set(assumed);
  if (assumed.some((literal) => known.has(-literal))) return undefined;
  for (let size = -1; size < known.size; ) {
    size = known.size;
    for (const clause of clauses) {
      const open = new Set(clause.filter((literal) => !known.has(-literal)));
      if (open.size === 0) return undefined;
      if (open.size === 1) known.add([...open][0]);
    }
  }
  return known;
}

const isRup = (clauses, lemma) =>
  !propagate(
    clauses,
    lemma.map((literal) => -literal),
  );

function isRat(clauses, lemma) {
  const resolves = (clause) => isRup(clauses, [...lemma, ...clause.filter((literal) => literal !== -lemma[0])]);
  return clauses.every((clause) => !clause.includes(-lemma[0]) || resolves(clause));
}

export function isSatisfiable(clauses, variables) {
  const isTrue = (bits, literal) => ((bits >> (Math.abs(literal) - 1)) & 1) === (literal > 0 ? 1 : 0);
  for (let bits = 0; bits < 2 ** variables; bits++) {
    if (clauses.every((clause) => clause.some((literal) => isTrue(bits, literal)))) return true;
  }
  return false;
}

/** Random lemmas and deletions until a conflict. Unless `cheat` says otherwise, each step is valid by the definition. */
export function randomProof(random, formula, variables, cheat) {
  const clauses = [...formula];
  const steps = [];
  let ratSteps = 0;
  for (let attempt = 0; attempt < 150 && propagate(clauses, []); attempt++) {
    if (random(8) === 0 && clauses.length > 0) {
      const index = random(clauses.length);
      const fixed = propagate(clauses, []);
      const mayBeReason = new Set(clauses[index].filter((literal) => !fixed.has(-literal))).size === 1;
      if (!mayBeReason || cheat()) steps.push(['d', ...shuffled(clauses.splice(index, 1)[0], random)]);
      continue;
    }
    const [lemma] = randomClauses(random, variables + 3, 1, () => 1 + random(3));
    if (!isRup(clauses, lemma)) {
      if (!isRat(clauses, lemma) && !cheat()) continue;
      ratSteps++;
    }
    clauses.push(lemma);
    steps.push(lemma);
  }
  return { steps: [...steps, []], refutes: !propagate(clauses, []), ratSteps };
}
