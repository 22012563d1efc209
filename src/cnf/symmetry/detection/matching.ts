import type { Task } from '../../../basics/task.js';
import { IntVector } from '../../../sat/int-vector.js';
import type { Literal } from '../../../sat/literal.js';
import { Symmetry } from '../symmetry.js';
import type { FirstPath, Level } from './first-path.js';
import type { FormulaGraph } from './formula-graph.js';
import { LocalMatcher, type Mapping } from './local-matching.js';
import type { Partition } from './partition.js';

const NONE = -1;
/** The refinement between two trials, in multiples of the first one's cost. Less ends searches sooner, at more cost. */
const TRIAL_SPACING = 2;

/** Has the last word on a mapping. */
export interface Judge {
  /** The symmetry of the formula that this permutation of the graph's literals stands for, if there is one. */
  checked(candidate: Symmetry): Symmetry | undefined;
  /** What its verdicts have cost so far, in the units of `Partition.work`. */
  cost(): number;
}

export interface Match extends Mapping {
  readonly symmetry: Symmetry;
}

/**
 * Searches for a second path with the same trace as the first, which matches up their literals.
 *
 * A symmetry of a sparse formula moves few literals. So the search prefers to leave literals in place, and from time to
 * time tries whether the literals matched so far, with all others fixed, are a symmetry already (the idea of saucy).
 */
export class PathMatcher {
  /** Whether a path has matched the first to its end, and yet given no symmetry. */
  wasMisled = false;
  /** The indices into `partition.settled` at which the two paths have different literals. */
  private readonly differences = new IntVector();
  /** By literal vertex: the different one that is matched to it, and whether it is itself matched to another. */
  private readonly preimages: Int32Array;
  private readonly isSource: Uint8Array;
  private readonly matchedTargets = new IntVector();
  private readonly local: LocalMatcher;
  /** By literal vertex: its image while a mapping is tested, and otherwise NONE. */
  private readonly images: Int32Array;

  constructor(
    private readonly graph: FormulaGraph,
    private readonly partition: Partition,
    private readonly path: FirstPath,
    private readonly judge: Judge,
  ) {
    this.local = new LocalMatcher(graph, partition, path);
    this.preimages = new Int32Array(graph.literalCount).fill(NONE);
    this.images = this.preimages.slice();
    this.isSource = new Uint8Array(graph.literalCount);
  }

  /**
   * An accepted mapping that fixes the vertices of the levels before `top`, and takes that level's to `image`.
   * The orbits of all later levels must be complete. The partition is left at level `top`.
   */
  *find(top: number, image: number): Task<Match | undefined> {
    const partition = this.partition;
    const { levels, trace } = this.path;
    const choices: Iterator<number>[] = [[image].values()];
    let found: Match | undefined;
    let nextTrial = 0;
    while (choices.length > 0 && found === undefined) {
      yield;
      const depth = top + choices.length - 1;
      this.rewind(levels[depth]);
      const choice = choices[choices.length - 1].next();
      if (choice.done) choices.pop();
      if (choice.done || !partition.individualise(choice.value, trace)) continue;
      this.noteDifferences(levels[depth]);
      const atEnd = depth + 1 === levels.length;
      if (atEnd || partition.work >= nextTrial) {
        const costBefore = this.trialCost();
        found = this.accepted(this.closeCycles()) ?? this.accepted(this.local.guess(levels[top].cellCount));
        nextTrial = partition.work + TRIAL_SPACING * (this.trialCost() - costBefore);
      }
      if (!atEnd) choices.push(this.imagesAt(depth + 1));
      else if (found === undefined) this.wasMisled = true;
    }
    this.rewind(levels[top]);
    return found;
  }

  private accepted(mapping: Mapping | undefined): Match | undefined {
    if (mapping === undefined || !this.respectsNegation(mapping)) return undefined;
    const { sources, targets } = mapping;
    const { literals } = this.graph;
    const [from, to]: Literal[][] = [[], []];
    for (let i = 0; i < sources.length; i++) {
      if ((sources[i] & 1) === 1) continue;
      from.push(literals[sources[i]]);
      to.push(literals[targets[i]]);
    }
    const symmetry = this.judge.checked(Symmetry.mapping(from, to));
    return symmetry && { symmetry, sources, targets };
  }

  private respectsNegation({ sources, targets }: Mapping): boolean {
    const { images } = this;
    for (let i = 0; i < sources.length; i++) images[sources[i]] = targets[i];
    let respects = true;
    for (let i = 0; i < sources.length && respects; i++) respects = images[sources[i] ^ 1] === (targets[i] ^ 1);
    for (let i = 0; i < sources.length; i++) images[sources[i]] = NONE;
    return respects;
  }

  private trialCost(): number {
    return this.judge.cost() + this.local.work;
  }

  /**
   * Where to send a level's vertex. If one choice leads to a symmetry then a whole orbit of choices does, so after
   * more failures than there are vertices outside that orbit, the rest would fail too.
   */
  private *imagesAt(depth: number): Generator<number> {
    const { start, size, orbitSize } = this.path.levels[depth];
    const first = this.likeliestImage(depth);
    yield first;
    if (orbitSize === size) return;
    const others = this.partition.elements.subarray(start, start + size).filter((vertex) => vertex !== first);
    yield* others.subarray(0, size - orbitSize);
  }

  private likeliestImage(depth: number): number {
    const { vertex, cell, start } = this.path.levels[depth];
    const { cellOf, elements } = this.partition;
    for (const image of [vertex, this.startOfChainTo(vertex), vertex ^ 1]) if (cellOf[image] === cell) return image;
    return elements[start];
  }

  private noteDifferences(level: Level): void {
    const { settled, elements } = this.partition;
    for (let i = level.settledCount; i < settled.size; i++) {
      const source = this.path.elements[settled.data[i]];
      const target = elements[settled.data[i]];
      if (source === target) continue;
      this.differences.push(i);
      this.matchedTargets.push(target);
      this.preimages[target] = source;
      this.isSource[source] = 1;
    }
  }

  private rewind({ cellCount, settledCount }: Level): void {
    const { differences, matchedTargets, preimages } = this;
    while (differences.size > 0 && differences.data[differences.size - 1] >= settledCount) {
      differences.size--;
      const target = matchedTargets.data[--matchedTargets.size];
      this.isSource[preimages[target]] = 0;
      preimages[target] = NONE;
    }
    this.partition.undo(cellCount, settledCount);
  }

  /** The matches so far form cycles and chains. This sends the end of each chain back to its start. */
  private closeCycles(): Mapping {
    const mapping: { sources: number[]; targets: number[] } = { sources: [], targets: [] };
    for (const target of this.matchedTargets.view()) {
      mapping.sources.push(this.preimages[target]);
      mapping.targets.push(target);
      if (this.isSource[target] === 1) continue;
      mapping.sources.push(target);
      mapping.targets.push(this.startOfChainTo(target));
    }
    return mapping;
  }

  /** The vertex must not be a source. */
  private startOfChainTo(vertex: number): number {
    let start = vertex;
    while (this.preimages[start] !== NONE) start = this.preimages[start];
    return start;
  }
}
