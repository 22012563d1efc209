/** A swap and a rotation for each run of points. They generate all permutations that keep each run. */
export function generatorsOfRuns(sizes: readonly number[]): number[][] {
  const points = sizes.reduce((sum, size) => sum + size, 0);
  const generators: number[][] = [];
  let start = 0;
  for (const size of sizes) {
    for (const length of new Set(size < 2 ? [] : [2, size])) {
      const generator = Array.from({ length: points }, (_, point) => point);
      for (let i = 0; i < length; i++) generator[start + i] = start + ((i + 1) % length);
      generators.push(generator);
    }
    start += size;
  }
  return generators;
}
