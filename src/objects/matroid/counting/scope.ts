import { binomial } from '../../../basics/combinatorics.js';
import { MOST_FLATS } from './incidence.js';

/** What decides the method, of a claim. */
interface Scope {
  readonly elements: number;
  readonly rank: number;
  readonly girth: number;
}

/** Any other field of a claim that is in use rules the method out, so a new class is listed until it is named here. */
const KNOWN_FIELDS = ['kind', 'elements', 'rank', 'girth', 'sparsePaving', 'counting'];

/** On fewer elements a list is as quick. */
const LEAST_ELEMENTS = 9;

/** Whether `createCountingProblem` takes the claim. */
export function allowsCounting(claim: Scope): boolean {
  const { elements, rank, girth } = claim;
  const flats = Math.max(binomial(elements - 1, rank - 1), binomial(elements - 1, rank - 2));
  const isKnown = Object.entries(claim).every(([field, value]) => value === false || KNOWN_FIELDS.includes(field));
  return isKnown && rank >= 2 && elements - rank >= 2 && girth <= rank && flats <= MOST_FLATS;
}

/** Whether it is also quicker than a list. */
export function gainsByCounting(claim: Scope): boolean {
  const { elements, rank } = claim;
  return allowsCounting(claim) && Math.min(rank, elements - rank) >= 3 && elements >= LEAST_ELEMENTS;
}
