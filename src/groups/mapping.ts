/** Maps point i to the entry at i. */
export type Mapping = Uint16Array;

export function identity(points: number): Mapping {
  const result = new Uint16Array(points);
  for (let point = 0; point < points; point++) result[point] = point;
  return result;
}

/** `inner`, then `outer`. */
export function compose(outer: Mapping, inner: Mapping): Mapping {
  const result = new Uint16Array(inner.length);
  for (let point = 0; point < inner.length; point++) result[point] = outer[inner[point]];
  return result;
}

export function invert(mapping: Mapping): Mapping {
  const result = new Uint16Array(mapping.length);
  for (let point = 0; point < mapping.length; point++) result[mapping[point]] = point;
  return result;
}

export function transposition(points: number, first: number, second: number): Mapping {
  const result = identity(points);
  result[first] = second;
  result[second] = first;
  return result;
}
