// Small proofs that use each rule. A tampering is [side condition, old text, new text, cause, LENIENT?].
import { proofOf } from './support.js';

/** VeriPB 3.0.2 does not test this condition. */
const LENIENT = true;

const lines = (...statements) => `${statements.join('\n')}\n`;
const SQUARE = lines('1 x1 1 x2 >= 1;', '1 x1 1 ~x2 >= 1;', '1 ~x1 1 x2 >= 1;', '@last 1 ~x1 1 ~x2 >= 1;');
const NOT_ALL_EQUAL = lines('1 x1 1 x2 1 x3 >= 1;', '1 ~x1 1 ~x2 1 ~x3 >= 1;');
const COVER = lines('min: 1 x1 1 x2 1 x3;', '1 x1 1 x2 >= 1;', '1 x2 1 x3 >= 1;', '1 x1 1 x3 >= 1;');
const HUGE = 2n ** 80n;

const ORDER = `def_order lex
vars left u1 u2; right v1 v2; aux $a1 $d1 $d2; end vars;
spec
red $a1 ==> 1 u1 1 ~v1 >= 1 : $a1 -> 0;
red $a1 <== 1 u1 1 ~v1 >= 1 : $a1 -> 1;
red $d1 ==> 1 ~u1 1 v1 >= 1 : $d1 -> 0;
red $d1 <== 1 ~u1 1 v1 >= 1 : $d1 -> 1;
red $d2 ==> 3 $d1 1 ~$a1 1 ~u2 1 v2 >= 4 : $d2 -> 0;
red $d2 <== 3 $d1 1 ~$a1 1 ~u2 1 v2 >= 4 : $d2 -> 1;
end spec;
def 1 $d2 >= 1; end def;
transitivity
vars fresh_right w1 w2; fresh_aux_1 $b1 $e1 $e2; fresh_aux_2 $c1 $f1 $f2; end vars;
proof proofgoal #1
rup 1 $f1 >= 1; rup 1 ~$c1 1 $a1 >= 1; rup 1 ~$c1 1 $b1 >= 1; rup >= 1;
qed #1 : -1; qed proof;
end transitivity;
reflexivity proof proofgoal #1 rup 1 $d1 >= 1; rup >= 1; qed #1 : -1; qed proof; end reflexivity;
end def_order;
load_order lex x1 x2;`;

const LEQ = 'scope leq proofgoal #1 rup 1 ~$a1 >= 1; rup >= 1; qed #1 : -1; end scope;';
const GEQ = 'scope geq proofgoal #2 rup >= 1; qed #2 : -1; end scope;';
const SWAP = `dom 1 ~x1 1 x2 >= 1 : x1 -> x2 x2 -> x1 : subproof\n${LEQ}\n${GEQ}\nqed dom;`;

const PLAIN_ORDER = `def_order least
vars left u1; right v1; end;
def 1 ~u1 1 v1 >= 1; end;
transitivity vars fresh_right w1; end; proof proofgoal #1 pol 1 2 + 3 +; qed : -1; qed; end;
end;
load_order least x1;`;

export const EXAMPLES = {
  'cutting planes': {
    formula: lines('3 x1 2 x2 1 ~x3 >= 4;', '1 x1 -1 x2 = 0;', `${HUGE} x1 ${HUGE + 1n} x4 <= ${HUGE};`),
    proof: proofOf(`f 4;
pol 1 2 * 2 +; e 7 x1 3 x2 2 ~x3 >= 8 : -1;
pol 1 2 d; e 2 x1 1 x2 1 ~x3 >= 2 : -1;
pol 1 2 c; e 2 x1 1 x2 >= 2 : -1;
pol 1 3 n; e 1 x1 1 x2 1 ~x3 >= 2 : -1;
pol 1 2 m; e 2 x1 1 x2 >= 2 : -1;
pol 1 x2 w s; e 2 x1 1 ~x3 >= 2 : -1;
pol 1 1 - x3 +; e 3 x1 2 x2 >= 2 : -1;
pol 4 x1 w ${HUGE} * s; e ${HUGE} ~x4 >= ${HUGE};
i 1 x1 1 x2 >= 1 : 1; @weak ia 1 x1 >= 1; e 1 x1 >= 1 : @weak;`),
    tamperings: [
      ['the size of the formula', 'f 4', 'f 3', /there are 4 constraints/],
      ['a factor of zero', '2 * 2', '0 * 2', /positive number/],
      ['a negative factor', '2 * 2', '-2 * 2', /positive number/],
      ['a negative divisor', '1 2 d', '1 -2 d', /positive number/],
      ['raising the degree', '1 1 -', '1 -1 -', /positive number/],
      ['two results', '* 2 +', '* 2', /leaves 2 constraints/],
      ['too few operands', '* 2 +', '* +', /lacks a constraint/],
      ['a later constraint', '* 2 +', '* 5 +', /no constraint 5/],
      ['a constraint before the first', '* 2 +', '* -5 +', /no constraint -5/],
      ['an unknown label', ': @weak', ': @other', /no constraint has the label @other/],
      ['weakening a literal', 'x2 w', '~x2 w', /malformed/],
      ['an unequal degree', '~x3 >= 8', '~x3 >= 9', /is another/],
      ['an unequal coefficient', '7 x1', '8 x1', /is another/],
      ['the last of 80 bits', `e ${HUGE} ~x4`, `e ${HUGE + 1n} ~x4`, /no constraint equals/],
      ['an implication by a hint', 'i 1 x1 1 x2 >= 1', 'i 1 x2 >= 1', /does not imply/],
      ['an implication by any', 'ia 1 x1', 'ia 1 x2', /no constraint implies/],
      ['an assumption', 'ia 1 x1', 'a 1 x1', /unchecked assumption/],
      ['a request to fail', 'f 4', 'fail', /says "fail"/],
    ],
  },

  'a refutation': {
    formula: SQUARE,
    proof: proofOf(
      `rup 1 x1 >= 1 : 1 2;
pbc 1 x2 >= 1 : subproof @inner pol -1 3 + 5 +; qed pbc : -1;
del id 1; is_deleted 1 x2 1 x1 >= 1;
rup >= 1;`,
      'UNSAT : -1',
    ),
    tamperings: [
      ['too few hints', ': 1 2;', ': 1;', /on the hints finds no conflict/],
      ['a lemma that does not propagate', 'rup 1 x1 >= 1 : 1 2', 'rup 1 x3 >= 1', /finds no conflict/],
      ['a deleted hint', 'rup 1 x1', 'del id 2; rup 1 x1', /constraint 2 is deleted/],
      ['deleted reasons', 'rup >= 1', 'rup 1 x1 >= 1; del range 5 -1; del id -1 2 3; rup >= 1', /finds no conflict/],
      ['a subproof that ends elsewhere', '3 + 5 +', '3 +', /is no contradiction/],
      ['a subproof without a contradiction', 'rup 1 x1', 'pbc 1 x3 >= 1 : subproof qed; rup 1 x1', /no contradiction/],
      ['a pbc that does not propagate', 'rup 1 x1', 'pbc 1 x3 >= 1; rup 1 x1', /finds no conflict/],
      ['a constraint of a subproof that has ended', 'UNSAT : -1', 'UNSAT : @inner', /its subproof has ended/],
      ['a strengthening in a subproof', '@inner', 'red 1 x3 >= 1 : x3 -> 1; @inner', /"red" cannot stand here/],
      ['a deletion in a subproof', '@inner', 'del id 1; @inner', /"del" cannot stand here/],
      ['a constraint that is not deleted', 'del id 1;', '', /is not deleted/],
      ['a conclusion on another constraint', 'UNSAT : -1', 'UNSAT : @last', /is no contradiction/],
      ['a conclusion without a contradiction', /rup >= 1;([^:]*) : -1/, '$1', /no constraint is a contradiction/],
      ['satisfiability without a solution', 'UNSAT : -1', 'SAT', /no solution/],
      ['bounds without an objective', 'UNSAT : -1', 'BOUNDS INF INF', /has no objective/],
      ['no output line', 'output NONE;', '', /"conclusion" cannot stand here/],
      ['no last line', 'end pseudo-Boolean proof;', '', /cut off/],
      ['no conclusion', /output[^$]*/, '', /cut off/],
      ['steps after the end', /$/, 'rup >= 1;\n', /nothing after the end/],
    ],
  },

  redundance: {
    formula: NOT_ALL_EQUAL,
    proof: proofOf(
      `red y1 ==> 1 x1 1 x2 >= 2 : y1 -> 0;
red y1 <== 1 x1 1 x2 >= 2 : y1 -> 1;
red 1 x1 1 ~x2 >= 1 : x1 -> x2 x2 -> x1 : subproof
proofgoal #1 pol -1 -2 +; qed #1 : -1;
proofgoal 1 pol -1 1 +; qed 1 : -1;
qed red;
sol x1 x2;`,
      'SAT',
    ),
    tamperings: [
      ['a witness that fails the constraint', 'y1 -> 0', 'y1 -> 1', /goal #1 is not proved/],
      ['a witness that fails the core', 'sol', 'red 1 x3 >= 1 : x3 -> 1; sol', /goal 2 is not proved/],
      ['a witness that fails a derived constraint', 'sol', 'red 1 y1 >= 1 : y1 -> 1; sol', /goal 3 is not proved/],
      ['a witness that maps twice', 'y1 -> 0', 'y1 -> 0 y1 -> 0', /maps y1 twice/, LENIENT],
      ['a goal left to the checker', 'x2 -> x1 :', 'x2 -> x1 y1 -> 1 :', /goal 3 is not proved/],
      ['a goal that is not there', 'proofgoal #1', 'proofgoal #2', /no goal #2/],
      ['a goal proved twice', 'qed red', 'proofgoal #1 rup >= 1; qed; qed red', /proved twice/],
      ['a goal that ends as another', 'qed 1 :', 'qed 2 :', /another goal/],
      ['a goal without a contradiction', 'pol -1 -2 +; qed #1 : -1', 'qed', /reaches no contradiction/],
      ["another goal's contradiction", 'pol -1 1 +', 'pol -2', /its subproof has ended/],
      ['a contradiction that is none', 'qed red', 'qed red : 1', /is no contradiction/],
      ['a wrong solution', 'sol x1 x2', 'sol x1 x2 x3', /propagates to a conflict/],
      ['a solution with both values', 'sol x1 x2', 'sol x1 ~x1 x2', /propagates to a conflict/],
      ['half a solution', 'sol x1 x2', 'sol x1', /does not satisfy/],
      ['a solution after an unchecked deletion', 'sol', 'del id 2; sol', /no solution of the formula/],
      ['a solution of what is left', /sol([^$]*)SAT/, 'del id 2; sol$1SAT : x1 x2 x3', /does not satisfy constraint 2/],
      ['a conclusion with both values', 'SAT', 'SAT : x1 ~x1', /both values/],
      ['a better solution without an objective', 'sol', 'soli', /has no objective/],
    ],
  },

  'excluded solutions': {
    formula: lines('1 x1 >= 1;'),
    proof: proofOf('solx x1; rup >= 1;', 'SAT'),
    tamperings: [['a refutation after a solution', 'SAT', 'UNSAT', /once a solution/]],
  },

  'an order with a specification': {
    formula: NOT_ALL_EQUAL,
    proof: proofOf(`${ORDER}\n${SWAP}\nred 1 y1 >= 1 : y1 -> 1;`),
    tamperings: [
      ['lists of two lengths', 'right v1 v2', 'right v1', /must have 2 variables/],
      ['a variable on both sides', 'right v1 v2', 'right v1 u2', /declares u2 twice/],
      ['an auxiliary variable on a side', 'left u1', 'left $u1', /just the auxiliary/],
      ['a plain auxiliary variable', 'aux $a1', 'aux a1', /just the auxiliary/],
      ['a specification that binds a side', 'end spec', 'red 1 u3 >= 1 : u3 -> 1; end spec', /may not map u3/],
      ['a specification that cannot be met', 'end spec', 'red 1 $d2 >= 1 : $d2 -> 1; end spec', /is not proved/],
      ['a specification by dominance', 'red $a1 ==>', 'dom $a1 ==>', /"dom" cannot stand here/],
      ['a specification from the formula', 'red $a1 ==>', 'pol 1; red $a1 ==>', /no constraint 1/],
      ['a specification on other variables', 'end spec', 'red 1 $z1 1 x1 >= 1 : $z1 1; end spec', /not declare/],
      ['a definition on other variables', 'def 1 $d2', 'def 1 x1 1 $d2', /does not declare x1/],
      ['an order that is not transitive', 'def 1 $d2', 'def 1 ~$d2', /finds no conflict/],
      ['no transitivity', /transitivity[^%]*end transitivity;/, '', /expected "transitivity"/],
      ['transitivity left to the checker', /proofgoal #1\n.*\nqed #1 : -1;/, '', /goal #1 is not proved/],
      ['a third list that is not fresh', 'fresh_right w1 w2', 'fresh_right u1 u2', /declares u1 twice/, LENIENT],
      ['a third list that is short', 'fresh_right w1 w2', 'fresh_right w1', /must have 2/, LENIENT],
      ['auxiliary variables that are not fresh', /\$f2/, '$d2', /declares \$d2 twice/, LENIENT],
      ['no proof of reflexivity', /reflexivity.*/, '', /reflexivity: goal #1/],
      ['an order that is not defined', 'load_order lex', 'load_order other', /no order other/],
      ['an order on too few literals', 'lex x1 x2', 'lex x1', /compares 2 literals/],
      ['an order on an auxiliary variable', 'lex x1 x2', 'lex x1 $a1', /load_order may not hold/],
      ['dominance without an order', 'dom 1', 'load_order; dom 1', /needs a loaded order/],
      ['a witness that raises the order', 'dom 1 ~x1 1 x2', 'dom 1 x1 1 ~x2', /finds no conflict/],
      ['a witness that may keep the order', /dom 1 ~x1 1 x2 >= 1/, 'dom 1 ~x1 >= 1', /finds no conflict/],
      ['a core that is not symmetric', 'load_order', 'red 1 x1 1 y2 >= 1 : y2 -> 1; load_order', /goal 3 is not/],
      ['no proof that the image is no greater', LEQ, '', /goal #1 is not proved/],
      ['no proof that the image is less', GEQ, '', /goal #2 is not proved/],
      ['the first goal in the other scope', 'scope leq', 'scope geq', /cannot stand in the scope geq/],
      ['the second goal in the other scope', 'scope geq', 'scope leq', /cannot stand in the scope leq/],
      ['a goal of the core in the other scope', 'scope geq', 'scope geq proofgoal 1 qed;', /cannot stand in/],
      ['a goal without the specification', GEQ, 'proofgoal #2 rup >= 1; qed;', /finds no conflict/],
      ['both specifications at once', 'end scope;\nscope geq', 'scope geq', /"scope" cannot stand here/],
      ['a specification after its scope', 'scope geq', 'pol 4; scope geq', /its subproof has ended/],
      ['a scope outside a subproof', 'red 1 y1', 'scope leq end; red 1 y1', /"scope" cannot stand here/],
      ['a witness on an auxiliary variable', 'y1 -> 1', 'y1 -> 1 $d2 -> 1', /witness may not hold/, LENIENT],
      ['a witness to an auxiliary variable', 'y1 -> 1', 'y1 -> 1 y2 -> $d2', /witness may not hold/, LENIENT],
      ['a constraint on an auxiliary variable', 'red 1 y1', 'red 1 $d2 1 y1', /may not hold .* \$d2/, LENIENT],
    ],
  },

  'a plain order': {
    formula: lines('1 x1 1 x2 >= 1;', '1 x2 1 x3 >= 1;'),
    proof: proofOf(`${PLAIN_ORDER}\nred 1 x2 >= 1 : x2 -> 1;\ndom 1 ~x1 >= 1 : x1 -> 0;\ndel id 2 : x3 -> 1;\ndeld 3;`),
    tamperings: [
      ['an order that is not reflexive', '1 v1 >= 1; end', '1 v1 >= 2; end', /reflexivity: goal #1/],
      ['redundance that raises the order', 'dom 1 ~x1 >= 1 : x1 -> 0', 'red 1 x1 >= 1 : x1 -> 1', /goal #2 is not/],
      ['dominance that keeps the order', '~x1 >= 1 : x1 -> 0', '~x3 >= 1 : x3 -> 0', /goal #2 is not/],
      ['dominance that fails the core', 'red 1 x2 >= 1 : x2 -> 1;', '', /goal 1 is not proved/],
      ['derived constraints after an unchecked deletion', '2 : x3 -> 1', '2', /deld names .* the core/],
      ['derived constraints after a new order', 'deld', 'load_order least x2; deld', /deld names .* the core/],
    ],
  },

  'checked deletion': {
    formula: lines('1 x1 1 x2 >= 1;', '1 x1 1 ~x2 >= 1;', '1 x3 1 x2 >= 1;', '1 x1 1 x4 >= 1;'),
    proof: proofOf(
      `@unit rup 1 x1 >= 1; core id @unit;
delc 1 : : subproof pol -1 @unit +; qed delc : -1;
del id 3 : x3 -> 1 : subproof qed del;
setlvl 1; @copy pol 4; pol 4; del spec 1 x4 1 x1 >= 1; pol @copy; wiplvl 1;
strengthening_to_core on; red 1 x2 >= 1 : x2 -> 1; delc 2;
sol;`,
      'SAT',
    ).replace('output NONE', 'output EQUISATISFIABLE IMPLICIT'),
    tamperings: [
      ['a deletion by a derived constraint', 'core id @unit;', '', /only the core may be used/],
      ['propagation on a derived constraint', /core id @unit;\n.*/, 'delc 1;', /after an unchecked deletion/],
      ['a deletion by itself', 'pol -1 @unit', 'pol -1 1', /constraint 1 is deleted/],
      ['a deletion with a wrong witness', 'x3 -> 1', 'x3 -> 0', /goal #1 is not proved/],
      ['a subproof for two deletions', 'delc 1 :', 'delc 1 2 :', /must name one/],
      ['a witness for two deletions', '3 : x3 -> 1 : subproof qed del', '3 4 : x3 -> 1', /serves one/],
      ['a subproof after an unchecked deletion', 'delc 1', 'delc 3; delc 1', /after an unchecked deletion/],
      ['delc on a derived constraint', 'wiplvl 1', 'delc @copy', /names a derived/],
      ['a deletion of nothing', '1 x4 1 x1', '1 x4 1 x2', /no constraint equals/],
      ['a wiped constraint', 'wiplvl 1;', 'wiplvl 1; pol @copy;', /is deleted/],
      ['a witness while strengthening to core', 'delc 2', 'delc 2 : x1 -> 1', /no witness while/],
      ['strengthening that stays in the core', 'delc 2', 'red 1 ~x2 >= 1 : x2 -> 0', /is not proved/],
      ['an output after an unchecked deletion', 'sol;', 'sol; del id @unit;', /needs every deletion/],
      ['an output that needs an objective', 'EQUISATISFIABLE', 'EQUIOPTIMAL', /without an objective/],
    ],
  },

  'an optimum': {
    formula: COVER,
    proof: proofOf(
      `soli x1 x2 x3 : 3;
red p2 ==> 1 x1 1 x2 1 x3 >= 2 : p2 -> 0;
red p2 <== 1 x1 1 x2 1 x3 >= 2 : p2 -> 1;
sol x1 x2 ~x3;
@bound pol 1 2 + 3 + 2 d;`,
      'BOUNDS 2 : @bound 2',
    ),
    tamperings: [
      ['a wrong value', ': 3;', ': 2;', /value is 3/],
      ['a solution that is no better', 'sol x1 x2 ~x3', 'sol x1 x2 x3', /propagates to a conflict/],
      ['an objective left open', 'soli x1 x2 x3', 'soli x1 x2', /leaves a variable of the objective/],
      ['redundance that worsens the objective', 'soli', 'red 1 x1 >= 1 : x1 -> 1; soli', /goal #2 is not proved/],
      ['a lower bound by a wrong hint', ': @bound', ': 1', /no constraint implies the lower bound/],
      ['a lower bound that is not derived', /@bound pol.*([^$]*) : @bound/, '$1', /no constraint implies the lower/],
      [
        'a lower bound above a solution',
        /2 d;([^$]*)2 : @bound 2/,
        '2 d; obji 2; pol -1 -2 +;$13 INF',
        /above the logged/,
      ],
      ['an upper bound below each solution', '2 : @bound 2', '1 1', /value is 2, not 1/],
      ['an upper bound by a value alone', 'sol x1 x2 ~x3', 'obji 2', /value is 3, not 2/],
      ['an upper bound by a wrong solution', '@bound 2;', '@bound 2 : x1 ~x2 ~x3;', /does not satisfy constraint 2/],
      ['an upper bound by a worse solution', '@bound 2;', '@bound 2 : x1 x2 x3;', /value is 3, not 2/],
      ['an upper bound after an unchecked deletion', /(sol x1.*)\n(.*)/, '$2 del id 1; $1', /value is 3, not 2/],
      ['bounds in the wrong order', '@bound 2;', '@bound 1;', /above the upper bound/],
      [
        'infeasibility after a solution',
        /2 d;([^$]*)2 : @bound 2/,
        '2 d; obji 2; pol -1 -2 +;$1INF INF',
        /once a solution/,
      ],
      ['a conclusion that ignores the objective', 'BOUNDS 2 : @bound 2', 'SAT', /needs the conclusion BOUNDS/],
    ],
  },

  'a changed objective': {
    formula: lines('min: 2 x1 1 x2 1 x4 5;', '1 x1 -1 x3 = 0;', '1 x2 1 x3 >= 1;'),
    proof: proofOf(
      `obju diff 2 x3 -2 x1 : subproof proofgoal #1 rup >= 1; qed; qed obju;
eobj 1 x2 2 x3 1 x4 5;
dom 1 ~x4 >= 1 : x4 -> 0;
obju new 2 x1 1 x2 1 x4 5;
soli x2 ~x3; rup >= 1;`,
      'BOUNDS 6 6',
    ),
    tamperings: [
      ['a greater objective', 'new 2 x1', 'new 3 x1', /goal #2 is not proved/],
      ['a lesser objective', 'new 2 x1', 'new 1 x1', /goal #1 is not proved/],
      ['an objective changed by a derived constraint', 'new 2 x1 1 x2 1 x4', 'new 2 x1 1 x2', /goal #1 is not proved/],
      ['an objective on an auxiliary variable', 'new 2 x1', 'new 1 $a1 2 x1', /may not hold/],
      ['another objective', 'x4 5;\ndom', 'x4 6;\ndom', /objective is another/],
      ['dominance that gains nothing', '~x4 >= 1 : x4', '~y1 >= 1 : y1', /goal #1 is not proved/],
      [
        'dominance after an unchecked deletion',
        /dom[^$]*6 6/,
        'del id 3; dom 1 ~x4 >= 1 : x4 -> 0; output NONE; conclusion NONE',
        /needs a loaded/,
        LENIENT,
      ],
    ],
  },

  'an objective and an order': {
    formula: lines('min: 1 x2;', '1 x1 1 x2 1 x3 >= 1;'),
    proof: proofOf(`${PLAIN_ORDER}\ndom 1 ~x1 >= 1 : x1 -> 0 x3 -> 1;`),
    tamperings: [['dominance that worsens the objective', 'x3 -> 1', 'x2 -> 1', /goal #3 is not proved/]],
  },
};
