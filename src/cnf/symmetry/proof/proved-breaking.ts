import type { Task } from '../../../basics/task.js';
import type { Cnf } from '../../../formats/cnf.js';
import { type Literal, negate, variableOf } from '../../../sat/literal.js';
import type { ProofSink } from '../../../sat/proof.js';
import type { Plan } from '../breaking/plan.js';
import type { Group } from '../group.js';
import { indexByVariable, type Symmetry } from '../symmetry.js';
import { type Column, ColumnSort } from './column-sort.js';
import { fixMajority } from './majority.js';
import { SwapProof } from './swap-proof.js';
import { Ties } from './ties.js';

/** In clauses copied, each of which takes four lines of the proof. */
export const DEFAULT_PROOF_LIMIT = 5_000_000;
/** Columns that fix no variable help less, and get only this share of the limit. */
const SORTING_SHARE = 0.1;
/** A column is taken to fix variables if at most this many of its literals can be true. */
const SMALL_CAPACITY = 4;
/** Looking ahead counts towards the limit too: this many clauses visited are as one copied. */
const VISITS_PER_COPY = 100;

export interface ProvedBreaking {
  readonly cnf: Cnf;
  /** How many columns were sorted, by how many swaps. */
  readonly columns: number;
  readonly swaps: number;
  /** The symmetries of the plan that took part. */
  readonly used: ReadonlySet<Symmetry>;
  /** Why it ended. */
  readonly end: 'refuted' | 'limit' | 'exhausted';
}

export interface ProofLimits {
  /** About how many clauses the steps may copy. */
  readonly proofLimit?: number;
  /** For each further detection, in seconds. */
  readonly detectionTimeout?: number;
}

/** Breaks what can be proved: it writes DRAT steps that turn the formula into the one returned. */
export function* breakWithProof(
  { cnf, group, plan }: { cnf: Cnf; group: Group; plan: Plan },
  sink: ProofSink,
  options: ProofLimits,
): Task<ProvedBreaking> {
  const chains = plan.interchanges.map(({ swaps }) => swaps);
  for (const generator of plan.others) if (generator.isSwap()) chains.push([generator]);
  if (chains.length === 0) return { cnf, columns: 0, swaps: 0, used: new Set(), end: 'exhausted' };
  const proof = new SwapProof(cnf, group.table, sink);
  const sorter = new Sorter(proof, plan, chains, options.proofLimit ?? DEFAULT_PROOF_LIMIT, options.detectionTimeout);
  yield* sorter.run();
  const { columns, swaps, used, stopped } = sorter;
  return {
    cnf: proof.finish(),
    columns,
    swaps,
    used,
    end: proof.refuted ? 'refuted' : stopped ? 'limit' : 'exhausted',
  };
}

/** Where a swap stands. */
interface Place {
  readonly chain: readonly Symmetry[];
  readonly index: number;
}

interface Candidate extends Column {
  readonly chainLength: number;
}

/** Chooses the columns to sort. The choice decides how strong the breaking is, never whether it is sound. */
class Sorter {
  columns = 0;
  swaps = 0;
  readonly used = new Set<Symmetry>();
  /** Whether a limit has kept it from going on. */
  stopped = false;
  private readonly ties: Ties;
  private readonly places: Place[];
  private readonly movers: Map<number, number[]>;
  /** Valid until the next column is sorted. */
  private readonly permissions = new Map<Symmetry, ReturnType<Ties['permission']>>();
  private lookups = 0;
  private mirrored = false;

  constructor(
    private readonly proof: SwapProof,
    private readonly plan: Plan,
    chains: readonly (readonly Symmetry[])[],
    private readonly limit: number,
    private readonly detectionTimeout: number | undefined,
  ) {
    this.ties = new Ties(proof);
    this.places = chains.flatMap((chain) => chain.map((_, index) => ({ chain, index })));
    this.movers = indexByVariable(chains.flat());
  }

  /** Fixed variables freeze least and shrink the formula, so the columns that give them always go first. */
  *run(): Task<void> {
    const { proof, limit } = this;
    yield* this.fixAll();
    let allowance = SORTING_SHARE * limit;
    for (const literal of this.plan.order.literals) {
      const [column] = this.columnsFrom(literal, true);
      if (column === undefined) continue;
      const [spent, units] = [this.spent(), proof.formula.units.size];
      if (!(yield* this.sort(column, Math.min(limit, spent + allowance)))) return;
      allowance -= this.spent() - spent;
      yield* this.mirror(column);
      if (proof.formula.units.size > units) yield* this.fixAll();
    }
  }

  private *fixAll(): Task<void> {
    for (let before = -1; before < this.columns; ) {
      before = this.columns;
      for (const literal of this.plan.order.literals) {
        // A lone swap would spoil the longer columns, and `mirror` can do better with it afterwards.
        const shortest = this.placesOf(literal).some(({ chain }) => chain.length > 1) ? 2 : 1;
        const columns = this.columnsFrom(literal, false).filter(({ chainLength }) => chainLength >= shortest);
        if (columns.length === 0) continue;
        if (!this.mayGoOn(this.limit)) return;
        const column = columns.find(({ literals }) => this.wouldFix(literals));
        if (column !== undefined) yield* this.sort(column, this.limit);
        yield;
      }
    }
  }

  /** Returns false if the limit leaves no room for it. */
  private *sort(column: Column, limit: number): Task<boolean> {
    if (!this.mayGoOn(limit)) return false;
    const swaps = yield* new ColumnSort(this.proof, this.ties, column).run(() => this.mayGoOn(limit));
    this.swaps += swaps;
    this.columns++;
    for (const swap of column.swaps) this.used.add(swap);
    this.permissions.clear();
    return true;
  }

  /** Tried once, since it takes a new detection: for the first sorted column that some generator negates. */
  private *mirror({ literals, swaps }: Column): Task<void> {
    if (this.proof.refuted || this.mirrored || swaps.length < 2) return;
    const { others, order } = this.plan;
    const negating = others.find((generator) => {
      const image = generator.image(literals[0]);
      return order.literals[order.rankOf(variableOf(image))] !== image;
    });
    if (negating === undefined) return;
    this.mirrored = true;
    if (!(yield* fixMajority(this.proof, literals, this.detectionTimeout))) return;
    this.swaps++;
    this.used.add(negating);
    this.permissions.clear();
  }

  private spent(): number {
    return this.proof.size + (this.proof.formula.work + this.lookups) / VISITS_PER_COPY;
  }

  private mayGoOn(limit: number): boolean {
    this.stopped ||= this.spent() >= limit;
    return this.spent() < limit;
  }

  /** Whether one of the literals must be true, or only a few can be. */
  private wouldFix(literals: readonly Literal[]): boolean {
    const formula = this.proof.formula;
    return formula.refutes(literals.map(negate)) || formula.refutes(literals.slice(0, SMALL_CAPACITY + 1));
  }

  private placesOf(literal: Literal): Place[] {
    return (this.movers.get(variableOf(literal)) ?? []).map((i) => this.places[i]);
  }

  /** The columns that start at this literal, longest first. */
  private columnsFrom(first: Literal, withTies: boolean): Candidate[] {
    this.lookups++;
    if (this.proof.refuted || this.ties.isFrozen(first)) return [];
    const usable = (swap: Symmetry | undefined): swap is Symmetry => {
      if (swap === undefined) return false;
      if (!this.permissions.has(swap)) this.permissions.set(swap, this.ties.permission(swap));
      return this.permissions.get(swap) === 'always' || (withTies && this.permissions.get(swap) === 'if tied');
    };
    const columns: Candidate[] = [];
    for (const { chain, index } of this.placesOf(first)) {
      const startsEarlier = usable(chain[index - 1]) && chain[index - 1].moves(first);
      if (startsEarlier || !usable(chain[index])) continue;
      const literals = [first, chain[index].image(first)];
      let end = index + 1;
      // By the relations of a chain, swaps that fix the first literal fix all but their own two.
      for (; usable(chain[end]) && !chain[end].moves(first) && chain[end].moves(literals[end - index]); end++) {
        literals.push(chain[end].image(literals[end - index]));
      }
      // A swap that is usable takes a literal that is not frozen to another such.
      columns.push({ literals, swaps: chain.slice(index, end), chainLength: chain.length });
    }
    return columns.sort((a, b) => b.swaps.length - a.swaps.length);
  }
}
