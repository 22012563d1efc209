import { type Task, until } from '../../../basics/task.js';
import { variableOf } from '../../../sat/literal.js';
import type { Group } from '../group.js';
import { indexByVariable, Symmetry } from '../symmetry.js';
import { type Interchange, InterchangeSearch } from './interchange.js';
import { Order } from './order.js';

/** A group's generators, arranged for breaking. */
export interface Plan {
  readonly interchanges: readonly Interchange[];
  /** The remaining generators. */
  readonly others: readonly Symmetry[];
  /** A base for the others, then the variables of the interchangeable objects, then all else that is moved. */
  readonly order: Order;
}

/** The search for interchangeable objects ends at the deadline with what it has. */
export function* planBreaking(group: Group, deadline: number): Task<Plan> {
  const search = new InterchangeSearch(group.generators);
  yield* until(deadline, search.run());
  const interchanges = search.found.sort((a, b) => b.swaps.length - a.swaps.length);
  const others = [...search.others];
  const interchanged = indexByVariable(interchanges.flatMap(({ swaps }) => swaps));
  const movers = indexByVariable(others);

  // Each base variable leaves behind the generators that move it, so it should be one that few move.
  const order = new Order(group.table.frequencies);
  const byRarity = [...movers].sort((a, b) => a[1].length - b[1].length || a[0] - b[0]).map(([variable]) => variable);
  const spent = new Set<number>();
  for (const variable of [...group.base.map(variableOf), ...byRarity]) {
    const generators = movers.get(variable) ?? [];
    if (interchanged.has(variable) || generators.every((i) => spent.has(i))) continue;
    order.append(variable);
    for (const i of generators) spent.add(i);
  }
  yield;
  order.appendInterchanged(interchanges);
  for (const variable of Int32Array.from(movers.keys()).sort()) order.append(variable);
  return { interchanges: interchanges.map((interchange) => aligned(interchange, order)), others, order };
}

/** Lines up the rows of a matrix as the order has them, which another set of objects may have decided. */
function aligned(interchange: Interchange, order: Order): Interchange {
  if (interchange.rows === undefined) return interchange;
  const ranked = interchange.rows.map((row) => ({ row, rank: order.firstRankOf(row.map(variableOf)) }));
  const rows = ranked.sort((a, b) => a.rank - b.rank).map(({ row }) => row);
  return { rows, swaps: rows.slice(1).map((row, i) => Symmetry.mapping([...rows[i], ...row], [...row, ...rows[i]])) };
}
