import type { Group, Rule } from './family.js';
import { reject } from './rejection.js';

/**
 * `lex p0 p1 ...`: were the clause false, the witness would give a labelling that is at least as great at each position
 * up to some one, and greater there.
 */
export function lexLeaderRule(group: Group, order: readonly number[]): Rule {
  const isImage = new Uint8Array(group.points);
  return (clause, witness) => {
    isImage.fill(0);
    for (const point of witness) isImage[point] = 1;
    if (witness.length !== group.points || isImage.includes(0)) {
      reject(`the witness is no permutation of the ${group.points} points`);
    }
    if (!group.contains(witness)) reject('the witness is no symmetry of the claim');
    for (const literal of order) {
      const image = literal > 0 ? group.image(literal, witness) : -group.image(-literal, witness);
      if (image === literal) continue;
      const ownIsFalse = clause.has(literal);
      const imageIsTrue = clause.has(-image);
      if (ownIsFalse && imageIsTrue) return true;
      if (!ownIsFalse && !imageIsTrue) break;
    }
    return reject('the witness does not justify this lex-leader clause');
  };
}
