import { mkdirSync, readFileSync, rmSync } from 'node:fs';
import { hostname } from 'node:os';
import { codeOf, namesIn, replaceFile, unlessMissing } from './files.js';
import type { RunDirectory } from './run-directory.js';

/** A process renews its note at least this often. */
export const PRESENCE_SECONDS = 20;
/** Allows for NFS, which may show a file as it was a minute ago, and for clocks that differ. */
const STALE_SECONDS = 180;

/** A working process's note of what it does. It informs `status`, and locks nothing. */
export interface Presence {
  readonly host: string;
  readonly pid: number;
  /** Milliseconds since 1970. */
  readonly at: number;
  /** For each running cube, the seconds that it has run. */
  readonly running: readonly number[];
}

export function announce(run: RunDirectory, worker: string, running: readonly number[]): void {
  const presence: Presence = { host: hostname(), pid: process.pid, at: Date.now(), running };
  mkdirSync(run.path('workers'), { recursive: true });
  replaceFile(run.path('workers', `${worker}.json`), JSON.stringify(presence));
}

export function withdraw(run: RunDirectory, worker: string): void {
  rmSync(run.path('workers', `${worker}.json`), { force: true });
}

export function workersOf(run: RunDirectory): Presence[] {
  return namesIn(run.path('workers'))
    .filter((name) => name.endsWith('.json'))
    .flatMap((name) => readPresence(run.path('workers', name)))
    .filter(({ host, pid, at }) => Date.now() - at < 1e3 * STALE_SECONDS && (host !== hostname() || isAlive(pid)));
}

function readPresence(path: string): Presence[] {
  const text = unlessMissing(() => readFileSync(path, 'utf8')) ?? '';
  try {
    const presence: Presence = JSON.parse(text);
    return presence.running.every((seconds) => Number.isFinite(seconds) && seconds >= 0) ? [presence] : [];
  } catch {
    // A machine that lost power may leave an empty note.
    return [];
  }
}

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}
