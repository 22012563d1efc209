import type { Task } from '../../basics/task.js';
import { BranchSearch } from './bound/branch.js';
import { LinearSearch } from './bound/linear.js';
import type { Bounds } from './bounds.js';
import { CoreSearch } from './core/search.js';
import type { Search } from './engine.js';
import { LocalSearch } from './local/search.js';

export const ALGORITHMS = ['auto', 'linear', 'core', 'branch'] as const;
export type Algorithm = (typeof ALGORITHMS)[number];

const SEARCHES = { linear: LinearSearch, core: CoreSearch, branch: BranchSearch, local: LocalSearch };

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
  private readonly started = new Map<Share['name'], Started>();
  private current: Started | undefined;
  private turnEnd = 0;

  constructor(
    private readonly bounds: Bounds,
    private readonly algorithm: Algorithm,
  ) {}

  /** Returns whether a search has ended. */
  step(): boolean {
    if (this.current === undefined || this.current.search.work >= this.turnEnd) {
      this.current = this.next();
      this.turnEnd = this.current.search.work + TURN;
    }
    return this.current.task.next().done === true;
  }

  work(): Record<string, number> {
    return Object.fromEntries(Array.from(this.started, ([name, { search }]) => [name, search.work]));
  }

  private next(): Started {
    const size = this.bounds.relaxation.cnf.literals.length;
    const dueOf = ({ name, due }: Share): number => due(this.started.get(name)?.search.work ?? 0, size);
    const { name } = SHARES[this.algorithm].reduce((first, other) => (dueOf(other) < dueOf(first) ? other : first));
    let started = this.started.get(name);
    if (started === undefined) {
      const search = new SEARCHES[name](this.bounds);
      started = { search, task: search.run() };
      this.started.set(name, started);
    }
    return started;
  }
}
