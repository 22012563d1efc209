import { parentPort, workerData } from 'node:worker_threads';
import { type Exported, exportCertificate } from './certificate.js';

/** An error comes back as its fields, since it loses its class between threads. */
export type Outcome = Exported | { readonly failure: NodeJS.ErrnoException };

const outcome: Outcome = await exportCertificate(workerData).catch(({ name, message, code, stack }) => ({
  failure: { name, message, code, stack },
}));
parentPort?.postMessage(outcome);
