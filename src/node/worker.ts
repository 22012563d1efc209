import { workerData } from 'piscina';
import { InputError } from '../formats/input-error.js';
import type { CubeResult, CubeTask } from '../search/cube.js';
import { serveCubes } from '../search/worker.js';
import { NODE_HOST } from './host.js';
import { BAD_INPUT } from './pool.js';

const serve = serveCubes(workerData, NODE_HOST);

export default function runTask(task: CubeTask): Promise<CubeResult> {
  return serve(task).catch((error) => {
    throw error instanceof InputError ? new Error(error.message, { cause: BAD_INPUT }) : error;
  });
}
