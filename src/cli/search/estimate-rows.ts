import { runTask } from '../../basics/task.js';
import type { Problem } from '../../objects/problem.js';
import { type EstimateOptions, estimate } from '../../runs/estimate.js';
import type { Interval } from '../../runs/sampling.js';
import { formatDuration, formatRoughly, type Row } from '../rows.js';

/** `suffix` goes after the name of each figure. */
export async function estimateRows(
  problem: Problem,
  options: EstimateOptions,
  signal?: AbortSignal,
  suffix = '',
): Promise<Row[]> {
  const { count, cpuSeconds, exact, descents, cubes } = await runTask(estimate(problem, options), signal);
  const roughCount = (value: number): string => formatRoughly(Math.round(value));
  const sampled = count.value === 0 ? 'none in the sample, which proves nothing' : describe(count, roughCount);
  const basis = exact ? 'the whole search' : `${cubes} cubes in ${descents} descents; the truth can lie outside`;
  return [
    [`estimated count${suffix}`, exact ? `${count.value} (exact)` : sampled],
    [`estimated cpu time${suffix}`, describe(cpuSeconds, formatDuration)],
    ['estimated from', basis],
  ];
}

function describe({ value, low, high }: Interval, format: (value: number) => string): string {
  if (!Number.isFinite(high)) return `at least ${format(low)} (too few samples: give --estimate more seconds)`;
  return `${format(value)} (likely ${format(low)} to ${format(high)})`;
}
