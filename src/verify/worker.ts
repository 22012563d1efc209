import { workerData } from 'piscina';
import { PartChecker, type PartResult, type PartTask, type Setting } from './part.js';
import { loadFamily } from './registry.js';
import { Rejection } from './rejection.js';

const setting: Setting = workerData;
const checker = new PartChecker(setting, await loadFamily(setting.claim));

/** A rejection comes back as its message, since an error loses its class between threads. */
export default function checkParts(tasks: readonly PartTask[]): PartResult[] | string {
  try {
    return tasks.map((task) => checker.check(task));
  } catch (error) {
    if (error instanceof Rejection) return error.message;
    throw error;
  }
}
