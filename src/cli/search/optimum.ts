import { CertificateWriter } from '../../certificate/certificate-writer.js';
import type { Objective, OptimisedProblem } from '../../objects/objective.js';
import type { Spec } from '../../objects/problem.js';
import type { RunDirectory } from '../../runs/run-directory.js';
import { attend, openStage, StoredBounds } from '../../runs/stages.js';
import { Stages, type StageToRun, type ValueBounds } from '../../search/optimum/stages.js';
import type { Search, SearchOptions } from '../../search/search.js';
import { warn } from '../exit.js';
import { onAbandon } from '../stop-signal.js';
import type { SearchFlags } from './options.js';
import type { OnBatch, Searched, SearchSession } from './session.js';
import { printStatistics } from './statistics.js';
import { planOf } from './stored.js';

/** What turns a session's search into one that seeks. */
const SEEKING = { count: true, labelled: undefined, limit: undefined, certificate: undefined };

/** Lists the best objects, and says on stderr how good they are, or how far it has come. */
export async function searchOptimum(
  session: SearchSession,
  whole: { readonly spec: Spec; readonly problem: OptimisedProblem },
  run: RunDirectory | undefined,
  onBatch: OnBatch,
  overrides: SearchOptions,
): Promise<Searched> {
  const { flags, signal } = session;
  const { certificate, limit, stats, row } = { ...flags, ...overrides };
  if (run === undefined && certificate !== undefined) CertificateWriter.requireWritable(certificate, whole.problem);
  // A module's claim leaves out its propagators, so its bounds are its own.
  const shared = whole.spec.kind === 'module' ? undefined : session.knownBounds;
  const known = run === undefined ? shared : new StoredBounds(run);
  const stages = new Stages(whole, { known, certifies: certificate !== undefined, limit, signal });
  const searches: Search[] = [];
  const startedAt = performance.now();
  let [count, complete, ended] = [0, true, false];
  const leave = run && attend(run);
  const end = (): void => {
    forget();
    leave?.();
    warn(`${row === undefined ? '' : `${row}: `}${boundsInWords(stages.bounds(), whole.problem.objective)}`);
    if (stats) printStatistics(searches, ended && complete, (performance.now() - startedAt) / 1e3);
  };
  const forget = onAbandon(end);
  try {
    for await (const stage of stages) {
      const [own, settings] = stage.lists ? [flags, overrides] : [{ ...flags, ...SEEKING }, {}];
      const stored = run && storedStage(run, stage, own, settings);
      const inner = session.with({ ...own, ...stored, stats: false });
      const searched = await inner.search(
        stage.spec as Spec,
        stage.problem,
        stage.lists ? onBatch : () => {},
        settings,
        (search) => {
          stage.follow(search);
          searches.push(search);
        },
      );
      if (stage.lists) ({ count, complete } = searched);
    }
    ended = true;
    return { count, total: BigInt(count), complete, optimum: stages.bounds()?.lower };
  } finally {
    end();
  }
}

export function boundsInWords(bounds: ValueBounds | undefined, { sign, unit }: Objective): string {
  const optimum = `${sign > 0 ? 'maximum' : 'minimum'} ${unit === 'value' ? unit : `number of ${unit}`}`;
  if (bounds === undefined) return `there is no such object, and so no ${optimum}`;
  const { lower, upper } = bounds;
  if (lower === upper) return `the ${optimum} is ${lower}`;
  if (lower !== undefined && upper !== undefined) return `the ${optimum} is at least ${lower} and at most ${upper}`;
  return `the ${optimum} is ${sign > 0 ? `at most ${upper}` : `at least ${lower}`}, if there is such an object`;
}

function storedStage(run: RunDirectory, stage: StageToRun, flags: SearchFlags, overrides: SearchOptions): SearchFlags {
  const { limit, certificate, count: countOnly, cubeSeconds = run.plan.cubeSeconds } = flags;
  const options = { limit, certificate, countOnly, ...overrides };
  const plan = planOf(stage.spec as Spec, stage.problem, options, { ...flags, cubeSeconds, output: undefined });
  const resumed = openStage(run, stage, plan);
  return { runDir: resumed.name, resumed, outerDir: flags.outerDir ?? run.name };
}
