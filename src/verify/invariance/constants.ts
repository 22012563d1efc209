import { CLAUSE, type Constraint, type Relabelling, slotOf } from './constraints.js';

/**
 * Sets the free variables that are forced by a unit, or occur with one sign alone. Encoders leave constants that link
 * all they write, and outputs that nothing reads.
 */
export function withoutConstants(constraints: readonly Constraint[], known: Relabelling): readonly Constraint[] {
  const isKept = known.slice();
  /** By slot: the constraints that hold it, and how many of those are not yet true. */
  const [holders, uses] = [new Array<number[] | undefined>(2 * known.length), new Int32Array(2 * known.length)];
  constraints.forEach(({ kind, literals }, index) => {
    for (const literal of literals) {
      if (kind !== CLAUSE) isKept[Math.abs(literal)] = 1;
      if (isKept[Math.abs(literal)] !== 0) continue;
      holders[slotOf(literal)] ??= [];
      uses[slotOf(literal)] = (holders[slotOf(literal)] as number[]).push(index);
    }
  });
  const [isTrue, isSatisfied] = [new Uint8Array(uses.length), new Uint8Array(constraints.length)];
  const isOpen = (literal: number): boolean => isTrue[slotOf(-literal)] === 0;
  const trail: number[] = [];
  const set = (slot: number): void => {
    if (isKept[slot >> 1] !== 0 || isTrue[slot] || isTrue[slot ^ 1]) return;
    isTrue[slot] = 1;
    trail.push(slot);
  };
  const setIfUnit = (index: number): void => {
    const { literals } = constraints[index];
    const first = isSatisfied[index] ? -1 : literals.findIndex(isOpen);
    if (first >= 0 && first === literals.findLastIndex(isOpen)) set(slotOf(literals[first]));
  };
  for (let index = 0; index < constraints.length; index++) setIfUnit(index);
  for (let slot = 2; slot < uses.length; slot++) if (uses[slot] > 0 && uses[slot ^ 1] === 0) set(slot);
  // The loop also meets what it adds.
  for (const slot of trail) {
    for (const index of holders[slot] ?? []) {
      if (isSatisfied[index]) continue;
      isSatisfied[index] = 1;
      for (const literal of constraints[index].literals) if (--uses[slotOf(literal)] === 0) set(slotOf(-literal));
    }
    holders[slot ^ 1]?.forEach(setIfUnit);
  }
  return constraints
    .filter((_, index) => !isSatisfied[index])
    .map((each) => (each.literals.every(isOpen) ? each : { ...each, literals: each.literals.filter(isOpen) }));
}
