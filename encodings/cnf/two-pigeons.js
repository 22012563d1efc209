// 2 * HOLES + 1 pigeons do not fit into HOLES holes, two to a hole.
import { printIfRun } from './common.js';
import { pigeonhole } from './pigeonhole.js';

/** @param {number} holes */
export function twoPigeons(holes) {
  return pigeonhole(holes, 2 * holes + 1, 2);
}

printIfRun(import.meta.url, twoPigeons, { HOLES: [1, 45] });
