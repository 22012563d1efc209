import type { Minor } from './minor.js';

/**
 * What is left when loops, coloops, and elements in parallel or in series with another are removed until there are none.
 * That changes neither the fields over which a matroid is representable, nor whether it is graphic or cographic.
 */
export function reduced(matroid: Minor): Minor {
  const simple = simplified(matroid.delete(coloopsOf(matroid)));
  for (let rest = simple.ground; rest !== 0; rest &= rest - 1) {
    const series = coloopsOf(simple.delete(rest & -rest));
    if (series !== 0) return reduced(simple.contract(series));
  }
  return simple.size < matroid.size ? reduced(simple) : simple;
}

/** It keeps the least element of each parallel class. */
export function simplified(matroid: Minor): Minor {
  let kept = 0;
  for (let rest = matroid.ground & ~matroid.closure(0); rest !== 0; rest &= ~matroid.closure(rest & -rest)) {
    kept |= rest & -rest;
  }
  return matroid.delete(matroid.ground & ~kept);
}

export function coloopsOf(matroid: Minor): number {
  let coloops = 0;
  for (let rest = matroid.basis; rest !== 0; rest &= rest - 1) {
    if (matroid.completing(matroid.basis ^ (rest & -rest)) === (rest & -rest)) coloops |= rest & -rest;
  }
  return coloops;
}
