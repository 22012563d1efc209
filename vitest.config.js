import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.js'],
    // By default one core is left idle, which on two cores is half of them.
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Tests import the build untransformed: it is what workers load, and hot loops keep their speed.
    server: { deps: { external: [/\/dist\//] } },
  },
});
