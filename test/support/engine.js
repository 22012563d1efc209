// The engine's parts, on Node's host.
import { runTask } from '../../dist/basics/task.js';
import { NODE_HOST } from '../../dist/node/host.js';
import { answerOf, runJob } from '../../dist/search/job.js';
import { loadProblem } from '../../dist/search/registry.js';
import { Search } from '../../dist/search/search.js';

export const problemOf = (spec) => loadProblem(spec, NODE_HOST);
export const searchOf = (problem, options) => new Search(problem, NODE_HOST, options);
export const resultOf = (task) => runTask(task, NODE_HOST.clock);
/** On this thread alone. */
export const answered = (subject, question, onBatch) =>
  answerOf(runJob(subject, question, { ...NODE_HOST, threads: undefined }), onBatch);
export const estimated = async (problem, estimate) =>
  (await answered({ problem }, { asks: 'count', estimate })).estimate;
