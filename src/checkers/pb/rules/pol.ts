import { reject } from '../../../verify/rejection.js';
import { DIVISIONS, lowerDegree, multiply, type Operation, saturate, weaken } from '../constraints/cutting-planes.js';
import { Inequality } from '../constraints/inequality.js';
import { absoluteId, type Reader } from '../syntax/reader.js';
import type { Context } from './context.js';

/** Evaluates a derivation in reverse Polish notation. The result is reused. */
export function readPol(context: Context): Inequality {
  const { input, database, stack } = context;
  let size = 0;
  while (!input.is(';')) {
    if (stack.length === size) stack.push(new Inequality());
    if (input.is('number')) {
      const number = input.integer();
      const operation = operationAt(input);
      if (operation === undefined)
        database.store.load(database.premise(absoluteId(number, database.nextId)), stack[size++]);
      else operation(operand(stack, size), number > 0 ? number : reject(`pol needs a positive number, not ${number}`));
    } else if (input.is('label')) {
      database.store.load(context.premise(), stack[size++]);
    } else if (input.hasLiteral()) {
      const literal = input.literal();
      if (literal % 2 === 0 && input.is('letter') && input.skipWord('w')) weaken(operand(stack, size), literal >> 1);
      else stack[size++].reset().append(literal, 1);
    } else if (input.skip('+')) {
      size--;
      operand(stack, size).addAll(stack[size]);
    } else if (input.skipWord('s')) {
      saturate(operand(stack, size));
    } else {
      input.expected('a constraint, a literal or an operation of pol');
    }
  }
  return size === 1 ? stack[0] : reject(`pol leaves ${size} constraints, not one`);
}

/** Passes the operation that takes the number before it, if one follows. */
function operationAt(input: Reader): Operation | undefined {
  const operation = input.is('letter')
    ? DIVISIONS.get(input.word())
    : input.is('*')
      ? multiply
      : input.is('-')
        ? lowerDegree
        : undefined;
  if (operation !== undefined) input.advance();
  return operation;
}

function operand(stack: readonly Inequality[], size: number): Inequality {
  return size >= 1 ? stack[size - 1] : reject('an operation of pol lacks a constraint');
}
