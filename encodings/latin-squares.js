// Latin squares of order n up to isotopy: rows, columns and symbols may each be permuted.
import { defineObjects, range, symmetricGenerators } from 'isofree';

export const parameters = { n: 6 };

/** @param {typeof parameters} parameters */
export default function latinSquares({ n }) {
  const indices = range(n);
  // Any order gives the same count. In this one, by growing corners, few relabellings tie for long, so it is quick.
  const cells = indices
    .flatMap((row) => indices.map((column) => [row, column]))
    .sort((a, b) => Math.max(...a) - Math.max(...b));

  const problem = defineObjects({
    variables: cells.flatMap((cell) => indices.map((symbol) => [...cell, symbol])),
    symmetries: [0, 1, 2].flatMap((axis) =>
      symmetricGenerators(n).map((image) => (entry) => entry.with(axis, image[entry[axis]])),
    ),
    decode(entries) {
      /** @type {number[][]} */
      const square = indices.map(() => []);
      for (const [row, column, symbol] of entries) square[row][column] = symbol;
      return square;
    },
    formats: { rows: (square) => square.map((row) => row.join(' ')).join(' / ') },
  });

  // Any two of row, column and symbol fix the third.
  for (const [a, b] of cells) {
    for (const axis of [0, 1, 2]) {
      const line = indices.map((c) => problem.variable([a, b].toSpliced(axis, 0, c)));
      problem.exactly(1, line);
    }
  }
  return problem;
}
