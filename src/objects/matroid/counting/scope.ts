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

/** Beyond this no count is in reach, and the groups of single matroids grow large. */
const MOST_ELEMENTS = 14;
/** With a lower rank or corank, or fewer r-sets, a list is as quick. */
const LEAST_RANK = 3;
const LEAST_SETS = 100;

/** Whether `createCountingProblem` takes the claim. */
export function allowsCounting(claim: Scope): boolean {
  const { elements, rank, girth } = claim;
  const flats = Math.max(binomial(elements - 1, rank - 1), binomial(elements - 1, rank - 2));
  const isKnown = Object.entries(claim).every(([field, value]) => value === false || KNOWN_FIELDS.includes(field));
  const fits = Math.min(rank, elements - rank) >= 2 && elements <= MOST_ELEMENTS && flats <= MOST_FLATS;
  return isKnown && fits && girth <= rank;
}

/** Whether it is also quicker than a list of the same rank. */
export function gainsByCounting(claim: Scope): boolean {
  const { elements, rank } = claim;
  return (
    allowsCounting(claim) && Math.min(rank, elements - rank) >= LEAST_RANK && binomial(elements, rank) >= LEAST_SETS
  );
}
