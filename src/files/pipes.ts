// A file stream waits for a pipe on one of Node's threads, and the process cannot exit until that wait ends.
// So a pipe that is given by name is polled, as standard input is.
import { constants, createReadStream, createWriteStream, openSync, statSync } from 'node:fs';
import type { Readable, Writable } from 'node:stream';
import { setTimeout } from 'node:timers/promises';

const CHUNK_BYTES = 1 << 20;
const RETRY_MS = 10;

/** Elsewhere a poll does not see the end of a named pipe. */
function isPolled(path: string): boolean {
  return process.platform === 'linux' && statSync(path, { throwIfNoEntry: false })?.isFIFO() === true;
}

/** `-` is standard input. */
export async function openToRead(path: string): Promise<Readable> {
  if (path === '-' || path === '/dev/stdin') return process.stdin;
  if (!isPolled(path)) return createReadStream(path, { highWaterMark: CHUNK_BYTES });
  const { Socket } = await import('node:net');
  return new Socket({ fd: openSync(path, constants.O_RDONLY | constants.O_NONBLOCK), writable: false });
}

/** A descriptor may lead to a file that the shell has opened for appending. */
export async function openToAppend(path: string): Promise<Writable> {
  if (!isPolled(path)) return createWriteStream(path, { fd: openSync(path, 'a') });
  const { Socket } = await import('node:net');
  for (; ; await setTimeout(RETRY_MS)) {
    try {
      return new Socket({ fd: openSync(path, constants.O_WRONLY | constants.O_NONBLOCK), readable: false });
    } catch (error) {
      // It has no reader yet.
      if ((error as NodeJS.ErrnoException).code !== 'ENXIO') throw error;
    }
  }
}
