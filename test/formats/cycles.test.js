import { expect, test } from 'vitest';
import { parseCycles } from '../../dist/formats/cycles.js';

const imagesOf = (text) =>
  parseCycles(text, 'file').map(({ images }) => [1, 2, 3, 4].map((literal) => images.get(literal)));

test.each([
  '(1 2)(3 -4)\n(4 -4)\n',
  'c a comment\r\n\r\n( 1 2 ) ( -1 -2 ) ( 3 -4 )\r\n(4 -4) # another',
  '[\n(1,2)(-3,4),\n(4,-4)\n];',
])('reads %j', (text) => {
  expect(imagesOf(text)).toEqual([
    [2, 1, -4, -3],
    [undefined, undefined, undefined, -4],
  ]);
});

test.each([
  ['\n(1 2', /file, line 2: expected one permutation/],
  ['(1 2),(3 4)', /expected one permutation/],
  ['1 2 0', /expected one permutation/],
  ['(1 0)', /expected a literal.*"0"/],
  ['(1 2.5)', /expected a literal.*"2.5"/],
  ['(1 2 1 2)', /same literal twice/],
  ['(1 2)(1 3)', /literal 1 is mapped to both 2 and 3/],
  ['(1 2 -1)', /literal -1 is mapped to both -2 and 1/],
])('refuses %j', (text, message) => {
  expect(() => parseCycles(text, 'file')).toThrow(message);
});
