import type { Search } from '../../search/search.js';
import { formatRows, type Row } from '../rows.js';

let hasPrinted = false;

/** For a command that is stopped before its search begins. */
export function printStatisticsIfNone(): void {
  if (!hasPrinted) printStatistics([], false, process.uptime());
}

/** The work of all the searches, and the objects of the last. */
export function printStatistics(searches: readonly Search[], complete: boolean, seconds: number): void {
  hasPrinted = true;
  let [cubes, cpuSeconds] = [0, 0];
  const counters: Record<string, number> = {};
  for (const each of searches.map((search) => search.statistics())) {
    cubes += each.cubes;
    cpuSeconds += each.cpuSeconds;
    for (const [name, value] of Object.entries(each.counters)) counters[name] = (counters[name] ?? 0) + value;
  }
  const rows: Row[] = [
    ['complete', complete ? 'yes' : 'no'],
    ['objects', searches.at(-1)?.statistics().objects ?? 0],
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
