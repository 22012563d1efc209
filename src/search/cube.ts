import { digestOfText } from '../formats/digest.js';
import type { Digests } from '../formats/manifest.js';
import type { Problem } from '../objects/problem.js';
import type { Learnt } from '../sat/learnt.js';

/** A share of one case: the models that make these signed literals true. */
export interface Cube {
  readonly caseIndex: number;
  readonly literals: readonly number[];
}

/** Names a cube by its content, so that any thread or machine gives it the same name. */
export function cubeId(cube: Cube): string {
  return digestOfText(`${cube.caseIndex}:${cube.literals.join(' ')}`).slice(0, 20);
}

export function wholeCases(problem: Problem): Cube[] {
  return problem.cases.map((_, caseIndex) => ({ caseIndex, literals: [] }));
}

/** What a refutation that was split leaves to its children. */
export interface WarmStart extends Learnt {
  /** Tells a solver that has imported this already. */
  readonly name: string;
  /** How long the parent ran. */
  readonly seconds: number;
}

export interface CubeTask {
  readonly cube: Cube;
  readonly warmStart?: WarmStart;
  readonly keepObjects: boolean;
  /** The task stops at this many objects. */
  readonly limit: number;
  /** After this long it hands on the rest. With 0 it only splits the cube. */
  readonly seconds: number;
  /** Where to write the cube's part of a certificate. */
  readonly partDirectory?: string;
  /** The result will be stored. At its limit, and when told to stop, the task hands on its rest if it can. */
  readonly lasting?: boolean;
  /** To redo a lost result: the task leaves out these sub-cubes, and hands on no others. */
  readonly children?: readonly Cube[];
}

/** Unless it was cut short, the cube's objects are these, followed by those of each child in turn. */
export interface CubeResult {
  /** Where models have weights, it is rounded down, and serves to show progress. */
  readonly count: number;
  /** The sum of the models' weights, if the problem has a denominator. */
  readonly weight?: bigint;
  /** See `packing.ts`. Empty unless the task kept objects. */
  readonly objects: Uint8Array;
  readonly children: readonly Cube[];
  readonly warmStart?: WarmStart;
  /** The task met its limit or was told to stop: part of the cube is unaccounted for. */
  readonly cutShort: boolean;
  readonly cpuSeconds: number;
  readonly counters: Readonly<Record<string, number>>;
  readonly digests?: Digests;
  /** The best score that its process had reached. Where one best object is sought, the cube was searched for better ones. */
  readonly best?: number;
}
