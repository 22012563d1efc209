import type { Task } from '../../basics/task.js';

/** Runs a task until it ends or `performance.now` passes the deadline. Returns whether it ended. */
export function* until(deadline: number, task: Task<void>): Task<boolean> {
  while (!task.next().done) {
    if (performance.now() > deadline) return false;
    yield;
  }
  return true;
}
