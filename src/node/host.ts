import { availableParallelism } from 'node:os';
import { HOOK_MEGABYTES, roomForThreads, THREAD_MEGABYTES } from '../files/address-space.js';
import type { Host } from '../search/host.js';
import { CLOCK } from './clock.js';
import { startPool } from './pool.js';

/** Files and modules are loaded only when a search needs them, to start quickly. */
export const NODE_HOST: Host = {
  clock: CLOCK,
  threads: {
    cores: availableParallelism,
    roomFor: ({ kind }) => roomForThreads(THREAD_MEGABYTES + (kind === 'module' ? HOOK_MEGABYTES : 0)),
    startPool,
  },
  files: {
    beginCertificate: async (path) =>
      new (await import('../files/certificate-directory.js')).CertificateDirectory(path),
    beginPart: async (path) => new (await import('../files/part-directory.js')).PartDirectory(path),
  },
  reloadModule: async (spec) => (await import('./module/load.js')).reloadModule(spec),
};
