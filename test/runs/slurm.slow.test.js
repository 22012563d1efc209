import { existsSync, mkdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Journal } from '../../dist/node/runs/journal.js';
import { ResultTree } from '../../dist/node/runs/result-tree.js';
import { submittingEnvironment, taskThreads } from '../../dist/node/runs/slurm/environment.js';
import { planRound, roundPath, workOnTask } from '../../dist/node/runs/slurm/round.js';
import { requirePassable, scriptOf } from '../../dist/node/runs/slurm/script.js';
import { isofree, linesOf, runTool, scratchDirectory } from '../support/tools.js';
import {
  expectCertified,
  expectRefusal,
  journalLines,
  outputOf,
  paths,
  plannedRun,
  resultFiles,
  SMALL_COUNT,
} from './support.js';

const AWKWARD = `it's "a run" $HOME $(false) 100%a!`;
const GRAPHS = ['graphs', '-n', 7, '--count'];

/**
 * An sbatch that logs its arguments, runs `body` for each index of the array, and leaves a job without an array in
 * `$MOCK/next`. Its scontrol allows arrays of two tasks.
 */
function mockSlurm(body) {
  const folder = join(scratchDirectory(), 'bin');
  mkdirSync(folder);
  const tool = (name, text) => writeFileSync(join(folder, name), `#!/bin/sh\n${text}\n`, { mode: 0o755 });
  tool('scontrol', 'echo "MaxArraySize            = 3"; echo "SchedulerParameters     = a=1,max_array_tasks=2"');
  tool(
    'sbatch',
    `echo "$*" >>"$MOCK/calls"
    job=$(wc -l <"$MOCK/calls")
    for script; do case $script in --array=0-*) last=\${script#--array=0-} ;; esac; done
    [ -n "$last" ] || cp "$script" "$MOCK/next"
    for task in $(seq 0 "\${last:--1}"); do export SLURM_ARRAY_TASK_ID=$task; ${body}; done
    echo "$job;cluster"`,
  );
  const env = { ...process.env, MOCK: folder, PATH: `${folder}:${process.env.PATH}` };
  return { env, next: join(folder, 'next'), calls: () => linesOf(readFileSync(join(folder, 'calls'), 'utf8')) };
}

function plannedGraphs() {
  const run = join(paths().scratch, AWKWARD);
  outputOf([...GRAPHS, '--run-dir', run, '--plan-only']);
  return run;
}

test('rounds go on until a lost task is made up for, and a task that runs twice does no harm', () => {
  const { env, calls } = mockSlurm(
    'case $job$task in 10) ;; 11) sh "$script" & sh "$script"; wait ;; *) sh "$script" ;; esac',
  );
  expect(outputOf(['slurm', plannedGraphs(), '--', '-p', 'short', '--time=5'], { env })).toBe('1044\n');
  expect(calls()).toEqual(Array(2).fill(expect.stringMatching(/^-p short --time=5 --array=0-1 --wait/)));
});

test('with --detach, each round is followed by a job that submits the next', () => {
  const { env, calls, next } = mockSlurm('sh "$script"');
  const run = plannedGraphs();
  outputOf(['slurm', run, '--detach', '--tasks', 1, '--', '-p', 'short'], { env });
  expect(calls()[1]).toMatch(/^-p short .*--dependency=afterany:1 /);
  expect(existsSync(join(run, 'slurm/result'))).toBe(false);
  expect(runTool('sh', [next], { env }).status).toBe(0);
  expect(readFileSync(join(run, 'slurm/result'), 'utf8')).toBe('1044\n');
  expect(calls()).toHaveLength(2);
});

/** What a task finds in its environment. The mock's tasks store nothing, so a next round follows. */
const SHOW_ENVIRONMENT = 'env >"$MOCK/environment"';
const environmentOf = ({ MOCK }) =>
  Object.fromEntries(linesOf(readFileSync(join(MOCK, 'environment'), 'utf8')).map((line) => line.split('=')));

const OF_A_JOB = {
  SLURM_JOB_ID: '17',
  SLURM_CPUS_PER_TASK: '1',
  SLURM_TRES_PER_TASK: 'cpu=1',
  SLURM_MEM_PER_NODE: '100',
  SLURM_NTASKS: '4',
  SLURM_CPU_BIND: 'quiet,mask_cpu:0x1',
  SLURM_JOB_DEPENDENCY: 'afterany:16',
  SLURM_ARRAY_JOB_ID: '15',
  SLURM_GET_USER_ENV: '1',
  SLURM_STEP_ID: '0',
};
const OF_THE_USER = {
  SLURM_CONF: '/etc/other.conf',
  SLURM_CLUSTERS: 'other',
  SLURM_JWT: 'token',
  SLURM_HINT: 'nomultithread',
  SLURM_ACCOUNT: 'maths',
  SBATCH_PARTITION: 'short',
  TZ: 'UTC',
};

test.each([
  [
    'the job between rounds',
    (run, { env, next }) => {
      outputOf(['slurm', run, '--detach', '--tasks', 1, '--', '--exclusive'], { env });
      runTool('sh', [next], { env: { ...env, ...OF_A_JOB, ...OF_THE_USER } });
    },
  ],
  [
    "the user's allocation",
    (run, { env }) =>
      outputOf(['slurm', run, '--detach', '--tasks', 1], { env: { ...env, ...OF_A_JOB, ...OF_THE_USER } }),
  ],
])('a round inherits what the user has set, and nothing that describes %s', (_, submit) => {
  const mock = mockSlurm(SHOW_ENVIRONMENT);
  submit(plannedGraphs(), mock);
  const inherited = environmentOf(mock.env);
  expect(inherited).toMatchObject(OF_THE_USER);
  expect(Object.keys(OF_A_JOB).filter((name) => name in inherited)).toEqual([]);
  expect(taskThreads({ ...inherited, SLURM_CPUS_ON_NODE: '64' })).toBe(64);
});

test('outside a job, each variable of Slurm is one that the user has set', () => {
  expect(submittingEnvironment({ SLURM_CPUS_PER_TASK: '4', SBATCH_WAIT: '1' })).toEqual({ SLURM_CPUS_PER_TASK: '4' });
});

test.each([
  ['whose tasks store nothing', 'true', /stored no result/],
  ['that refuses the job', 'echo "invalid partition" >&2; exit 1', /invalid partition/],
])('a Slurm %s gives exit 3 and no count', (_, body, message) => {
  const { status, stdout, stderr } = isofree(['slurm', plannedGraphs()], mockSlurm(body));
  expect(stderr).toMatch(message);
  expect([status, stdout]).toEqual([3, '']);
});

test("the result goes to the run's -o, and a place that cannot take it is refused before any job", () => {
  const { env, calls } = mockSlurm('sh "$script"');
  const { scratch, run } = paths();
  outputOf([...GRAPHS, '--run-dir', run, '--plan-only', '-o', 'count.txt'], { cwd: scratch });
  expectRefusal(['slurm', run, '--detach', '-o', join(scratch, 'none/x')], /no such directory/, { env });
  expect(calls).toThrow(/ENOENT/);
  expect(outputOf(['slurm', run], { env })).toBe('');
  expect(readFileSync(join(scratch, 'count.txt'), 'utf8')).toBe('1044\n');
});

test('a task has a thread for each of its CPUs, also with --exclusive', () => {
  expect(taskThreads({ SLURM_CPUS_PER_TASK: '4', SLURM_CPUS_ON_NODE: '64' })).toBe(4);
  expect(taskThreads({ SLURM_CPUS_ON_NODE: '64' })).toBe(64);
  expect(taskThreads({ SLURM_CPUS_PER_TASK: '64', SLURM_CPUS_ON_NODE: '2' })).toBe(2);
  expect(taskThreads({})).toBe(1);
});

test('options that only look like reserved ones are passed', () => {
  expect(() =>
    requirePassable(['--wait-all-nodes=1', '--qos=a', '-qa', '-Aa', '--account', 'a', '-wa1']),
  ).not.toThrow();
});

test('--print submits nothing', () => {
  const { env, calls } = mockSlurm('true');
  const script = outputOf(['slurm', plannedGraphs(), '--print', '--at-once', 1, '--', '--comment', 'a "b"'], { env });
  expect(script).toContain('\n#SBATCH --comment "a \\"b\\""\n#SBATCH --array=0-1%1\nexec ');
  expect(script).toContain('100%%a!/slurm/1/%a.log"');
  expect(calls).toThrow(/ENOENT/);
});

test('any path stays text in a script', () => {
  const folder = join(scratchDirectory(), `${AWKWARD} \\ \n\`false\``);
  mkdirSync(folder);
  const script = scriptOf({
    options: [],
    log: { folder, name: '%a.log' },
    command: ['printf', '%s|', folder],
    indexed: true,
  });
  runTool('sh', ['-c', script], { env: { ...process.env, SLURM_ARRAY_TASK_ID: '7' } });
  expect(readFileSync(join(folder, '7.log'), 'utf8')).toBe(`${folder}|7|`);
  for (const option of [
    '--array=1-9',
    '-a3',
    '--wrap',
    '--comment=a\nb',
    'stray',
    '--qui',
    '--arr=1',
    '--test',
    '-vQ',
    '-HW',
  ]) {
    expect(() => requirePassable([option])).toThrow(/sbatch/);
  }
});

test('tasks that run out of time hand on their rest, and damage gets a round of its own', async () => {
  const { run, problem, certificate } = await plannedRun((where) => ({ certificate: where.certificate }));
  const options = { tasks: 1, taskSeconds: 0.1, warn() {} };
  const finish = async () => {
    const rounds = [];
    for (let round = await planRound(run, problem, options); round; round = await planRound(run, problem, options)) {
      rounds.push(round);
      const slower = { ...round, taskSeconds: round.taskSeconds * round.number };
      await workOnTask(run, problem, slower, 0, { jobs: 1, signal: new AbortController().signal, warn() {} });
    }
    return rounds;
  };
  await finish();
  for (const path of resultFiles(run.name, '.objects')) truncateSync(path, 1);
  expect((await finish())[0].repairs).toBe(true);
  expect((await ResultTree.read(run)).survey(true)).toMatchObject({ open: [], found: SMALL_COUNT });
  outputOf(['resume', run.name]);
  await expectCertified(certificate, SMALL_COUNT);
});

test('once a task has met the limit, the earlier open cubes are left alone', async () => {
  const { run, problem } = await plannedRun(() => ({ countOnly: true, limit: 1, flags: { count: true, limit: 1 } }));
  const options = { tasks: 1, warn() {} };
  // A hard case is not split beforehand, so the test can choose the task's cube.
  const round = await planRound(run, { ...problem, cases: [{ ...problem.cases[0], leastSeconds: 1 }] }, options);
  const signal = new AbortController().signal;
  const [first, second] = [1, -1].map((literal) => ({ caseIndex: 0, literals: [literal] }));
  const journal = new Journal(run, 'planner');
  journal.append(run.plan.roots[0], { count: 0, objects: [], children: [first, second], cpuSeconds: 0, counters: {} });
  await journal.close();
  writeFileSync(roundPath(run, round.number, '0.json'), JSON.stringify([second]));
  await workOnTask(run, problem, round, 0, { jobs: 1, signal, warn() {} });
  expect(await planRound(run, problem, options, round)).toBeUndefined();
  const stored = journalLines(run.name);
  expect(outputOf(['resume', run.name, '-j', 1])).toBe('1\n');
  expect(journalLines(run.name)).toEqual(stored);
});
