import { defineConfig } from 'vitest/config';

/** They run in CI alone, to keep `npm test` under three minutes. */
const SLOW = [
  'test/fuzz/*.test.js',
  'test/runs/{counting,crash,sources}.test.js',
  'test/cli/{export,files,limits,matroids,maxsat,optimum,pb-proof,ranges,replacing,rota,stopping,symmetry,trim,verify,verify-pb}.test.js',
  'test/cnf/maxsat/optimum.test.js',
  'test/formats/dimacs.test.js',
  'test/library/{conjectures,encodings,module}.test.js',
  'test/draw/draw.test.js',
  'test/objects/matroid/{classes,marked}.test.js',
  'test/objects/rota/classes.test.js',
  'test/verify/{custom-group,export/proof,graphs,invariance/prove,pb/edits,pb/random}.test.js',
  'test/released/released.test.js',
];

export default defineConfig({
  test: {
    projects: [
      { extends: true, test: { name: 'quick', include: ['test/**/*.test.js'], exclude: SLOW } },
      { extends: true, test: { name: 'slow', include: SLOW } },
    ],
    // By default one core is left idle, which on two cores is half of them.
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Tests import the build untransformed: it is what workers load, and hot loops keep their speed.
    server: { deps: { external: [/\/dist\//] } },
  },
});
