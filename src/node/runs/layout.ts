export const RUN_FORMAT = 'isofree-run';
export const RUN_FILE = 'run.json';
export const FOLDERS = ['results', 'parts', 'learnt', 'workers', 'certificates', 'slurm'] as const;

/** Whether a path, as the names below a run directory, is the run's own. In `slurm/` only the rounds are. */
export function belongsToRun([first, second]: readonly string[]): boolean {
  if (first === 'slurm') return second === undefined || /^\d+$/.test(second);
  return [RUN_FILE, ...FOLDERS].includes(first);
}
