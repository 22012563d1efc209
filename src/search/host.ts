// The seam. The engine has no other way to threads, files and time, so it runs wherever these can be supplied.
import type { CertificateFolder } from '../certificate/certificate-writer.js';
import type { PartFolder } from '../certificate/part-writer.js';
import type { ModuleHost } from '../objects/module/problem.js';
import type { CubeResult, CubeTask } from './cube.js';
import type { Spec } from './registry.js';

/** Only the clock is needed. With nothing else, a search runs on the calling thread and leaves no certificate. */
export interface Host extends ModuleHost {
  readonly threads?: ThreadHost;
  readonly files?: FileHost;
}

export interface ThreadHost {
  /** The number of jobs, unless one is given. */
  cores(): number;
  /** How many further threads the memory allows for this problem. */
  roomFor(spec: Spec): number;
  /** Each worker answers tasks by `serveCubes`, with this setup. */
  startPool(workers: number, setup: WorkerSetup): Promise<Pool>;
}

export interface WorkerSetup {
  readonly spec: Spec;
  readonly signalMemory: SharedArrayBuffer;
  readonly turnMemory?: SharedArrayBuffer;
}

export interface Pool {
  /** Throws what the task threw, or says that its worker was lost. */
  run(task: CubeTask): Promise<CubeResult>;
  close(): Promise<void>;
}

export interface FileHost {
  /** Refuses a directory that is not empty. */
  beginCertificate(directory: string): Promise<CertificateFolder>;
  beginPart(directory: string): Promise<PartFolder>;
}

export function filesOf({ files }: Host): FileHost {
  if (files === undefined) throw new Error('there are no files here, and so no certificates');
  return files;
}
