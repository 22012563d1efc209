// The counting principle: ELEMENTS elements split into parts of PART elements each.
// It is unsatisfiable unless PART divides ELEMENTS.
import { Formula, printIfRun, range, subsets } from './common.js';

/**
 * @param {number} elements
 * @param {number} part
 */
export function counting(elements, part) {
  const formula = new Formula();
  for (const element of range(elements)) {
    const others = range(elements).filter((other) => other !== element);
    const parts = [];
    for (const rest of subsets(others, part - 1)) {
      const chosen = formula.variable(...[element, ...rest].sort((a, b) => a - b));
      for (const earlier of parts) formula.add([-earlier, -chosen]);
      parts.push(chosen);
    }
    formula.add(parts);
  }
  return formula;
}

printIfRun(import.meta.url, counting, { ELEMENTS: [1, 250], PART: [1, 10] });
