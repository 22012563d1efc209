import type { Group } from '../../../verify/family.js';
import type { Classes } from '../../../verify/symmetry/classes.js';
import type { Clause } from '../constraints.js';
import { range } from '../subsets.js';
import { RenamingSearch } from './renaming.js';

/** How relabellings move the auxiliary variables of a formula that does not say so. */
export class FoundAction {
  /** `swaps[p]` has the image of each auxiliary variable when the points p and p + 1 trade places. */
  private constructor(
    private readonly auxiliary: readonly number[],
    private readonly swaps: readonly ReadonlyMap<number, number>[],
  ) {}

  static find(
    clauses: readonly Clause[],
    auxiliary: readonly number[],
    group: Group,
    { colours }: Classes,
  ): FoundAction | undefined {
    const search = new RenamingSearch(clauses, auxiliary);
    const swaps: ReadonlyMap<number, number>[] = [];
    for (const point of range(0, group.points - 1).filter((each) => colours[each] === colours[each + 1])) {
      const witness = range(0, group.points)
        .with(point, point + 1)
        .with(point + 1, point);
      const renaming = search.renamingFor((variable) => group.image(variable, witness));
      if (renaming === undefined) return undefined;
      swaps[point] = renaming;
    }
    return new FoundAction(auxiliary, swaps);
  }

  /** Sorting the witness spells it as swaps of neighbours. Each maps the formula onto itself, and so does their product. */
  imagesUnder(witness: readonly number[]): Map<number, number> {
    const points = [...witness];
    let images = this.auxiliary;
    for (let next = 1; next < points.length; next++) {
      for (let at = next - 1; at >= 0 && points[at] > points[at + 1]; at--) {
        [points[at], points[at + 1]] = [points[at + 1], points[at]];
        images = images.map((variable) => this.swaps[at].get(variable) as number);
      }
    }
    return new Map(this.auxiliary.map((variable, i) => [variable, images[i]]));
  }
}
