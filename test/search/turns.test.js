import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { expect, test } from 'vitest';
import { Turns } from '../../dist/search/turns.js';

const [INSIDE, TOO_MANY, DONE] = [0, 1, 2];
const TASK = `
  const { workerData } = require('node:worker_threads');
  import(workerData.module).then(({ Turns }) => {
    const [turns, counts] = [new Turns(performance, workerData.memory), workerData.counts];
    for (let round = 0; round < 50; round++) {
      turns.take();
      if (Atomics.add(counts, ${INSIDE}, 1) >= 2) Atomics.add(counts, ${TOO_MANY}, 1);
      Atomics.wait(counts, ${TOO_MANY}, 0, 2);
      Atomics.sub(counts, ${INSIDE}, 1);
      Atomics.add(counts, ${DONE}, 1);
      turns.giveUp();
    }
  });`;

test('of four threads no more than two run at once, and all get through', async () => {
  const turns = new Turns(performance);
  turns.admit(2);
  const counts = new Int32Array(new SharedArrayBuffer(12));
  const module = new URL('../../dist/search/turns.js', import.meta.url).href;
  const workerData = { module, memory: turns.memory, counts };
  await Promise.all([1, 2, 3, 4].map(() => once(new Worker(TASK, { eval: true, workerData }), 'exit')));
  expect([...counts]).toEqual([0, 0, 200]);
});
