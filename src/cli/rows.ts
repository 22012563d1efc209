export type Row = readonly [name: string, value: string | number | bigint];

export function formatRows(rows: readonly Row[]): string {
  return rows.map(([name, value]) => `${`${name}:`.padEnd(25)} ${value}\n`).join('');
}

const UNITS = [
  ['years', 365.25 * 86_400],
  ['days', 86_400],
  ['hours', 3600],
  ['minutes', 60],
] as const;

export function formatDuration(seconds: number): string {
  const [unit, length] = UNITS.find(([, each]) => seconds >= 2 * each) ?? ['seconds', 1];
  return `${formatRoughly(seconds / length)} ${unit}`;
}

/** Three digits, so that nobody takes it for a count. */
export function formatRoughly(value: number): string {
  return value >= 1e15 ? value.toPrecision(3) : Number(value.toPrecision(3)).toLocaleString('en-US');
}
