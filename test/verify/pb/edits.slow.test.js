// Seeded edits of valid proofs must get the same verdict from VeriPB. ISOFREE_FUZZ_ROUNDS multiplies their number.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { dimacs } from '../../../encodings/cnf/common.js';
import { pigeonhole } from '../../../encodings/cnf/pigeonhole.js';
import { outputOf } from '../../runs/support.js';
import { seededRandom } from '../../support/random.js';
import { folderWith, hasTool, isofree, scratchDirectory } from '../../support/tools.js';
import { EXAMPLES } from './examples.js';
import { check, OUR_OWN_CONDITIONS, veripbAccepts } from './support.js';

const ROUNDS = Number(process.env.ISOFREE_FUZZ_ROUNDS ?? 1);
const PIGEONS = dimacs(pigeonhole(3));

/** Changes one token or statement. */
function edited(proof, random) {
  const [header, ...rest] = proof.split('\n');
  const isWhole = random(4) === 0;
  const parts = rest.join('\n').split(isWhole ? /(?<=;)/ : /(?<=\s)|(?=;)/);
  const at = random(parts.length);
  const kind = (part) =>
    part
      .replace(/-?\d+/g, '0')
      .replace(/^~/, '')
      .replace(/^\$?[a-z]0/, 'x')
      .trim();
  const alike = parts.filter((part) => isWhole || kind(part) === kind(parts[at]));
  const edits = [
    () => '',
    () => alike[random(alike.length)].replace(/\s*$/, ' '),
    (part) => part.replace(/(?<![\w-])-?\d+/, (number) => BigInt(number) + (random(2) ? 1n : -1n)),
    (part) => part.replace(/(?<![\w@])~?(?=\$?[a-z]\d)/, (sign) => (sign ? '' : '~')),
  ];
  parts[at] = edits[random(edits.length)](parts[at]);
  const result = `${header}\n${parts.join('')}`;
  return result.replace(/\s+/g, '') === proof.replace(/\s+/g, '') ? edited(proof, random) : result;
}

async function expectSameVerdicts(formula, proof) {
  const [random, folder] = [seededRandom(proof.length), scratchDirectory()];
  expect((await check(formula, proof)).refusal).toBeUndefined();
  const differences = [];
  let refused = 0;
  for (let round = 0; round < 60 * ROUNDS; round++) {
    const changed = edited(proof, random);
    const { refusal } = await check(formula, changed);
    if (refusal) refused++;
    // The grammar allows a deletion of nothing, and VeriPB does not.
    if (OUR_OWN_CONDITIONS.test(refusal) || /(del[cd]|id)\s*[;:]/.test(changed)) continue;
    if (veripbAccepts(folder, formula, changed) !== Boolean(refusal)) continue;
    differences.push(`${changed.split('\n').filter((line) => !proof.split('\n').includes(line))}\n${refusal}`);
  }
  expect(differences).toEqual([]);
  expect(refused).toBeGreaterThan(10);
}

describe.skipIf(!hasTool('veripb'))('edits get the verdicts of VeriPB', () => {
  test.each(Object.entries(EXAMPLES))('in %s', (_, { formula, proof }) => expectSameVerdicts(formula, proof));

  test('in a proof by solve', () => {
    const cwd = folderWith({ 'f.cnf': PIGEONS });
    expect(isofree('solve f.cnf --symmetry static --proof p.pbp', { cwd }).status).toBe(20);
    return expectSameVerdicts(PIGEONS, readFileSync(join(cwd, 'p.pbp'), 'utf8'));
  });

  test('in a proof by export', () => {
    const cwd = folderWith({});
    outputOf('graphs -n 6 --triangle-free --min-edges 10 --certificate c', { cwd });
    outputOf('export c -o e', { cwd });
    return expectSameVerdicts(...['e.opb', 'e.pbp'].map((name) => readFileSync(join(cwd, name), 'utf8')));
  });
});
