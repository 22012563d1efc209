import { InputError, requireInteger } from '../formats/input-error.js';
import { requireType } from './checks.js';

/** A limit that depends on the options before it in the table. */
type Limit = (earlier: Readonly<Record<string, number>>) => number;

export type Values =
  | { readonly are: 'switch' | 'text' | 'matroid' }
  | { readonly are: 'integer'; readonly least: number; readonly most: number | Limit }
  | { readonly are: 'sizes'; readonly most: number; readonly pair: boolean }
  | { readonly are: 'choice'; readonly choices: readonly string[] };

/**
 * What holds where a flag is given twice. A setting takes the `last` value, and no constraint may: a lower bound takes
 * the `greatest`, an upper bound the `least`, an exact one must be the `same`, and the others make a `list`.
 */
export type Repeated = 'last' | 'greatest' | 'least' | 'same' | 'list';

/** One row of a family's table. The flag, the library's type and the check of a spec all come from it. */
export interface Option<T = unknown> {
  readonly values: Values;
  readonly help: string;
  /** What the help calls the flag's value. */
  readonly placeholder?: string;
  /** A required option has a flag of one letter too. */
  readonly letter?: string;
  readonly repeated: Repeated;
  /** The command also takes a range of values. Where one is `implied`, the flag may be left out to mean all. */
  readonly range?: 'allowed' | 'implied';
  /** For the compiler alone. */
  readonly type?: T;
}

export type OptionTable = Readonly<Record<string, Option>>;
export type RequiredOption<T = unknown> = Option<T> & { readonly letter: string };

export type OptionsOf<Table extends OptionTable> = {
  readonly [Name in keyof Table as Table[Name] extends RequiredOption ? Name : never]: NonNullable<Table[Name]['type']>;
} & { readonly [Name in keyof Table as Table[Name] extends RequiredOption ? never : Name]?: Table[Name]['type'] };

export function toggle(help: string): Option<boolean> {
  return { values: { are: 'switch' }, help, repeated: 'last' };
}

export function text(placeholder: string, help: string): Option<string> {
  return { values: { are: 'text' }, placeholder, help, repeated: 'same' };
}

/** A name or `N,R,LINE`, which may hold commas. The family reads it. */
export function matroidValue<T>(help: string): Option<T> {
  return { values: { are: 'matroid' }, placeholder: 'M', help, repeated: 'same' };
}

export function integer(
  placeholder: string,
  help: string,
  least: number,
  most: number | Limit,
  repeated: Repeated,
): Option<number> {
  return { values: { are: 'integer', least, most }, placeholder, help, repeated };
}

export function sizes(placeholder: string, help: string, most: number): Option<readonly number[]> {
  return { values: { are: 'sizes', most, pair: false }, placeholder, help, repeated: 'last' };
}

/** Two upper bounds. */
export function twoSizes(placeholder: string, help: string, most: number): Option<readonly [number, number]> {
  return { values: { are: 'sizes', most, pair: true }, placeholder, help, repeated: 'least' };
}

export function choice<const T extends string>(placeholder: string, help: string, choices: readonly T[]): Option<T> {
  return { values: { are: 'choice', choices }, placeholder, help, repeated: 'last' };
}

export function required<T>(letter: string, option: Option<T>, range?: Option['range']): RequiredOption<T> {
  return { ...option, letter, range };
}

/** The flag may be given many times. In a spec, a single value stands for a list of one. */
export function repeatable<T>({ values, placeholder, help }: Option<T>): Option<readonly T[]> {
  return { values, placeholder, help: `${help} (repeatable)`, repeated: 'list' };
}

export function flagOf(name: string): string {
  return `--${name.replace(/[A-Z]|\d+/g, (start) => `-${start.toLowerCase()}`)}`;
}

/** The table's options, in its order, and nothing else that the source holds. */
export function optionsIn<Table extends OptionTable>(table: Table, source: OptionsOf<Table>): OptionsOf<Table> {
  const entries = Object.keys(table).map((name) => [name, (source as Record<string, unknown>)[name]]);
  return Object.fromEntries(entries);
}

/** An option that is not used stays out of a claim, so a new one changes no claim that has been stored. */
export function withoutUnused<Fields extends object>(fields: Fields): Partial<Fields> {
  const used = Object.entries(fields).filter(([, value]) => value !== undefined && value !== false);
  return Object.fromEntries(used) as Partial<Fields>;
}

/** Checks each value by itself. How the options combine is for the family to say. */
export function checkOptions(table: OptionTable, options: object, labelOf = flagOf): void {
  const spec: Record<string, unknown> = { ...options };
  for (const [name, { values, letter, repeated }] of Object.entries(table)) {
    const [label, given] = [labelOf(name), spec[name]];
    if (given === undefined && letter === undefined) continue;
    for (const value of repeated === 'list' ? [given ?? []].flat() : [given]) {
      if (values.are === 'switch') {
        requireType(name, value, 'boolean');
      } else if (values.are === 'integer') {
        const { least, most } = values;
        requireInteger(label, value, least, typeof most === 'number' ? most : most(spec as Record<string, number>));
      } else if (values.are === 'sizes') {
        const list = Array.isArray(value) ? value : [value || []].flat();
        if (values.pair && list.length !== 2) throw new InputError(`${label} takes two sizes, as in 3,5`);
        for (const size of list) requireInteger(`each size of ${label}`, size, 1, values.most);
      } else if (values.are === 'choice' && !values.choices.includes(value as string)) {
        throw new InputError(`${label} must be ${values.choices.join(' or ')}, not ${String(value)}`);
      }
    }
  }
}

export function partitionOf(sizes: readonly number[], points: number, noun: string): number[] {
  const list = [sizes].flat();
  const total = list.reduce((sum, size) => sum + size, 0);
  if (total === points) return list;
  throw new InputError(`the sizes of --partition add up to ${total}, but there are ${points} ${noun}`);
}
