import { requireKnownOptions, requireType, shown } from '../basics/checks.js';
import { MOST_JOBS } from '../files/thread-pool.js';
import { InputError, requireInteger } from '../formats/input-error.js';
import { MOST_PARTS } from '../search/question.js';
import type { EstimateOptions, SearchOptions } from './types.js';

export type AnyOptions = SearchOptions & EstimateOptions;

const COMMON = ['signal', 'onWarning', 'assumeSymmetric'] as const;
const OF_SEARCHES = [...COMMON, 'jobs', 'onProgress', 'runDirectory'] as const;

/** By the function that takes them. */
const KNOWN = {
  enumerate: [...OF_SEARCHES, 'limit', 'certificate', 'part'],
  count: [...OF_SEARCHES, 'limit', 'certificate', 'part'],
  countLabelled: [...OF_SEARCHES, 'certificate', 'part'],
  optimum: OF_SEARCHES,
  estimate: [...COMMON, 'seconds', 'seed', 'part', 'count'],
} satisfies Record<string, readonly (keyof AnyOptions)[]>;

export type Caller = keyof typeof KNOWN;

export function checkOptions(caller: Caller, options: AnyOptions): void {
  requireKnownOptions(caller, options, KNOWN[caller]);
  const { jobs, limit, signal, certificate, part, seconds, seed } = options;
  if (jobs !== undefined) requireInteger('jobs', jobs, 1, MOST_JOBS);
  if (limit !== undefined) requireInteger('limit', limit, 0, Number.MAX_SAFE_INTEGER);
  if (seed !== undefined) requireInteger('seed', seed, 0, 2 ** 32 - 1);
  if (seconds !== undefined && !(Number.isFinite(seconds) && seconds > 0)) {
    throw new InputError(`seconds must be a number above 0, not ${shown(seconds)}`);
  }
  if (signal !== undefined && typeof signal?.throwIfAborted !== 'function') {
    throw new InputError(`signal must be an AbortSignal, not ${shown(signal)}`);
  }
  if (part !== undefined) {
    if (typeof part !== 'object' || part === null || Object.keys(part).sort().join() !== 'index,of') {
      throw new InputError(`part must be as in { index: 0, of: 4 }, not ${shown(part)}`);
    }
    requireInteger('part.index', part.index, 0, requireInteger('part.of', part.of, 1, MOST_PARTS) - 1);
  }
  for (const name of ['onProgress', 'onWarning'] as const) requireType(name, options[name], 'function');
  for (const name of ['assumeSymmetric', 'count'] as const) requireType(name, options[name], 'boolean');
  for (const name of ['certificate', 'runDirectory'] as const) {
    requireType(name, options[name], 'string');
    if (options[name] === '') throw new InputError(`${name} needs the name of a directory`);
  }
  if (certificate !== undefined && (limit ?? part) !== undefined) {
    throw new InputError(`a certificate needs the whole search, so it cannot go with a ${part ? 'part' : 'limit'}`);
  }
}
