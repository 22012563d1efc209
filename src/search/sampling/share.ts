import type { Task } from '../../basics/task.js';
import { digestOfText } from '../../formats/digest.js';
import type { Problem } from '../../objects/problem.js';
import { type Cube, wholeCases } from '../cube.js';
import type { Part } from '../question.js';
import { Levels } from './levels.js';
import { Prober } from './prober.js';

// Cubes differ in size by orders of magnitude, so only many of them even out. Each share repeats the cutting.
const CUBES_PER_SHARE = 256;
const LEAST_CUBES = 4096;
const MOST_CUBES = 1 << 17;
/** Where learnt clauses are precious, each further cube repeats much work. */
const HARD_CUBES_PER_SHARE = 8;

export interface Share {
  /** In the order of the output. */
  readonly roots: readonly Cube[];
  /** Names the whole division. Shares with the same name are disjoint, and cover the search. */
  readonly division: string;
}

interface Node {
  readonly cube: Cube;
  children?: Node[];
}

/** Cuts the top of the search tree with a new solver on one thread, so that the cut depends on nothing but `of`. */
export function* shareOf(problem: Problem, { index, of }: Part): Task<Share> {
  const tops: Node[] = wholeCases(problem).map((cube) => ({ cube }));
  const open = new Levels(({ cube }: Node) => cube.literals.length, tops);
  const prober = new Prober(problem);
  const wanted = cubesFor(problem, of);
  let unsplittable = 0;
  while (open.size > 0 && open.size + unsplittable < wanted) {
    const [node] = open.take(1);
    const { weight, children } = yield* prober.probe(node.cube);
    if (weight > 0n) unsplittable++;
    else node.children = children.map((cube) => ({ cube }));
    for (const child of node.children ?? []) open.add(child);
  }
  const leaves = leavesOf(tops);
  const lines = leaves.map(({ caseIndex, literals }) => `${caseIndex}:${literals}`);
  // Each run of `of` neighbours is dealt out from another start, since sizes repeat with the period of the splits.
  const start = (place: number): number => Math.imul(Math.floor(place / of), 0x9e3779b1) >>> 12;
  const roots = leaves.filter((_, place) => (place + start(place)) % of === index);
  return { roots, division: digestOfText([of, ...lines].join('\n')).slice(0, 8) };
}

function cubesFor(problem: Problem, shares: number): number {
  if (shares === 1) return 0;
  if (problem.cases.some(({ leastSeconds }) => leastSeconds !== undefined)) {
    return problem.cases.length + HARD_CUBES_PER_SHARE * shares;
  }
  return Math.min(MOST_CUBES, Math.max(LEAST_CUBES, CUBES_PER_SHARE * shares));
}

function leavesOf(tops: readonly Node[]): Cube[] {
  const leaves: Cube[] = [];
  const stack = tops.toReversed();
  for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
    if (node.children === undefined) leaves.push(node.cube);
    else stack.push(...node.children.toReversed());
  }
  return leaves;
}
