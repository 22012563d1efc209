// The operations of `pol` other than addition. Each changes its inequality in place; a factor or divisor is positive.
import { Inequality } from './inequality.js';
import { type Integer, least, minus, negative, plus, quotientDown, quotientUp, remainder, times } from './integer.js';

/** Gives the new coefficients and the new degree alike. */
type Rounding = (value: Integer) => Integer;

export type Operation = (inequality: Inequality, operand: Integer) => void;

/** By the letter that `pol` has for each. */
export const DIVISIONS = new Map<string, Operation>([
  ['d', divide],
  ['c', (inequality, divisor) => round(inequality, true, () => (value) => quotientUp(value, divisor))],
  ['n', (inequality, divisor) => round(inequality, false, (degree) => mixedRounding(degree, divisor))],
  ['m', (inequality, divisor) => round(inequality, true, (degree) => mixedRounding(degree, divisor))],
]);

export function multiply(inequality: Inequality, factor: Integer): void {
  const { coefficients, size } = inequality;
  for (let i = 0; i < size; i++) coefficients[i] = times(coefficients[i], factor);
  inequality.degree = times(inequality.degree, factor);
}

function divide(inequality: Inequality, divisor: Integer): void {
  const { coefficients, size } = inequality;
  for (let i = 0; i < size; i++) coefficients[i] = quotientUp(coefficients[i], divisor);
  inequality.degree = quotientUp(inequality.degree, divisor);
}

export function saturate(inequality: Inequality): void {
  const { coefficients, size, degree } = inequality;
  if (inequality.isTrivial()) inequality.reset(degree);
  else for (let i = 0; i < size; i++) coefficients[i] = least(coefficients[i], degree);
}

/** Adds the literal axiom that cancels the variable. */
export function weaken(inequality: Inequality, variable: number): void {
  inequality.add(2 * variable + 1, inequality.coefficientOf(2 * variable));
  inequality.add(2 * variable, inequality.coefficientOf(2 * variable + 1));
}

export function lowerDegree(inequality: Inequality, amount: Integer): void {
  inequality.degree = minus(inequality.degree, amount);
}

/** The mixed-integer rounding cut. */
function mixedRounding(degree: Integer, divisor: Integer): Rounding {
  const rest = remainder(degree, divisor);
  return (value) => plus(times(quotientDown(value, divisor), rest), least(remainder(value, divisor), rest));
}

/** With `onVariables`, the inequality is first written without negations, and so with coefficients of any sign. */
function round(inequality: Inequality, onVariables: boolean, roundingFor: (degree: Integer) => Rounding): void {
  const { literals, coefficients, size } = new Inequality().copy(inequality);
  let { degree } = inequality;
  for (let i = 0; i < size; i++) {
    if (!onVariables || literals[i] % 2 === 0) continue;
    degree = minus(degree, coefficients[i]);
    literals[i] ^= 1;
    coefficients[i] = negative(coefficients[i]);
  }
  const rounding = roundingFor(degree);
  inequality.reset(rounding(degree));
  for (let i = 0; i < size; i++) inequality.add(literals[i], rounding(coefficients[i]));
}
