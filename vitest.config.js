import { defineConfig } from 'vitest/config';

/** They run in CI alone, to keep `npm test` under three minutes. */
const SLOW = 'test/**/*.slow.test.js';

/** CI installs every oracle, so there a skipped test is a fault. */
const noneSkipped = {
  onTestRunEnd(modules) {
    for (const { fullName } of modules.flatMap(({ children }) => [...children.allTests('skipped')])) {
      console.error(`skipped: ${fullName}`);
      process.exitCode = 1;
    }
  },
};

export default defineConfig({
  test: {
    projects: [
      { extends: true, test: { name: 'quick', include: ['test/**/*.test.js'], exclude: [SLOW] } },
      { extends: true, test: { name: 'slow', include: [SLOW] } },
    ],
    reporters: process.env.ISOFREE_NO_SKIPS ? ['default', noneSkipped] : ['default'],
    // By default one core is left idle, which on two cores is half of them.
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Tests import the build untransformed: it is what workers load, and hot loops keep their speed.
    server: { deps: { external: [/\/dist\//] } },
  },
});
