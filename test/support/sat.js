import { fromDimacs, toDimacs } from '../../dist/sat/literal.js';

export const satisfies = (isTrue, clauses) => clauses.every((clause) => clause.some(isTrue));

/** Records a proof as arrays of signed literals. */
export function recordingSink() {
  const read = (literals, start, size) => Array.from(literals.subarray(start, start + size), toDimacs);
  return {
    premises: [],
    steps: [],
    premise(literals, start, size, rule) {
      this.premises.push({ clause: read(literals, start, size), rule });
    },
    lemma(literals, start, size) {
      this.steps.push({ clause: read(literals, start, size) });
    },
    deletion(literals, start, size) {
      this.steps.push({ clause: read(literals, start, size), deleted: true });
    },
  };
}

/** Whether the recorded proof refutes the recorded premises by unit propagation alone. Slow and plain. */
export function refutes({ premises, steps }) {
  const key = (clause) => clause.toSorted().join();
  const clauses = premises.map((premise) => premise.clause);
  for (const { clause, deleted } of steps) {
    if (deleted) {
      const place = clauses.findIndex((other) => other.length === clause.length && key(other) === key(clause));
      if (place < 0) return false;
      clauses.splice(place, 1);
    } else if (!propagatesToConflict(clauses, new Set(clause.map((literal) => -literal)))) {
      return false;
    } else if (clause.length === 0) {
      return true;
    } else {
      clauses.push(clause);
    }
  }
  return false;
}

function propagatesToConflict(clauses, trueLiterals) {
  for (let before = -1; before < trueLiterals.size; ) {
    before = trueLiterals.size;
    for (const clause of clauses) {
      const open = clause.filter((literal) => !trueLiterals.has(-literal));
      if (open.length === 0) return true;
      if (open.length === 1) trueLiterals.add(open[0]);
    }
  }
  return false;
}

/**
 * Keeps clauses from the solver, and reveals them at random moments in every way that the hook allows: as implications
 * explained later, and as permanent or forgettable clauses that are satisfied, open, unit, false or empty.
 * `seen` counts the ways, so that a test can require that each occurred.
 */
export function connectMock(solver, hidden, random, seen = {}) {
  const clauses = hidden.map((clause) => [...new Set(clause)].map(fromDimacs));
  const { values } = solver.trail;
  const openLiterals = (clause) => clause.filter((literal) => values[literal] >= 0);
  const note = (way) => {
    seen[way] = (seen[way] ?? 0) + 1;
  };
  const reveal = (clause) => {
    const open = openLiterals(clause);
    if (clause.length === 0) note('empty');
    else if (open.some((literal) => values[literal] > 0)) note('satisfied');
    else note(['false', 'unit'][open.length] ?? 'open');
    if (random(2)) solver.addClause(clause, 'hidden');
    else solver.addForgettable({ data: Int32Array.from(clause), size: clause.length }, 'hidden');
  };
  let mirror = [];
  solver.connect({
    propagate() {
      for (let place = mirror.length; place < solver.trail.size; place++) mirror.push(solver.trail.literals[place]);
      if (mirror.some((literal) => values[literal] <= 0)) throw new Error('a backtrack was not announced');
      if (clauses.length === 0 || random(3) === 0) return;
      while (random(8) === 0) reveal(clauses[random(clauses.length)]);
      for (const [index, clause] of clauses.entries()) {
        const open = openLiterals(clause);
        if (open.length > 1 || values[open[0]] > 0 || random(2)) continue;
        if (clause.length === 0 || random(3) === 0) {
          reveal(clause);
          continue;
        }
        note(open.length === 0 ? 'implied false' : 'implied');
        if (!solver.imply(open[0] ?? clause[random(clause.length)], index)) return;
      }
    },
    backtrack(size) {
      mirror = mirror.slice(0, size);
    },
    explain(literal, index, out) {
      note('explained');
      out.push(literal);
      for (const other of clauses[index]) if (other !== literal) out.push(other);
      return 'hidden';
    },
    checkModel() {
      const broken = clauses.filter((clause) => openLiterals(clause).length === 0);
      for (const clause of broken.slice(0, 1 + random(3))) reveal(clause);
    },
  });
}

/** Frequent restarts and reductions, so that small formulas reach that code too. */
export const RESTLESS = {
  restartGap: 1,
  reduceAfter: 4,
  reduceGrowth: 1,
  keptGlue: 0,
  shrinks: true,

  targetPhases: true,
};
