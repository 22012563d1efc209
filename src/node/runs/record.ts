import type { Digests } from '../../formats/manifest.js';
import { type Cube, cubeId } from '../../search/cube.js';
import { checksum } from './files.js';

/** A child's id, how many first literals it shares with the cube before it (at first, its parent), and its others. */
export type StoredChild = readonly [id: string, shared: number, ...rest: number[]];

/** One finished cube, as a line of a journal. */
export interface CubeRecord {
  readonly id: string;
  /** The process that wrote it, and so the name of its objects' file and of its parts' folder. */
  readonly worker: string;
  readonly count: number;
  /** In decimal. */
  readonly weight?: string;
  readonly cpuSeconds: number;
  readonly counters: Readonly<Record<string, number>>;
  readonly children: readonly StoredChild[];
  readonly objects?: { readonly offset: number; readonly size: number; readonly checksum: string };
  readonly digests?: Digests;
  readonly best?: number;
}

export function formatRecord(record: CubeRecord, runId: string): string {
  const json = JSON.stringify(record);
  return `${checksum(runId, json)} ${json}\n`;
}

/** Undefined if the line is damaged, or of another run. */
export function parseRecord(line: string, runId: string): CubeRecord | undefined {
  const space = line.indexOf(' ');
  const json = line.slice(space + 1);
  return line.slice(0, space) === checksum(runId, json) ? JSON.parse(json) : undefined;
}

export function packChildren(parent: Cube, children: readonly Cube[]): StoredChild[] {
  return children.map((child, index) => {
    const before = (index === 0 ? parent : children[index - 1]).literals;
    let shared = 0;
    while (shared < before.length && before[shared] === child.literals[shared]) shared++;
    return [cubeId(child), shared, ...child.literals.slice(shared)];
  });
}

export function unpackChildren(parent: Cube, children: readonly StoredChild[]): Cube[] {
  let literals = parent.literals;
  return children.map(([, shared, ...rest]) => {
    literals = literals.slice(0, shared).concat(rest);
    return { caseIndex: parent.caseIndex, literals };
  });
}
