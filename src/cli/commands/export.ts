import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { join, sep } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { Command } from 'commander';
import shellQuote from 'shell-quote';
import type { Exported, ExportTask } from '../../convert/export/certificate.js';
import type { Outcome } from '../../convert/export/worker.js';
import { THREAD_LIMITS } from '../../files/address-space.js';
import { MOST_JOBS } from '../../files/thread-pool.js';
import { InputError } from '../../formats/input-error.js';
import { MANIFEST_FILE } from '../../formats/manifest.js';
import { counted } from '../../verify/wording.js';
import { wholeNumber } from '../arguments.js';
import { EXIT, reportFailure } from '../exit.js';
import { Draft } from '../files/drafts.js';
import { guardOutputs } from '../files/guard.js';
import { statOf } from '../files/paths.js';
import { rowFoldersIn } from '../files/row-folders.js';
import { printAnswer } from '../output.js';
import { withStopSignal } from '../stop-signal.js';

interface Options {
  readonly output: string;
  readonly jobs?: number;
}

export function register(program: Command): void {
  program
    .command('export')
    .description('turn a certificate without objects into a plain formula and one proof, for VeriPB')
    .argument('<DIR>', "a certificate's directory")
    .requiredOption('-o, --output <NAME>', 'write the formula to NAME.opb, and the proof to NAME.pbp')
    .option(
      '-j, --jobs <J>',
      "threads for verifying the certificate's parts (default: all cores)",
      wholeNumber(1, MOST_JOBS),
    )
    .addHelpText(
      'after',
      `
The formula breaks no symmetry, and the proof justifies each symmetry clause of the search.
A wrong certificate is REJECTED (exit 1). For a claim that it cannot export, it says why (exit 2).

Example:
  isofree graphs -n 18 --ramsey 4,4 --certificate r44
  isofree export r44 -o r44 && veripb r44.opb r44.pbp`,
    )
    .action(exportPair);
}

async function exportPair(directory: string, { output, jobs }: Options): Promise<void> {
  const [formula, proof] = pathsFor(output);
  refuseRange(directory);
  const drafts = [new Draft(formula), new Draft(proof)];
  const [formulaPath, proofPath] = drafts.map(({ path }) => path);
  const scratch = `${proofPath}-trimmed`;
  process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
  let exported: Exported;
  try {
    exported = await withStopSignal((signal) => inThread({ directory, formulaPath, proofPath, scratch, jobs }, signal));
    for (const draft of drafts) draft.adopt();
  } catch (error) {
    if ((error as Error).name !== 'Rejection') throw error;
    await printAnswer([`REJECTED ${(error as Error).message}\n`]).catch(reportFailure);
    process.exitCode = EXIT.rejected;
    return;
  }
  const pair = shellQuote.quote([formula, proof].map(asArgument));
  await printAnswer([
    `claim: ${exported.statement}\n`,
    `formula: ${formula} (${counted(exported.constraints, 'constraint')})\n`,
    `proof: ${proof} (${counted(exported.dominanceSteps, 'dominance step')})\n`,
    `check them with either of:\n  veripb ${pair}\n  isofree verify ${pair}\n`,
  ]);
}

function pathsFor(output: string): [formula: string, proof: string] {
  const name = output.replace(/\.(opb|pbp)$/, '');
  if (name === '' || name === '-' || name.endsWith(sep)) {
    throw new InputError('-o needs a name, to which .opb and .pbp are added');
  }
  const paths: [string, string] = [`${name}.opb`, `${name}.pbp`];
  guardOutputs({}, { '-o': paths });
  const special = paths.find((path) => statOf(path)?.isFile() === false);
  if (special !== undefined) throw new InputError(`cannot write ${special}: it is no regular file`);
  return paths;
}

function refuseRange(directory: string): void {
  const folders = rowFoldersIn(directory, MANIFEST_FILE);
  if (folders.length === 0) return;
  throw new InputError(
    `${directory} holds ${counted(folders.length, 'certificate')} of a range, each with a claim of its own: ` +
      `export them one by one, such as ${join(directory, folders[0].name)}`,
  );
}

/** The work lets no signal handler of its thread run, and this thread must be able to tidy up after a stop. */
async function inThread(task: ExportTask, signal: AbortSignal): Promise<Exported> {
  const worker = new Worker(new URL('../../convert/export/worker.js', import.meta.url), {
    workerData: task,
    resourceLimits: THREAD_LIMITS,
  });
  try {
    const [outcome]: Outcome[] = await once(worker, 'message', { signal });
    if ('failure' in outcome) throw Object.assign(new Error(), outcome.failure);
    return outcome;
  } catch (error) {
    if (signal.aborted) signal.reason.message = signal.reason.message.replace(/:.*/, ': nothing was exported');
    throw signal.aborted ? signal.reason : error;
  } finally {
    await worker.terminate();
  }
}

/** So that a command does not take it for a flag. */
function asArgument(path: string): string {
  return path.startsWith('-') ? `.${sep}${path}` : path;
}
