import type { PbProofWriter } from './pb-proof-writer.js';

/** The places of a position's constraints in the specification. The last position has no `$a`. */
const A_IMPLIES = 1;
const A_FOLLOWS = 2;
const D_FOLLOWS = 4;
const PER_POSITION = 4;

/** How many constraints `scope leq` and `scope geq` each add under an order of so many positions. */
export function specificationSize(positions: number): number {
  return PER_POSITION * positions - 2;
}

/**
 * Defines and loads the order under which dominance keeps the lexicographically least values of these literals, as in
 * Anders et al., "Faster Certified Symmetry Breaking Using Orders With Auxiliary Variables". For assignments u and v,
 * and positions from 1, `$a<i>` says that u >= v at each of the first i positions, and `$d<i>` that u <= v
 * lexicographically on them. The last position has no `$a`. Without literals no step can dominate, and nothing is written.
 *
 * Loading moves all derived constraints into the core, so it should come first.
 */
export function loadLexOrder(proof: PbProofWriter, literals: ArrayLike<number>): void {
  const positions = literals.length;
  if (positions === 0) return;
  proof.write('def_order lex\nvars\n');
  declare(proof, 'left', positions, ' u{0}');
  declare(proof, 'right', positions, ' v{0}');
  declare(proof, 'aux', positions, ' $d{0}', ' $a{0}');
  proof.write('end vars;\nspec\n');
  specify(proof, positions);
  proof.write('end spec;\ndef 1 $d{0} >= 1; end def;\ntransitivity\nvars\n', positions);
  declare(proof, 'fresh_right', positions, ' w{0}');
  declare(proof, 'fresh_aux_1', positions, ' $e{0}', ' $b{0}');
  declare(proof, 'fresh_aux_2', positions, ' $f{0}', ' $c{0}');
  proof.write('end vars;\nproof proofgoal #1\n');
  proveTransitive(proof, positions);
  proof.write('rup >= 1;\nqed #1 : -1; qed proof;\nend transitivity;\n');
  proof.write('reflexivity proof proofgoal #1 rup >= 1; qed #1 : -1; qed proof; end reflexivity;\n');
  proof.write('end def_order;\nload_order lex');
  for (let i = 0; i < positions; i++) proof.write(' [0]', literals[i]);
  proof.write(';\n');
}

function declare(proof: PbProofWriter, keyword: string, positions: number, ofEach: string, ofAllButLast = ''): void {
  proof.write(keyword);
  for (let i = 1; i <= positions; i++) {
    proof.write(ofEach, i);
    if (i < positions) proof.write(ofAllButLast, i);
  }
  proof.write(';\n');
}

function specify(proof: PbProofWriter, positions: number): void {
  if (positions > 1) proof.write('red 1 ~$a1 1 u1 1 ~v1 >= 1 : $a1 -> 0;\nred 2 $a1 1 ~u1 1 v1 >= 2 : $a1 -> 1;\n');
  proof.write('red 1 ~$d1 1 ~u1 1 v1 >= 1 : $d1 -> 0;\nred 2 $d1 1 u1 1 ~v1 >= 2 : $d1 -> 1;\n');
  for (let i = 2; i <= positions; i++) {
    if (i < positions) {
      proof.write('red 3 ~$a{0} 2 $a{1} 1 u{0} 1 ~v{0} >= 3 : $a{0} -> 0;\n', i, i - 1);
      proof.write('red 2 $a{0} 2 ~$a{1} 1 ~u{0} 1 v{0} >= 2 : $a{0} -> 1;\n', i, i - 1);
    }
    proof.write('red 4 ~$d{0} 3 $d{1} 1 ~$a{1} 1 ~u{0} 1 v{0} >= 4 : $d{0} -> 0;\n', i, i - 1);
    proof.write('red 3 $d{0} 3 ~$d{1} 1 $a{1} 1 u{0} 1 ~v{0} >= 3 : $d{0} -> 1;\n', i, i - 1);
  }
}

/**
 * The premises are the specifications of u <= v (with `$a`, `$d`), v <= w (`$b`, `$e`) and u <= w (`$c`, `$f`).
 * Each position takes five steps: u <= v if the previous `$c`; v <= w likewise; the previous `$f` implies `$f`; `$c`
 * implies `$a`; `$c` implies `$b`. The last three are sums, since propagation could run along the whole order for each.
 * Only the first `$f` is a unit, since VeriPB takes quadratic time to forget many units.
 */
function proveTransitive(proof: PbProofWriter, positions: number): void {
  const uv = 0;
  const vw = specificationSize(positions);
  const uw = 2 * vw;
  for (let i = 1; i <= positions; i++) {
    const at = PER_POSITION * (i - 1) - (i === positions ? A_FOLLOWS : 0);
    if (i === 1) proof.write('rup 1 ~u1 1 v1 >= 1;\nrup 1 ~v1 1 w1 >= 1;\n');
    else proof.write('rup 1 ~$c{1} 1 ~u{0} 1 v{0} >= 1;\nrup 1 ~$c{1} 1 ~v{0} 1 w{0} >= 1;\n', i, i - 1);
    proof.write('pol -1 -2 + s {0} + s;\n', uw + at + D_FOLLOWS);
    if (i === positions) return;
    const squeeze = i === 1 ? 'pol {0} {1} + {2} + s;\n' : 'pol {0} -5 2 * + {1} + s {2} + s;\n';
    proof.write(squeeze, uv + at + A_FOLLOWS, -2, uw + at + A_IMPLIES);
    proof.write(squeeze, vw + at + A_FOLLOWS, -4, uw + at + A_IMPLIES);
  }
}
