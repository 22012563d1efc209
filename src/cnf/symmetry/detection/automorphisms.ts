import type { Task } from '../../../basics/task.js';
import { Orbits } from '../../../groups/orbits.js';
import type { Literal } from '../../../sat/literal.js';
import type { Symmetry } from '../symmetry.js';
import { FirstPath, type Level } from './first-path.js';
import type { FormulaGraph } from './formula-graph.js';
import { type Judge, PathMatcher } from './matching.js';
import { Partition } from './partition.js';

/**
 * Finds generators of a formula's symmetry group by individualisation and refinement. It climbs the first path from
 * its end, and completes the orbit of each level's literal before it goes on, so the generators are a strong
 * generating set. The graph only guides it: a generator counts once the judge has checked it against the clauses.
 */
export class AutomorphismSearch {
  /** These grow as the search goes, and are valid wherever it is stopped. */
  readonly generators: Symmetry[] = [];
  base: Literal[] = [];
  private readonly partition: Partition;
  private readonly path: FirstPath;
  private readonly matcher: PathMatcher;

  constructor(
    private readonly graph: FormulaGraph,
    judge: Judge,
  ) {
    this.partition = new Partition(graph);
    this.path = new FirstPath(this.partition, graph.literalCount);
    this.matcher = new PathMatcher(graph, this.partition, this.path, judge);
  }

  /** Their product is the order of the group once the search has ended, and until then a lower bound. */
  orbitSizes(): number[] {
    return this.path.levels.map((level) => level.orbitSize);
  }

  /** As `run`, for a graph that may say too little. Returns false at the first sign of that, or after so much work. */
  *attempt(mostWork: number): Task<boolean> {
    for (const _ of this.run()) {
      if (this.matcher.wasMisled || this.partition.work > mostWork) return false;
      yield;
    }
    return true;
  }

  *run(): Task<void> {
    const { graph, partition, path, matcher } = this;
    yield* path.follow();
    this.base = path.levels.map((level) => graph.literals[level.vertex]);
    const orbits = new Orbits(graph.literalCount);
    for (let depth = path.levels.length - 1; depth >= 0; depth--) {
      const level = path.levels[depth];
      let excluded = new Set<number>();
      for (const image of candidates(partition, level, path.levels[depth + 1])) {
        const orbit = orbits.representative(image);
        if (orbit === orbits.representative(level.vertex) || excluded.has(orbit)) continue;
        const match = yield* matcher.find(depth, image);
        if (match === undefined) {
          excluded.add(orbit);
          continue;
        }
        const { symmetry, sources, targets } = match;
        this.generators.push(symmetry);
        for (let i = 0; i < sources.length; i++) orbits.join(sources[i], targets[i]);
        excluded = new Set(Array.from(excluded, (vertex) => orbits.representative(vertex)));
        level.orbitSize = orbits.sizeOf(level.vertex);
        if (level.orbitSize === level.size) break;
      }
      path.postponeIdleLevels(depth);
    }
  }
}

/**
 * The vertices of a level's cell, the likeliest to give a simple generator first: one from each part into which the
 * level split the cell, small parts first. The next level's vertex stands for its part. The partition must be just past
 * the level.
 */
function* candidates(partition: Partition, level: Level, next: Level | undefined): Generator<number> {
  const { elements, cellOf, sizes } = partition;
  const end = level.start + level.size;
  const favourites: number[] = [];
  for (let place = level.start; place < end; place += sizes[cellOf[elements[place]]]) {
    favourites.push(
      next !== undefined && cellOf[next.vertex] === cellOf[elements[place]] ? next.vertex : elements[place],
    );
  }
  favourites.sort((a, b) => sizes[cellOf[a]] - sizes[cellOf[b]]);
  partition.undo(level.cellCount, level.settledCount);
  yield* favourites;
  yield* elements.slice(level.start, end);
}
