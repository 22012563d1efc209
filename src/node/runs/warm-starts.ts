import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { type Cube, cubeId, type WarmStart } from '../../search/cube.js';
import { checksum, codeOf, linkOrCopy, uniqueName, unlessMissing } from './files.js';
import type { RunDirectory } from './run-directory.js';

// A file is a checksum, and then words of 32 bits: these three, the activities, and the clauses.
const VERSION = 0;
const MILLISECONDS = 1;
const ACTIVITY_WORDS = 2;
const HEAD_WORDS = 3;
const CURRENT_VERSION = 1;
const CHECKSUM_BYTES = 32;

/** Keeps what a split cube has learnt until its children are done. No result depends on these files being there. */
export class WarmStarts {
  constructor(private readonly run: RunDirectory) {}

  leave({ seconds, activities, clauses }: WarmStart, children: readonly Cube[]): void {
    const words = new Int32Array(HEAD_WORDS + activities.length + clauses.length);
    words[VERSION] = CURRENT_VERSION;
    words[MILLISECONDS] = Math.min(1e3 * seconds, 2 ** 31 - 1);
    words[ACTIVITY_WORDS] = activities.length;
    words.set(activities, HEAD_WORDS);
    words.set(clauses, HEAD_WORDS + activities.length);
    const bytes = new Uint8Array(words.buffer);
    const draft = this.run.path('learnt', uniqueName());
    mkdirSync(this.run.path('learnt'), { recursive: true });
    try {
      writeFileSync(draft, Buffer.concat([Buffer.from(this.checksumOf(children[0], bytes)), bytes]));
      for (const child of children) linkUnlessThere(draft, this.pathOf(child));
    } finally {
      rmSync(draft, { force: true });
    }
  }

  /** Undefined where the file is missing, damaged or of another version. */
  of(cube: Cube): WarmStart | undefined {
    const file = unlessMissing(() => readFileSync(this.pathOf(cube)));
    if (file === undefined) return undefined;
    const bytes = new Uint8Array(file.subarray(CHECKSUM_BYTES));
    const name = this.checksumOf(cube, bytes);
    if (file.toString('latin1', 0, CHECKSUM_BYTES) !== name) return undefined;
    const words = new Int32Array(bytes.buffer);
    if (words[VERSION] !== CURRENT_VERSION) return undefined;
    const clausesStart = HEAD_WORDS + words[ACTIVITY_WORDS];
    const [activities, clauses] = [words.subarray(HEAD_WORDS, clausesStart), words.subarray(clausesStart)];
    return { name, seconds: words[MILLISECONDS] / 1e3, activities, clauses };
  }

  remove(cube: Cube): void {
    rmSync(this.pathOf(cube), { force: true });
  }

  /** The clauses hold throughout one case of one run, and nowhere else. */
  private checksumOf({ caseIndex }: Cube, bytes: Uint8Array): string {
    return checksum(`${this.run.id}:${caseIndex}:`, bytes);
  }

  private pathOf(cube: Cube): string {
    return this.run.path('learnt', cubeId(cube));
  }
}

function linkUnlessThere(source: string, target: string): void {
  try {
    linkOrCopy(source, target);
  } catch (error) {
    if (codeOf(error) !== 'EEXIST') throw error;
  }
}
