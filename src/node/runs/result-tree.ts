import { closeSync, openSync, readSync } from 'node:fs';
import { join } from 'node:path';
import { digestOf } from '../../files/digest.js';
import { PART_FILES } from '../../formats/manifest.js';
import { type Cube, cubeId } from '../../search/cube.js';
import { checksum, unlessMissing } from './files.js';
import { objectsPath, readJournals } from './journal.js';
import { type CubeRecord, unpackChildren } from './record.js';
import type { RunDirectory } from './run-directory.js';

/** The stored result of a cube. Without `objects`, its objects or its part are damaged. */
export interface Recalled {
  readonly record: CubeRecord;
  readonly objects?: Uint8Array;
}

export interface Survey {
  /** In the order of the output. */
  readonly open: readonly Cube[];
  /** How many of the open cubes have a damaged result. */
  readonly damaged: number;
  readonly done: number;
  readonly found: number | bigint;
  /** No cube is open, or the run has met its limit. */
  readonly finished: boolean;
}

/** How far a result and those below it have come. */
interface Standing {
  readonly complete: boolean;
  readonly cpuSeconds: number;
}

const NOT_BEGUN: Standing = { complete: false, cpuSeconds: 0 };

/**
 * The results in a run directory at one moment. A cube may have several, which split it differently. Each is valid by
 * itself, so any choice of one for each cube, from the roots down, gives the same objects in the same order.
 */
export class ResultTree {
  /** Of all results, also those that were not chosen. */
  cpuSeconds = 0;
  damagedLines = 0;
  private readonly records = new Map<string, CubeRecord[]>();
  private readonly standings = new Map<string, Standing>();

  private constructor(private readonly run: RunDirectory) {}

  static async read(run: RunDirectory, label = ''): Promise<ResultTree> {
    const tree = new ResultTree(run);
    tree.damagedLines = await readJournals(run, label, (record) => tree.add(record));
    return tree;
  }

  /** The furthest result that is intact, or else the furthest one. */
  recall(id: string): Recalled | undefined {
    const ranked = this.ranked(id);
    for (const record of ranked) {
      const objects = this.readObjects(record);
      if (objects !== undefined && this.partIsIntact(record)) return { record, objects };
    }
    return ranked.length === 0 ? undefined : { record: ranked[0] };
  }

  /** Walks the tree from the roots. Only if `thorough` does it read the objects and parts, and so notice damage there. */
  survey(thorough: boolean): Survey {
    const { roots, countOnly, anyOrder, denominator, limit = Number.POSITIVE_INFINITY } = this.run.plan;
    const open: Cube[] = [];
    let [done, damaged, found, printable] = [0, 0, 0, 0];
    let weight = 0n;
    const stack = roots.map((cube) => ({ cube, id: cubeId(cube) })).reverse();
    for (let next = stack.pop(); next !== undefined; next = stack.pop()) {
      const recalled = thorough ? this.recall(next.id) : undefined;
      const record = recalled?.record ?? this.ranked(next.id).at(0);
      if (record === undefined || (thorough && recalled?.objects === undefined)) {
        open.push(next.cube);
        if (record !== undefined) damaged++;
        continue;
      }
      done++;
      found += record.count;
      weight += BigInt(record.weight ?? 0);
      if (open.length === 0 || countOnly || anyOrder) printable += record.count;
      const children = unpackChildren(next.cube, record.children);
      for (let i = children.length - 1; i >= 0; i--) stack.push({ cube: children[i], id: record.children[i][0] });
    }
    const total = denominator === undefined ? found : weight / BigInt(denominator);
    return { open, damaged, done, found: total, finished: open.length === 0 || printable >= limit };
  }

  private add(record: CubeRecord): void {
    const known = this.records.get(record.id);
    if (known?.some(({ worker }) => worker === record.worker)) return;
    if (known === undefined) this.records.set(record.id, [record]);
    else known.push(record);
    this.cpuSeconds += record.cpuSeconds;
  }

  private ranked(id: string): readonly CubeRecord[] {
    const records = this.records.get(id) ?? [];
    if (records.length > 1) this.rankFrom(id);
    return records;
  }

  /** Sorts the results of this cube and of those below it, children first. The tree may be too deep to recurse. */
  private rankFrom(top: string): void {
    const stack = [top];
    while (stack.length > 0) {
      const id = stack[stack.length - 1];
      const records = this.standings.has(id) ? [] : (this.records.get(id) ?? []);
      const height = stack.length;
      for (const { children } of records) {
        for (const [child] of children) if (!this.standings.has(child)) stack.push(child);
      }
      if (stack.length > height) continue;
      stack.pop();
      records.sort((first, second) => lead(this.standingOf(second), this.standingOf(first)));
      if (!this.standings.has(id)) this.standings.set(id, records.length > 0 ? this.standingOf(records[0]) : NOT_BEGUN);
    }
  }

  private standingOf({ children, cpuSeconds }: CubeRecord): Standing {
    const below = children.map(([id]) => this.standings.get(id) as Standing);
    return {
      complete: below.every((each) => each.complete),
      cpuSeconds: below.reduce((sum, each) => sum + each.cpuSeconds, cpuSeconds),
    };
  }

  private readObjects({ worker, objects }: CubeRecord): Uint8Array | undefined {
    if (objects === undefined) return new Uint8Array(0);
    const descriptor = unlessMissing(() => openSync(objectsPath(this.run, worker), 'r'));
    if (descriptor === undefined) return undefined;
    try {
      const bytes = new Uint8Array(objects.size);
      const size = readSync(descriptor, bytes, 0, objects.size, objects.offset);
      return checksum(bytes.subarray(0, size)) === objects.checksum ? bytes : undefined;
    } finally {
      closeSync(descriptor);
    }
  }

  private partIsIntact({ worker, id, digests }: CubeRecord): boolean {
    return digests === undefined || hasDigests(this.run.path('parts', worker, id), digests);
  }
}

export function hasDigests(part: string, digests: NonNullable<CubeRecord['digests']>): boolean {
  return PART_FILES.every((name) => unlessMissing(() => digestOf(join(part, name))) === digests[name]);
}

function lead(first: Standing, second: Standing): number {
  return Number(first.complete) - Number(second.complete) || first.cpuSeconds - second.cpuSeconds;
}
