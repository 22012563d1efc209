import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { clausesOf } from '../../dist/formats/cnf.js';
import { parsePermutations } from '../../dist/formats/cycles.js';
import { dimacsText } from './random.js';
import { linesOf, scratchDirectory } from './tools.js';

/** Writes a formula, or any bytes, to a scratch file. */
export function formulaFile(content, name = 'formula.cnf') {
  const path = join(scratchDirectory(), name);
  writeFileSync(path, content.clauses ? dimacsText(content.variables, content.clauses) : content);
  return path;
}

/** The signed literals of the `v` lines, without the closing 0. */
export function printedModel(stdout) {
  const values = linesOf(stdout).filter((line) => line.startsWith('v '));
  return values.flatMap((line) => line.slice(2).split(' ').map(Number)).slice(0, -1);
}

export function satisfies(model, clauses) {
  const holds = new Set(model);
  return clauses.every((clause) => clause.some((literal) => holds.has(literal)));
}

export function toCnf({ variables, clauses }) {
  return {
    variables,
    clauseCount: clauses.length,
    literals: Int32Array.from(clauses.flatMap((clause) => [...clause, 0])),
  };
}

export function fromCnf(cnf) {
  return { variables: cnf.variables, clauses: Array.from(clausesOf(cnf), (clause) => [...clause]) };
}

export function permutationsIn(text, variables = 1000) {
  const lines = text.split('\n').map((line, i) => ({ text: line.trim(), place: `file, line ${i + 1}` }));
  return parsePermutations(lines, variables);
}

/** Runs a task to its end. */
export function finish(task) {
  for (;;) {
    const step = task.next();
    if (step.done) return step.value;
  }
}
