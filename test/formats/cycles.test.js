import { expect, test } from 'vitest';
import { permutationsIn } from '../support/formulas.js';

const imagesOf = (text) => permutationsIn(text).map(({ images }) => [1, 2, 3, 4].map((literal) => images.get(literal)));

test.each([
  '(1 2)(3 -4)\n(4 -4)\n',
  'c a comment\r\n\r\n( 1 2 ) ( -1 -2 ) ( 3 -4 )\r\n(4 -4) # another',
  '[\n(1,2)(-3,4),\n(4,-4)\n];',
  '[\n(1,2)(1001,1002)(3,1004)(1003,4),\n(4,1004)\n]',
  'rows 2 columns 2\n1 3 \n2 -4 \n( 4 -4 ) \n',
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
  ['rows 3 columns 1\n1\n2\n', /line 1: the file ends before the last row/],
  ['rows 2 columns 2\n1 2\n3\n', /line 3: expected a row of 2 literals, found 1/],
  ['rows 2', /expected "rows R columns C"/],
  ['(1 2 -1)', /literal -1 is mapped to both -2 and 1/],
])('refuses %j', (text, message) => {
  expect(() => permutationsIn(text)).toThrow(message);
});

test('a matrix stands for the swaps of neighbouring rows', () => {
  expect(imagesOf('rows 3 columns 1\n1\n2\n3\n')).toEqual([
    [2, 1, undefined, undefined],
    [undefined, 3, 2, undefined],
  ]);
});

test.each(['(1 -2)(3 4)', '(1 5)(3 4)'])('%s is not read with n + v for a negation', (text) => {
  expect(permutationsIn(text, 2)[0].images.get(3)).toBe(4);
});
