import type { Task } from '../../../basics/task.js';
import { variableOf } from '../../../sat/literal.js';
import { type Group, until } from '../group.js';
import { indexByVariable, Symmetry } from '../symmetry.js';
import { type Interchange, InterchangeSearch } from './interchange.js';
import { Order } from './order.js';

/** A group's generators, arranged for breaking. */
export interface Plan {
  readonly interchanges: readonly Interchange[];
  /** The remaining generators. */
  readonly others: readonly Symmetry[];
  /** How many of them, at the end, negate cycles of parity constraints. Each gives a unit and no more. */
  readonly cycleCount: number;
  /** A base for the others, the variables of interchangeable objects, all else that is moved, and last the parity edges. */
  readonly order: Order;
}

/** The search for interchangeable objects ends at the deadline with what it has. */
export function* planBreaking(group: Group, deadline: number): Task<Plan> {
  const { negations } = group;
  const isEdge = new Uint8Array(group.table.variables + 1);
  for (const variable of negations.variables) isEdge[variable] = 1;
  // The negations leave the parity edges one value for each assignment of the rest, so no more is to be had from those.
  const generators = group.generators
    .slice(negations.generators.length)
    .filter(({ support }) => support.some((variable) => isEdge[variable] === 0));
  const search = new InterchangeSearch(generators);
  yield* until(deadline, search.run());
  const interchanges = search.found.sort((a, b) => b.swaps.length - a.swaps.length);
  const others = [...search.others];
  const interchanged = indexByVariable(interchanges.flatMap(({ swaps }) => swaps));
  const movers = indexByVariable(others);

  // Each base variable leaves behind the generators that move it, so it should be one that few move.
  const order = new Order(group.table);
  const byRarity = [...movers].sort((a, b) => a[1].length - b[1].length || a[0] - b[0]).map(([variable]) => variable);
  const spent = new Set<number>();
  for (const variable of [...group.base.map(variableOf), ...byRarity]) {
    const moving = movers.get(variable) ?? [];
    if (isEdge[variable] === 1 || interchanged.has(variable) || moving.every((i) => spent.has(i))) continue;
    order.append(variable);
    for (const i of moving) spent.add(i);
  }
  yield;
  order.appendInterchanged(interchanges, isEdge);
  for (const variable of Int32Array.from(movers.keys()).sort()) if (isEdge[variable] === 0) order.append(variable);
  for (const variable of negations.variables) order.append(variable);
  return {
    interchanges: interchanges.map((interchange) => aligned(interchange, order)),
    others: others.concat(negations.generators),
    cycleCount: negations.generators.length,
    order,
  };
}

/** Lines up the rows of a matrix as the order has them, which another set of objects may have decided. */
function aligned(interchange: Interchange, order: Order): Interchange {
  if (interchange.rows === undefined) return interchange;
  const ranked = interchange.rows.map((row) => ({ row, rank: order.firstRankOf(row.map(variableOf)) }));
  const rows = ranked.sort((a, b) => a.rank - b.rank).map(({ row }) => row);
  return { rows, swaps: rows.slice(1).map((row, i) => Symmetry.mapping([...rows[i], ...row], [...row, ...rows[i]])) };
}
