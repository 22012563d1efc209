/** How the names start that Slurm sets to describe a job or a step. sbatch reads none of them, and exports them all. */
const OF_A_JOB = new RegExp(
  `^SLURMD_|^SLURM_(${[
    // Which job it is, and where it came from.
    'JOB|ARRAY_|HET_|RESTART_COUNT|SUBMIT_|CLUSTER_NAME|EXPORT_ENV|GET_USER_ENV|OPEN_MODE|PROFILE|ACCTG_FREQ|CONTAINER',
    // What it was given.
    'CPUS?_|MEM_|GPUS|GPU_|TRES_|SHARDS_|THREADS_|NTASKS|NPROCS|TASKS?_|NNODES|NODE|TOPOLOGY_|DIST|ARBITRARY_|OVERCOMMIT',
    // The step that srun has started.
    'STEP(?!_KILLED_MSG)|PROCID|LOCALID|GTIDS|LAUNCH_|SRUN_|PTY_',
  ].join('|')})`,
);

/**
 * The environment for sbatch, which hands it on to the new job. Slurm overwrites only some of what describes the job
 * that submits: a task without --cpus-per-task would take that job's SLURM_CPUS_PER_TASK for its own.
 */
export function submittingEnvironment(env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  const isInJob = env.SLURM_JOB_ID !== undefined;
  const kept = Object.entries(env).filter(([name]) => !(isInJob && OF_A_JOB.test(name)));
  // These would do what the options that are refused do.
  return { ...Object.fromEntries(kept), SBATCH_WAIT: undefined, SBATCH_ARRAY_INX: undefined };
}

/** A task's threads. Without --cpus-per-task, as with --exclusive alone, all its CPUs on the node are its own. */
export function taskThreads(env: NodeJS.ProcessEnv): number {
  const [perTask, ...onNode] = [env.SLURM_CPUS_PER_TASK, env.SLURM_CPUS_ON_NODE, env.SLURM_JOB_CPUS_PER_NODE].map(
    (text) => Number.parseInt(text ?? '', 10),
  );
  // A script that the user submits from another job may still inherit a count that is too high.
  const counts = [perTask, onNode.find((count) => count > 0) ?? 0].filter((count) => count > 0);
  return counts.length === 0 ? 1 : Math.min(...counts);
}
