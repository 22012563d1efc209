import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../formats/input-error.js';
import { NODE_HOST } from '../node/host.js';
import { isSameModule } from '../node/module/source-digests.js';
import { isSameJson } from '../node/runs/fingerprint.js';
import { RUN_FILE } from '../node/runs/layout.js';
import { certificatePath, RunDirectory, type RunFlags } from '../node/runs/run-directory.js';
import { StoredRun } from '../node/runs/stored-run.js';
import { isUnordered, type Problem } from '../objects/problem.js';
import { type Question, subjectOf } from '../search/question.js';
import { isUsers, type Spec, type Subject } from '../search/registry.js';
import type { SearchOptions } from './types.js';

/**
 * The job as it runs in a directory: a new run, or the stored one if that asks the same. `given` is the user's problem,
 * where the subject may be another with the same count.
 */
export async function inRunDirectory(
  directory: string,
  given: Spec | undefined,
  subject: Subject,
  question: Question & Required<Pick<Question, 'onWarning'>>,
  { assumeSymmetric }: SearchOptions,
): Promise<{ subject: Subject; question: Partial<Question> }> {
  const { asks, limit, part, certificate, onWarning: warn } = question;
  const flags: RunFlags = { count: asks !== 'list', labelled: asks === 'labelled', limit, part, given };
  // Without a spec there can be no run, and the store says why.
  if (subject.spec === undefined || !existsSync(join(directory, RUN_FILE))) {
    return { subject, question: { store: StoredRun.beginning(directory, { warn, flags }) } };
  }
  const run = RunDirectory.open(directory, assumeSymmetric);
  const { plan } = run;
  const agreements = {
    'another problem': isAbout(run, subject.spec, subject.problem, given),
    // Only `optimum` has a limit of 0 that its caller did not give.
    'another question':
      Boolean(plan.flags.count) === flags.count &&
      Boolean(plan.flags.labelled) === flags.labelled &&
      (plan.limit === 0) === (limit === 0),
    'another order': asks !== 'list' || plan.anyOrder === isUnordered(subject.problem),
    'another limit': plan.limit === limit,
    'another part': isSameJson([plan.flags.part], [part]),
    'no certificate': certificate === undefined || run.certificate !== undefined,
  };
  const difference = Object.entries(agreements).find(([, agrees]) => !agrees)?.[0];
  if (difference !== undefined) {
    throw new InputError(`${directory} holds a run with ${difference}: choose another directory`);
  }
  if (certificate !== undefined) certificatePath(directory, certificate);
  const store = StoredRun.resuming(run, { warn });
  return {
    // The stored spec is searched as it stands: a later release might choose another for the same problem.
    subject: await subjectOf(run.spec, NODE_HOST),
    question: { store, roots: part && plan.roots, certificate: certificate ?? run.certificate },
  };
}

function isAbout(run: RunDirectory, spec: Spec, problem: Problem, given: Spec | undefined): boolean {
  const { spec: stored, flags } = run.plan;
  if (stored.stage !== undefined) return false;
  if (spec.kind === 'module') return stored.kind === 'module' && isSameModule(stored, spec);
  if (spec.kind === 'formulation')
    return stored.kind === 'formulation' && isSameJson(stored.formulation, spec.formulation);
  // A family's claim is in a normal form, and its spec is not.
  return (
    !isUsers(stored) &&
    (run.differenceFrom(problem) === undefined || (given !== undefined && isSameJson([flags.given], [given])))
  );
}
