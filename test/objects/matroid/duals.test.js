// A count at a high rank is that of the duals, so a row that misstates its dual would give a wrong count.
import { expect, test } from 'vitest';
import { Matroid } from '../../../dist/index.js';
import { MATROID_CLASSES } from '../../../dist/matroid/classes.js';
import { dualClasses } from '../../../dist/matroid/conditions.js';
import { specToCount } from '../../../dist/objects/matroid/spec.js';
import { allUpTo } from './support.js';

const SAMPLES = { switch: [true], integer: [2, 3], matroid: ['U1,3', ['U2,3', 'U0,1']] };
const all = [...(await allUpTo(7)), ...['MK5', 'MK5*'].map(Matroid.from)];

test.each(Object.entries(MATROID_CLASSES))('the row %s states its dual', (name, { dual, values }) => {
  expect(['none', ...Object.keys(MATROID_CLASSES)]).toContain(dual);
  for (const value of SAMPLES[values.are]) {
    const classes = { [name]: value, ...(name === 'excludedMinors' && { noMinor: 'U2,3' }) };
    const duals = dualClasses(classes);
    if (dual === 'none') {
      expect(specToCount({ kind: 'matroids', elements: 7, rank: 5, ...classes }, {}).rank).toBe(5);
    } else {
      expect(all.map((each) => each.dual().isIn(duals))).toEqual(all.map((each) => each.isIn(classes)));
      expect(new Set(all.map((each) => each.isIn(classes))).size).toBe(2);
    }
  }
});

test("a user's formula or order has no dual", () => {
  const spec = { kind: 'matroids', elements: 5, rank: 4 };
  const rankOf = (more) => specToCount({ ...spec, ...more }, {}).rank;
  expect([{}, { formula: { variables: 0, literals: [] } }, { order: { literals: [] } }].map(rankOf)).toEqual([1, 4, 4]);
});
