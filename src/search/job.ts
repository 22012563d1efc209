import { runTask } from '../basics/task.js';
import { requireCertifiable } from '../certificate/certificate-writer.js';
import { InputError } from '../formats/input-error.js';
import { isOptimised, type OptimisedProblem } from '../objects/objective.js';
import { isUnordered, type Problem } from '../objects/problem.js';
import type { Cube } from './cube.js';
import { filesOf, type Host } from './host.js';
import { Monitor } from './monitor.js';
import type { Answer, Question } from './question.js';
import type { Subject } from './registry.js';
import type { Batch, Plan } from './search.js';
import { Search } from './search.js';

/** It gives out what it finds, and returns the answer. Leaving it early frees its threads. */
export type Job = AsyncGenerator<Batch, Answer>;

const NOT_SEARCHED: Answer = { total: 0n, complete: false };

/** Lists, counts, optimises, estimates or takes a share. A job that fails or is aborted throws, and has no answer. */
export async function* runJob(subject: Subject, asked: Question, host: Host): Job {
  const { problem, spec } = subject;
  const { part, estimate, certificate, store, signal } = asked;
  for (const warning of problem.warnings ?? []) asked.onWarning?.(warning);
  if (isOptimised(problem) && (part ?? estimate) !== undefined) {
    const flag = part ? '--part' : '--estimate';
    throw new InputError(`${flag} is not for an optimum, whose search depends on what it finds`);
  }
  const question = { ...asked, roots: await rootsOf(problem, asked, host) };
  if (estimate !== undefined) {
    const { estimateOf } = await import('./sampling/estimate.js');
    const sampling = estimateOf(problem, { ...estimate, roots: question.roots }, host.clock);
    return { ...NOT_SEARCHED, estimate: await runTask(sampling, host.clock, signal) };
  }
  if (certificate !== undefined) requireCertifiable(problem);
  store?.open(problem, planOf(subject, question));
  if (question.planOnly) return NOT_SEARCHED;
  // A refusal should come before `onStart`, and not when an optimum's last stage begins.
  if (certificate !== undefined && store === undefined) (await filesOf(host).beginCertificate(certificate)).discard();
  if (isOptimised(problem)) return yield* optimise({ problem, spec }, question, host);
  const monitor = new Monitor();
  await question.onStart?.(monitor);
  const answer = yield* search(subject, question, host, monitor);
  monitor.complete = answer.complete;
  return answer;
}

/** Runs a job to its end. It waits for `onBatch`, so a slow reader holds the search back. */
export async function answerOf(job: Job, onBatch?: (batch: Batch) => void | Promise<void>): Promise<Answer> {
  try {
    for (;;) {
      const step = await job.next();
      if (step.done) return step.value;
      await onBatch?.(step.value);
    }
  } finally {
    await job.return(NOT_SEARCHED);
  }
}

export function planOf({ problem, spec }: Subject, { asks, roots, limit, certificate }: Question): Plan {
  const sumsLabellings = asks === 'labelled' && problem.denominator === undefined;
  const countOnly = asks !== 'list' && !sumsLabellings;
  return { spec, roots, countOnly, anyOrder: sumsLabellings || isUnordered(problem), limit, certificate };
}

async function rootsOf(problem: Problem, question: Question, host: Host): Promise<readonly Cube[] | undefined> {
  const { part, roots, signal, onWarning } = question;
  if (part === undefined) return roots;
  const notice = `this is only share ${part.index}/${part.of} of the search`;
  if (roots !== undefined) {
    onWarning?.(notice);
    return roots;
  }
  const { shareOf } = await import('./sampling/share.js');
  const share = await runTask(shareOf(problem, part), host.clock, signal);
  onWarning?.(`${notice}; all its shares must name division ${share.division}`);
  return share.roots;
}

async function* search(
  subject: Subject,
  question: Question,
  host: Host,
  monitor: Monitor,
  follow?: (search: Search) => void,
): Job {
  const { problem } = subject;
  const { asks, jobs, mayHang, signal } = question;
  const plan = planOf(subject, question);
  const labellings = asks === 'labelled' && !plan.countOnly ? problem.labellings : undefined;
  const store = await question.store?.results(problem, plan);
  let [labelled, failure]: [bigint, unknown] = [0n, undefined];
  try {
    const certificate = store === undefined ? plan.certificate : undefined;
    const running = new Search(problem, host, {
      ...plan,
      certificate,
      store,
      jobs,
      mayHang,
      signal,
      work: monitor.work,
    });
    monitor.search = running;
    follow?.(running);
    for await (const batch of running) {
      if (labellings) for (let i = 0; i < batch.count; i++) labelled += labellings(batch.objectAt(i));
      yield batch;
    }
    return { total: labellings ? labelled : running.total, complete: running.complete };
  } catch (error) {
    failure = error;
    throw error;
  } finally {
    await store?.close(failure);
  }
}

/** Each stage is a search. Those that seek a better object give nothing out. */
async function* optimise(whole: Subject<OptimisedProblem>, question: Question, host: Host): Job {
  const { Stages } = await import('./optimum/stages.js');
  const { certificate, limit, jobs, mayHang, signal } = question;
  const stored = question.store?.stages();
  // A module's claim leaves out its propagators, so its bounds are its own.
  const known = stored?.bounds ?? (whole.spec?.kind === 'module' ? undefined : question.knownBounds);
  const stages = new Stages(whole, host, { known, certifies: certificate !== undefined, limit, mayHang, signal });
  const monitor = new Monitor(whole.problem.objective, stages);
  let answer: Answer = { total: 0n, complete: true };
  try {
    await question.onStart?.(monitor);
    for await (const stage of stages) {
      const store = stored?.storeOf(stage);
      const own: Question = stage.lists ? { ...question, store } : { asks: 'count', store, jobs, mayHang, signal };
      store?.open(stage.problem, planOf(stage, own));
      const job = search(stage, own, host, monitor, stage.follow);
      if (stage.lists) answer = yield* job;
      else await answerOf(job);
    }
    monitor.complete = answer.complete;
    return { ...answer, optimum: stages.bounds()?.lower };
  } finally {
    stored?.close();
  }
}
