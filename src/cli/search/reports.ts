// What a search says besides its objects: bounds, estimates and statistics.
import type { Objective } from '../../objects/problem.js';
import { Monitor } from '../../search/monitor.js';
import type { ValueBounds } from '../../search/optimum/stages.js';
import type { Estimate } from '../../search/sampling/estimate.js';
import type { Interval } from '../../search/sampling/statistics.js';
import { formatDuration, formatRoughly, formatRows, type Row } from '../rows.js';

export function boundsInWords(bounds: ValueBounds | undefined, { sign, unit }: Objective): string {
  const optimum = `${sign > 0 ? 'maximum' : 'minimum'} ${unit === 'value' ? unit : `number of ${unit}`}`;
  if (bounds === undefined) return `there is no such object, and so no ${optimum}`;
  const { lower, upper } = bounds;
  if (lower === upper) return `the ${optimum} is ${lower}`;
  if (lower !== undefined && upper !== undefined) return `the ${optimum} is at least ${lower} and at most ${upper}`;
  return `the ${optimum} is ${sign > 0 ? `at most ${upper}` : `at least ${lower}`}, if there is such an object`;
}

/** `suffix` goes after the name of each figure. */
export function estimateInWords({ count, cpuSeconds, exact, descents, cubes }: Estimate, suffix = ''): string {
  const roughCount = (value: number): string => formatRoughly(Math.round(value));
  const sampled = count.value === 0 ? 'none in the sample, which proves nothing' : intervalInWords(count, roughCount);
  const basis = exact ? 'the whole search' : `${cubes} cubes in ${descents} descents; the truth can lie outside`;
  return formatRows([
    [`estimated count${suffix}`, exact ? `${count.value} (exact)` : sampled],
    [`estimated cpu time${suffix}`, intervalInWords(cpuSeconds, formatDuration)],
    ['estimated from', basis],
  ]);
}

function intervalInWords({ value, low, high }: Interval, format: (value: number) => string): string {
  if (!Number.isFinite(high)) return `at least ${format(low)} (too few samples: give --estimate more seconds)`;
  return `${format(value)} (likely ${format(low)} to ${format(high)})`;
}

let hasPrinted = false;

/** For a command that is stopped before its search begins. */
export function printStatisticsIfNone(): void {
  if (!hasPrinted) printStatistics(new Monitor(), process.uptime());
}

export function printStatistics(monitor: Monitor, seconds: number): void {
  hasPrinted = true;
  const { cubes, cpuSeconds, counters } = monitor.work;
  const rows: Row[] = [
    ['complete', monitor.complete ? 'yes' : 'no'],
    ['objects', monitor.search?.objects ?? 0],
    ['cubes', cubes],
    ['seconds', seconds.toFixed(2)],
    ['cpu seconds', cpuSeconds.toFixed(2)],
    ...Object.entries(counters).map(([name, value]): [string, number] => [inWords(name), value]),
  ];
  if (cpuSeconds > 0) rows.push(['conflicts per second', Math.round(counters.conflicts / cpuSeconds)]);
  if (counters.checks > 0 && counters.checksCutOff !== undefined) {
    rows.push(['share of checks cut off', `${((100 * counters.checksCutOff) / counters.checks).toFixed(1)}%`]);
  }
  rows.push(['peak memory (MB)', Math.round(process.resourceUsage().maxRSS / 1024)]);
  process.stderr.write(formatRows(rows));
}

function inWords(camelCase: string): string {
  return camelCase.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
}
