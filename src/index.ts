// The public API. See docs/library.md.
export { count, enumerate, loadModule } from './library/api.js';
export { range, subsets, symmetricGenerators } from './library/combinatorics.js';
export { defineObjects } from './library/custom/definition.js';
export { graphs, matroids } from './library/families.js';
export type * from './library/types.js';
export { verify } from './library/verify.js';
