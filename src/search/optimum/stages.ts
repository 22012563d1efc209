import { runTask } from '../../basics/task.js';
import { digestOfText } from '../../formats/digest.js';
import { atStage, type OptimisedProblem, signed } from '../../objects/objective.js';
import type { Problem, Stage } from '../../objects/problem.js';
import type { Host } from '../host.js';
import { loadProblem, type Spec, type Subject } from '../registry.js';
import type { Search } from '../search.js';
import { type BoundStore, type Bounds, isEmpty, nextThreshold } from './bounds.js';
import { firstLook } from './first-look.js';

type Whole = Subject<OptimisedProblem>;

/** One search to run. Unless it `lists`, it is to count, without a limit or a certificate. */
export interface StageToRun extends Subject {
  /** The same for the same search, and fit for a file. */
  readonly name: string;
  /** Its objects, if it has any, are the answer. */
  readonly lists: boolean;
  /** No stage follows it, even if it has none. */
  readonly isLast: boolean;
  /** To be called with the search, before it starts. */
  follow(search: Search): void;
}

export interface StageOptions {
  /** Bounds are taken from here, and kept here. */
  readonly known?: BoundStore;
  /** The listing is to prove the optimum by itself. */
  readonly certifies?: boolean;
  readonly limit?: number;
  /** No step may run on the calling thread. */
  readonly mayHang?: boolean;
  readonly signal?: AbortSignal;
}

/** As the user counts. An end is left out until an object has been found. */
export interface ValueBounds {
  readonly lower?: number;
  readonly upper?: number;
}

/** The searches that find a problem's optimum and list its best objects. Each must have run before the next is taken. */
export class Stages implements AsyncIterable<StageToRun> {
  private readonly known: BoundStore;
  /** The best scores of the first smaller problems. */
  private readonly smaller: number[] = [];
  private readonly name: string;
  /** The latest search, if it is about the whole problem. */
  private search: Search | undefined;
  private hasListed = false;

  constructor(
    private readonly whole: Whole,
    private readonly host: Host,
    private readonly options: StageOptions = {},
  ) {
    this.known = options.known ?? new Map();
    this.name = nameOf(whole.problem);
  }

  /** Undefined once it is known that there is no object. */
  bounds(): ValueBounds | undefined {
    const { objective } = this.whole.problem;
    const bounds = this.boundsOf(this.whole.problem, this.name, this.search);
    if (isEmpty(bounds, objective)) return undefined;
    const [reached, most] = [bounds.reached, bounds.most].map((score) => score && signed(objective, score));
    return objective.sign > 0 ? { lower: reached, upper: most } : { lower: most, upper: reached };
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<StageToRun, void> {
    const { whole, name, smaller } = this;
    const { objective } = whole.problem;
    const { certifies, limit } = this.options;
    await this.look();
    yield* this.solveSmaller();
    const best = yield* this.bestScore(whole, name, !certifies && limit !== 0);
    if (this.hasListed || (best === undefined && !certifies)) return;
    const hasHelp = smaller.length > 0 && smaller.length === objective.smaller.length;
    // The smaller sizes also help to prove a class empty.
    const least = best ?? (hasHelp ? objective.leastScore : undefined);
    const stage = { least, ...(hasHelp && { smaller }), ...(hasHelp && certifies && { provesSmaller: true as const }) };
    const search = yield* this.run(whole, name, stage, true);
    if (search.complete && search.count > 0 !== (best !== undefined)) {
      throw new Error('the listing contradicts the optimum that was found before it');
    }
  }

  /** It begins no new one once the class is known to be empty, unless a certificate is to show that by their help. */
  private async *solveSmaller(): AsyncGenerator<StageToRun, void> {
    const { known, name } = this;
    const { objective } = this.whole.problem;
    for (const spec of objective.smaller as readonly Spec[]) {
      const problem = (await loadProblem(spec, this.host)) as OptimisedProblem;
      const bounds = this.options.certifies ? known.get(name) : this.boundsOf(this.whole.problem, name);
      if (bounds !== undefined && isEmpty(bounds, objective) && known.get(nameOf(problem)) === undefined) return;
      const best = yield* this.bestScore({ spec, problem }, nameOf(problem), false);
      if (best === undefined) return known.set(name, { most: objective.leastScore - 1 });
      this.smaller.push(best);
    }
  }

  private async look(): Promise<void> {
    const { problem } = this.whole;
    const { mayHang = false, signal } = this.options;
    if (this.known.get(this.name) !== undefined || mayHang || problem.mayStall) return;
    const { objective } = problem;
    const most = objective.ceiling([]);
    const { reached, complete } = await runTask(firstLook(problem, most), this.host.clock, signal);
    const settled = complete && (objective.determined || reached === undefined);
    this.known.set(this.name, { reached, most: settled ? (reached ?? objective.leastScore - 1) : most });
  }

  /** Undefined if there is no object. With `mayList`, a try at the best score that is left is a listing. */
  private async *bestScore(
    subject: Whole,
    name: string,
    mayList: boolean,
  ): AsyncGenerator<StageToRun, number | undefined> {
    const { objective } = subject.problem;
    for (;;) {
      const bounds = this.boundsOf(subject.problem, name);
      if (isEmpty(bounds, objective) || bounds.reached === bounds.most) return bounds.reached;
      const least = nextThreshold(bounds, objective.ceiling(this.smaller), objective);
      const goal = mayList && least === bounds.most ? {} : { most: bounds.most };
      const help = this.smaller.length > 0 && { smaller: [...this.smaller] };
      const search = yield* this.run(subject, name, { least, ...goal, ...help });
      const { reached, most } = this.boundsOf(subject.problem, name, search);
      // An object that was found hides its other scores.
      const refutes = search.complete && (objective.determined || search.count === 0);
      this.known.set(name, { reached, most: refutes ? Math.max(reached ?? least - 1, least - 1) : most });
    }
  }

  private async *run(
    { problem, spec }: Whole,
    name: string,
    stage: Stage,
    isLast = false,
  ): AsyncGenerator<StageToRun, Search> {
    let followed: Search | undefined;
    const lists = stage.most === undefined;
    yield {
      name: `${name}-${lists ? 'list' : 'seek'}-${digestOfText(JSON.stringify(stage)).slice(0, 8)}`,
      spec: spec && { ...spec, stage },
      problem: atStage(problem, stage),
      lists,
      isLast,
      follow: (search) => {
        followed = search;
        if (problem === this.whole.problem) this.search = search;
      },
    };
    const search = followed as Search;
    this.hasListed = lists && search.count > 0;
    return search;
  }

  private boundsOf({ objective }: OptimisedProblem, name: string, search?: Search): Bounds {
    const { reached, most = Number.POSITIVE_INFINITY } = this.known.get(name) ?? {};
    const scores = [reached ?? [], search?.best ?? []].flat();
    return {
      reached: scores.length > 0 ? Math.max(...scores) : undefined,
      most: Math.min(most, objective.ceiling(this.smaller)),
    };
  }
}

function nameOf({ claim }: Problem): string {
  return digestOfText(
    JSON.stringify(
      Object.entries(claim)
        .filter(([, value]) => value !== undefined)
        .sort(),
    ),
  ).slice(0, 16);
}
