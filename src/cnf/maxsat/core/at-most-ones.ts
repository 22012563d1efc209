import type { Task } from '../../../basics/task.js';
import { NO_CLAUSE } from '../../../sat/arena.js';
import { type Literal, negate, UNASSIGNED } from '../../../sat/literal.js';
import type { Engine } from '../engine.js';
import type { Reformulation } from './reformulation.js';

/** The literals that the probes may propagate in all. It bounds the memory of their results too. */
const MOST_WORK = 2_000_000;
/** The same, for the steps that build sets from these results. */
const MOST_SCANS = 8_000_000;

/** By cost literal: those that propagation makes true where it is false. */
type Rivals = ReadonlyMap<Literal, ReadonlySet<Literal>>;

/** Finds sets of cost literals of which at most one can be false. Cores would take many steps to show as much. */
export function* addAtMostOnes(engine: Engine, sum: Reformulation): Task<void> {
  const rivals = yield* findRivals(engine, sum);
  const degreeOf = (literal: Literal): number => rivals.get(literal)?.size ?? 0;
  const byPromise = (a: Literal, b: Literal): number =>
    Number(sum.weightOf(b) - sum.weightOf(a)) || degreeOf(a) - degreeOf(b);
  for (const first of [...rivals.keys()].sort(byPromise)) {
    while (sum.weights.has(first) && engine.scans < MOST_SCANS) {
      const clique = [first];
      let candidates = [...(rivals.get(first) ?? [])].filter((other) => sum.weights.has(other)).sort(byPromise);
      while (candidates.length > 0) {
        const next = rivals.get(candidates[0]);
        clique.push(candidates[0]);
        engine.scans += candidates.length;
        candidates = candidates.filter((other) => next?.has(other));
      }
      if (clique.length === 1) break;
      yield* addClique(engine, sum, clique);
    }
  }
}

/** Each round spends the lightest members. The others still form such a set. */
function* addClique(engine: Engine, sum: Reformulation, clique: readonly Literal[]): Task<void> {
  let id = engine.log?.allButOne(clique) ?? 0;
  for (let members = clique; members.length > 1 && engine.scans < MOST_SCANS; yield) {
    sum.addAllButOne(members, id);
    engine.scans += members.length;
    id =
      engine.log?.without(
        id,
        members.filter((literal) => !sum.weights.has(literal)),
      ) ?? 0;
    members = members.filter((literal) => sum.weights.has(literal));
  }
}

function* findRivals(engine: Engine, sum: Reformulation): Task<Rivals> {
  const { probe } = engine;
  const { trail } = engine.solver;
  const rivals = new Map<Literal, Set<Literal>>();
  for (const literal of sum.weights.keys()) {
    if (probe.work > MOST_WORK || !engine.solver.assume([])) break;
    if (trail.values[literal] !== UNASSIGNED) continue;
    probe.open();
    probe.suppose(negate(literal));
    if (probe.propagate(negate(literal)) === NO_CLAUSE) {
      const implied = trail.literals.subarray(probe.start, trail.size).filter((other) => sum.weights.has(other));
      if (implied.length > 0) rivals.set(literal, new Set(implied));
    } else {
      engine.learn([literal]);
    }
    probe.retract();
    probe.release(literal);
    probe.close();
    yield;
  }
  return rivals;
}
