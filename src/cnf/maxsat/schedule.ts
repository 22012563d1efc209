import type { Task } from '../../basics/task.js';
import type { Bounds } from './bounds.js';
import type { Search } from './engine.js';

export const ALGORITHMS = ['auto', 'linear', 'core', 'branch'] as const;
export type Algorithm = (typeof ALGORITHMS)[number];

/** Each is loaded when it first has a turn. On an easy formula, loading takes longer than the search. */
const SEARCHES = {
  linear: async () => (await import('./bound/linear.js')).LinearSearch,
  core: async () => (await import('./core/search.js')).CoreSearch,
  branch: async () => (await import('./bound/branch.js')).BranchSearch,
  local: async () => (await import('./local/search.js')).LocalSearch,
};

interface Share {
  readonly name: keyof typeof SEARCHES;
  /** When a search that has done this much work is next due, for a formula of this many literals. The earliest goes on. */
  readonly due: (work: number, size: number) => number;
}

/** Cores settle most easy formulas within this much work, before another search has been set up. */
const HEAD_START = 1_000_000;
/** Local search finds most of its models early, so its share shrinks once it has done this much. */
const LOCAL_WORK = 2_000_000;
/** The least work of one turn. Longer turns make better use of the cache. */
const TURN = 100_000;

const alone = (name: Share['name']): Share[] => [{ name, due: (work) => work }];
const SHARES: Readonly<Record<Algorithm, readonly Share[]>> = {
  linear: alone('linear'),
  core: alone('core'),
  branch: alone('branch'),
  auto: [
    { name: 'core', due: (work) => work },
    { name: 'local', due: (work, size) => HEAD_START + work * (1 + work / (LOCAL_WORK + size)) },
    { name: 'branch', due: (work, size) => HEAD_START + size + work / 2 },
    { name: 'linear', due: (work, size) => HEAD_START + 2 * (size + work) },
  ],
};

interface Started {
  readonly search: Search;
  readonly task: Task<void>;
}

/** Lets searches take turns by the work that they have counted, so that no run depends on the clock. */
export class Schedule {
  /** A search has shown that there is no better model. */
  isRefuted = false;
  private readonly started = new Map<Share['name'], Started>();

  constructor(
    private readonly bounds: Bounds,
    private readonly algorithm: Algorithm,
  ) {}

  /** Sets up the search that is due. Returns the turns from its own on, until another is needed or all is settled. */
  async nextTurns(): Promise<Task<void>> {
    const name = this.due();
    const search = new (await SEARCHES[name]())(this.bounds, SHARES[this.algorithm].length === 1);
    this.started.set(name, { search, task: search.run() });
    return this.turns();
  }

  work(): Record<string, number> {
    return Object.fromEntries(Array.from(this.started, ([name, { search }]) => [name, search.work]));
  }

  private *turns(): Task<void> {
    for (let next = this.started.get(this.due()); next !== undefined; next = this.started.get(this.due())) {
      for (const end = next.search.work + TURN; next.search.work < end; yield) {
        this.isRefuted = next.task.next().done === true;
        if (this.isRefuted || this.bounds.meet()) return;
      }
    }
  }

  private due(): Share['name'] {
    const size = this.bounds.relaxation.cnf.literals.length;
    const dueOf = ({ name, due }: Share): number => due(this.started.get(name)?.search.work ?? 0, size);
    return SHARES[this.algorithm].reduce((first, other) => (dueOf(other) < dueOf(first) ? other : first)).name;
  }
}
