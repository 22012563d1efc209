import { closeSync, createReadStream, fdatasync, mkdirSync, openSync, writeFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { type Cube, type CubeResult, cubeId } from '../../search/cube.js';
import { checksum, namesIn } from './files.js';
import { type CubeRecord, formatRecord, packChildren, parseRecord } from './record.js';
import type { RunDirectory } from './run-directory.js';

/** A split is written twice, since all the work below it would be lost with it. */
type Stream = 'cubes' | 'splits' | 'objects';

export function objectsPath(run: RunDirectory, worker: string): string {
  return run.path('results', `${worker}.objects`);
}

/**
 * The results of one process. Nobody else writes to its files, so they need no lock and no O_APPEND. A result exists
 * once its line is whole: the line comes last, and holds the checksums of all that belongs to it.
 */
export class Journal {
  private readonly descriptors = new Map<Stream, number>();
  private objectBytes = 0;
  /** After a failed write the files end in a fragment, and nothing may follow it. */
  private failure: unknown;

  constructor(
    private readonly run: RunDirectory,
    private readonly worker: string,
  ) {}

  append(cube: Cube, result: CubeResult): CubeRecord {
    const { count, objects, counters, digests, best } = result;
    const size = objects.length;
    const record: CubeRecord = {
      id: cubeId(cube),
      worker: this.worker,
      count,
      weight: result.weight?.toString(),
      cpuSeconds: Math.round(1e6 * result.cpuSeconds) / 1e6,
      counters,
      children: packChildren(cube, result.children),
      objects: size === 0 ? undefined : { offset: this.objectBytes, size, checksum: checksum(objects) },
      digests,
      best,
    };
    const line = formatRecord(record, this.run.id);
    if (size > 0) this.write('objects', objects);
    this.objectBytes += size;
    this.write('cubes', line);
    if (record.children.length > 0) this.write('splits', line);
    return record;
  }

  /** Also makes the results visible to other NFS clients. NFS may report a full disk only here. */
  async flush(): Promise<void> {
    await Promise.all([...this.descriptors.values()].map((descriptor) => promisify(fdatasync)(descriptor)));
  }

  async close(): Promise<void> {
    this.failure ??= new Error('the journal is closed');
    try {
      await this.flush();
    } finally {
      for (const descriptor of this.descriptors.values()) closeSync(descriptor);
      this.descriptors.clear();
    }
  }

  private write(stream: Stream, data: string | Uint8Array): void {
    if (this.failure !== undefined) throw this.failure;
    try {
      writeFileSync(this.descriptors.get(stream) ?? this.open(stream), data);
    } catch (error) {
      this.failure = error;
      throw error;
    }
  }

  private open(stream: Stream): number {
    mkdirSync(this.run.path('results'), { recursive: true });
    const descriptor = openSync(this.run.path('results', `${this.worker}.${stream}`), 'wx');
    this.descriptors.set(stream, descriptor);
    return descriptor;
  }
}

/** Gives each whole record of the journals with this label, a split twice. Returns the number of damaged lines. */
export async function readJournals(
  run: RunDirectory,
  label: string,
  take: (record: CubeRecord) => void,
): Promise<number> {
  let damaged = 0;
  for (const name of namesIn(run.path('results')).filter(
    (each) => each.startsWith(label) && /\.(cubes|splits)$/.test(each),
  )) {
    // What follows the last line break is still being written, or was cut off by a crash.
    let rest = '';
    for await (const chunk of createReadStream(run.path('results', name), 'utf8')) {
      const lines = `${rest}${chunk}`.split('\n');
      rest = lines.pop() as string;
      for (const line of lines) {
        const record = parseRecord(line, run.id);
        if (record === undefined) damaged++;
        else take(record);
      }
    }
  }
  return damaged;
}
