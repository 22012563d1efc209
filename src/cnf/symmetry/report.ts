import { formatCycles } from '../../formats/cycles.js';
import type { Renumbering } from '../../formats/renumbering.js';
import { type Literal, negative, positive } from '../../sat/literal.js';
import type { Interchange } from './breaking/interchange.js';
import type { LexBreaking } from './breaking/lex-clauses.js';
import type { Plan } from './breaking/plan.js';
import { asWritten, type Group } from './group.js';
import type { ProvedBreaking } from './proof/proved-breaking.js';

/** A longer order is rounded. */
const EXACT_DIGITS = 300;
/** Without `verbose`, so many sets of objects are named, and the rest counted. */
const LISTED_INTERCHANGES = 10;

/** What was found, in lines for a reader. `verbose` spells out each generator and each matrix. */
export function* describeGroup(
  group: Group,
  plan: Plan,
  verbose: boolean,
  renumbering?: Renumbering,
): Generator<string> {
  const { generators, source, table } = group;
  const written = (literals: readonly Literal[]): number[] =>
    literals.map((literal) => asWritten(literal, renumbering));
  yield `generators: ${generators.length}${source === 'given' ? ' given and checked' : ''}`;
  if (verbose) for (const generator of generators) yield `generator ${formatCycles(generator.cycles().map(written))}`;
  if (source !== 'given') {
    yield `group order: ${source === 'partial' ? 'at least ' : ''}${formatProduct(group.orbitSizes)}`;
    let unused = renumbering?.dropped ?? 0;
    for (let v = 1; v <= table.variables; v++)
      unused += Number(table.frequencies[positive(v)] + table.frequencies[negative(v)] === 0);
    if (unused > 0) yield `variables in no clause, left fixed: ${unused}`;
  }
  const listed = verbose ? plan.interchanges : plan.interchanges.slice(0, LISTED_INTERCHANGES);
  for (const interchange of listed) {
    yield describeInterchange(interchange);
    if (verbose) for (const row of interchange.rows ?? []) yield `row ${written(row).join(' ')}`;
  }
  if (listed.length < plan.interchanges.length)
    yield `further matrices and sets: ${plan.interchanges.length - listed.length}`;
}

export function describeLexBreaking({ added }: LexBreaking): string {
  const kinds = `${added.interchange} for interchangeable objects, ${added.chain} from the stabiliser chain, ${added.lexLeader} for other generators`;
  return `breaking clauses: ${added.interchange + added.chain + added.lexLeader} (${kinds})`;
}

export function* describeProvedBreaking(plan: Plan, { columns, swaps, used, end }: ProvedBreaking): Generator<string> {
  yield `proved: ${columns} columns sorted by ${swaps} swaps${end === 'refuted' ? ', which refutes the formula' : ''}`;
  if (end === 'refuted') return;
  const idle = plan.interchanges.filter((interchange) => !interchange.swaps.some((swap) => used.has(swap)));
  const unused = plan.others.filter((generator) => !used.has(generator));
  const noSwaps = unused.filter((generator) => !generator.isSwap()).length;
  const omissions: [count: number, what: string][] = [
    [idle.length, 'matrices and sets that were not sorted'],
    [noSwaps, 'generators that are not their own inverse'],
    [unused.length - noSwaps, 'other generators that were not used'],
  ];
  for (const [count, what] of omissions) if (count > 0) yield `left out: ${what}: ${count}`;
  if (end === 'limit') yield 'left out: further columns, at the limit on the size of the proof';
  if (plan.order.literals.length > 0)
    yield 'left out: comparisons that could undo an earlier sort, and the stabiliser chain';
}

function describeInterchange({ swaps, rows }: Interchange): string {
  if (rows === undefined) return `set: ${swaps.length + 1} interchangeable objects that share variables`;
  return `matrix: ${rows.length} interchangeable rows of length ${rows[0].length}`;
}

function formatProduct(factors: readonly number[]): string {
  const digits = factors.reduce((sum, factor) => sum + Math.log10(factor), 0);
  if (digits < EXACT_DIGITS) return String(factors.reduce((product, factor) => product * BigInt(factor), 1n));
  return `about ${Math.floor(1000 * 10 ** (digits % 1)) / 1000}e${Math.floor(digits)}`;
}
