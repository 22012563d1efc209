const WORDS = [
  '0',
  '-',
  '-0',
  ' ',
  '\n',
  '\r',
  '\0',
  '"',
  ',',
  '(',
  ')',
  '[',
  ']',
  '{',
  '}',
  ':',
  '~',
  '*',
  'c',
  'd',
  '%',
  'null',
];
const NUMBERS = [
  '0',
  '1',
  '2',
  '-1',
  '7',
  '33',
  '1000',
  '65536',
  '29999999',
  '2147483648',
  '4294967297',
  '1e308',
  '0.5',
];

const pick = (random, items) => items[random(items.length)];

/** Each takes the text, a place in it and a later place. */
const EDITS = [
  (text, from) => text.slice(0, from),
  (text, from, to) => text.slice(0, from) + text.slice(to),
  (text, from, to) => text.slice(0, to) + text.slice(from),
  (text, from, _, random) => text.slice(0, from) + String.fromCharCode(random(256)) + text.slice(from + 1),
  (text, from, _, random) => text.slice(0, from) + pick(random, WORDS) + text.slice(from),
  (text, from, _, random) => text.slice(0, from) + text.slice(from).replace(/\d+/, pick(random, NUMBERS)),
  (text, from, _, random) => text.slice(0, from) + text.slice(from).replace(/\d+/, pick(random, NUMBERS)),
];

/** The bytes after one to three small edits. */
export function edited(bytes, random) {
  let text = Buffer.from(bytes).toString('latin1');
  for (let count = 1 + random(3); count > 0; count--) {
    const from = random(text.length + 1);
    text = pick(random, EDITS)(text, from, from + 1 + random(12), random);
  }
  return Buffer.from(text, 'latin1');
}
