import { spawn } from 'node:child_process';
import { InputError } from '../../../formats/input-error.js';
import { codeOf } from '../files.js';
import { submittingEnvironment } from './environment.js';

/** Slurm's own default for MaxArraySize. */
const USUAL_ARRAY_SIZE = 1001;

/** The most tasks in one array. Indices stay below MaxArraySize, and `max_array_tasks` may allow fewer. */
export async function mostArrayTasks(signal?: AbortSignal): Promise<number> {
  const { stdout } = await call('scontrol', ['show', 'config'], signal).catch(() => ({ stdout: '' }));
  const size = Number(/^MaxArraySize\s*=\s*(\d+)/m.exec(stdout)?.[1] ?? USUAL_ARRAY_SIZE);
  if (size === 0) throw new InputError('this Slurm allows no job arrays (MaxArraySize is 0): use --part instead');
  return Math.min(size, Number(/^SchedulerParameters\s*=.*\bmax_array_tasks=(\d+)/m.exec(stdout)?.[1]) || size);
}

/**
 * Returns the job's id. With `--wait` among the options it returns once the job has ended, however that was: only the
 * run directory says what has been done.
 */
export async function submit(script: string, options: readonly string[], signal?: AbortSignal): Promise<string> {
  const { stdout, stderr } = await call('sbatch', [...options, '--parsable', script], signal).catch((error) => {
    signal?.throwIfAborted();
    throw codeOf(error) === 'ENOENT' ? new InputError('sbatch is not on PATH; --print shows the script') : error;
  });
  const id = /^(\d+)(;.*)?$/m.exec(stdout)?.[1];
  if (id !== undefined) return id;
  signal?.throwIfAborted();
  throw new Error(`sbatch did not take the job, so the run is incomplete:\n${stderr.trim()}`);
}

function call(tool: string, args: string[], signal?: AbortSignal): Promise<{ stdout: string; stderr: string }> {
  return new Promise((resolve, reject) => {
    const env = submittingEnvironment(process.env);
    const child = spawn(tool, args, { stdio: ['ignore', 'pipe', 'pipe'], signal, env });
    const output = { stdout: '', stderr: '' };
    for (const name of ['stdout', 'stderr'] as const) {
      child[name].setEncoding('utf8').on('data', (text) => {
        output[name] += text;
      });
    }
    child.on('error', reject).on('close', () => resolve(output));
  });
}
