import type { Task } from '../../../basics/task.js';
import { Orbits } from '../../../groups/orbits.js';
import type { Literal } from '../../../sat/literal.js';
import { Symmetry } from '../symmetry.js';
import type { ClauseTable } from './clause-table.js';
import { colourLiterals } from './colouring.js';
import { FirstPath, type Level } from './first-path.js';
import { FormulaGraph } from './formula-graph.js';
import type { Mapping } from './local-matching.js';
import { type Judge, PathMatcher } from './matching.js';
import { Partition } from './partition.js';
import { SymmetryCheck } from './symmetry-check.js';

/**
 * Finds generators of a formula's symmetry group by individualisation and refinement. It climbs the first path from
 * its end, and completes the orbit of each level's literal before it goes on, so the generators are a strong
 * generating set. The graph only guides it: a generator counts once it has been checked against the clauses.
 */
export class AutomorphismSearch {
  /** These grow as the search goes, and are valid wherever it is stopped. */
  readonly generators: Symmetry[] = [];
  base: Literal[] = [];
  private levels: readonly Level[] = [];

  constructor(private readonly table: ClauseTable) {}

  /** Their product is the order of the group once the search has ended, and until then a lower bound. */
  orbitSizes(): number[] {
    return this.levels.map((level) => level.orbitSize);
  }

  *run(): Task<void> {
    const colouring = yield* colourLiterals(this.table);
    if (colouring.movable.length === 0) return;
    const graph = new FormulaGraph(this.table, colouring);
    yield;
    const partition = new Partition(graph);
    const path = new FirstPath(partition, graph.literalCount);
    yield* path.follow();
    this.levels = path.levels;
    this.base = path.levels.map((level) => graph.literalAt(level.vertex));
    if (path.levels.length === 0) return;

    const matcher = new PathMatcher(graph, partition, path, this.judge(graph));
    const orbits = new Orbits(graph.literalCount);
    for (let depth = path.levels.length - 1; depth >= 0; depth--) {
      const level = path.levels[depth];
      let excluded = new Set<number>();
      for (const image of candidates(partition, level, path.levels[depth + 1])) {
        const orbit = orbits.representative(image);
        if (orbit === orbits.representative(level.vertex) || excluded.has(orbit)) continue;
        const mapping = yield* matcher.find(depth, image);
        if (mapping === undefined) {
          excluded.add(orbit);
          continue;
        }
        this.generators.push(symmetryOf(graph, mapping));
        for (let i = 0; i < mapping.sources.length; i++) orbits.join(mapping.sources[i], mapping.targets[i]);
        excluded = new Set(Array.from(excluded, (vertex) => orbits.representative(vertex)));
        level.orbitSize = orbits.sizeOf(level.vertex);
        if (level.orbitSize === level.size) break;
      }
      path.postponeIdleLevels(depth);
    }
  }

  private judge(graph: FormulaGraph): Judge {
    const check = new SymmetryCheck(this.table);
    const imageOf = new Int32Array(graph.literalCount).fill(-1);
    return {
      cost: () => check.work,
      accepts(mapping: Mapping): boolean {
        const { sources, targets } = mapping;
        for (let i = 0; i < sources.length; i++) imageOf[sources[i]] = targets[i];
        const respectsNegation = sources.every((source, i) => imageOf[source ^ 1] === (targets[i] ^ 1));
        for (const source of sources) imageOf[source] = -1;
        return respectsNegation && check.counterexample(symmetryOf(graph, mapping)) === undefined;
      },
    };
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

function symmetryOf(graph: FormulaGraph, { sources, targets }: Mapping): Symmetry {
  const literals = (vertices: number[]): Literal[] =>
    vertices.filter((_, i) => (sources[i] & 1) === 0).map((vertex) => graph.literalAt(vertex));
  return Symmetry.mapping(literals(sources), literals(targets));
}
