import type { Wcnf } from '../../../formats/wcnf.js';
import { IntVector } from '../../../sat/int-vector.js';
import { fromDimacs, negate, positive, variableOf } from '../../../sat/literal.js';
import type { Model } from '../../model.js';
import { IndexSet } from './index-set.js';

/** A full assignment, with what each flip would gain in the penalties of false clauses. */
export class Walker {
  /** The clauses that an assignment can change, without repeated literals. Clause c is from `starts[c]` to the next. */
  readonly literals = new IntVector();
  readonly starts = new IntVector();
  /** By clause: its weight, rounded, or 0 if it is hard. */
  readonly weights: Float64Array;
  /** By clause: whole numbers, so that gains stay exact. */
  readonly penalties: Float64Array;
  /** By variable. */
  readonly gains: Float64Array;
  readonly gainful: IndexSet;
  readonly falseHard: IndexSet;
  readonly falseSoft: IndexSet;
  /** The weight of `falseSoft`, rounded. */
  cost = 0;
  /** The clauses that flips have visited. */
  visits = 0;
  private readonly trueCounts: Int32Array;
  /** By clause: the exclusive or of the variables of its true literals. */
  private readonly supports: Int32Array;
  /** The clauses of literal l are from `firstOccurrences[l]` to the next. */
  private readonly firstOccurrences: Int32Array;
  private readonly occurrences: Int32Array;

  /** All penalties start at 0. */
  constructor(
    formula: Wcnf,
    readonly values: Model,
  ) {
    this.weights = new Float64Array(formula.clauseCount);
    this.firstOccurrences = new Int32Array(2 * formula.variables + 3);
    this.readClauses(formula);
    const clauses = this.starts.size - 1;
    this.penalties = new Float64Array(clauses);
    this.gains = new Float64Array(values.length);
    this.gainful = new IndexSet(values.length);
    this.falseHard = new IndexSet(clauses);
    this.falseSoft = new IndexSet(clauses);
    this.trueCounts = new Int32Array(clauses);
    this.supports = new Int32Array(clauses);
    this.occurrences = new Int32Array(this.literals.size);
    this.indexClauses();
  }

  flip(variable: number): void {
    const { firstOccurrences, occurrences, trueCounts, supports, penalties } = this;
    const made = positive(variable) | this.values[variable];
    const broken = negate(made);
    this.values[variable] ^= 1;
    for (let i = firstOccurrences[made]; i < firstOccurrences[made + 1]; i++) {
      const clause = occurrences[i];
      const count = trueCounts[clause]++;
      if (count === 0) {
        this.noteValue(clause, false);
        this.addToAll(clause, -penalties[clause]);
        this.addGain(variable, -penalties[clause]);
      } else if (count === 1) this.addGain(supports[clause], penalties[clause]);
      supports[clause] ^= variable;
    }
    for (let i = firstOccurrences[broken]; i < firstOccurrences[broken + 1]; i++) {
      const clause = occurrences[i];
      const count = --trueCounts[clause];
      supports[clause] ^= variable;
      if (count === 0) {
        this.noteValue(clause, true);
        this.addToAll(clause, penalties[clause]);
        this.addGain(variable, penalties[clause]);
      } else if (count === 1) this.addGain(supports[clause], -penalties[clause]);
    }
    this.visits += firstOccurrences[positive(variable) + 2] - firstOccurrences[positive(variable)];
  }

  penalise(clause: number, amount: number): void {
    this.penalties[clause] += amount;
    if (this.trueCounts[clause] === 0) this.addToAll(clause, amount);
    else if (this.trueCounts[clause] === 1) this.addGain(this.supports[clause], -amount);
  }

  private addToAll(clause: number, amount: number): void {
    const starts = this.starts.data;
    for (let i = starts[clause]; i < starts[clause + 1]; i++) this.addGain(variableOf(this.literals.data[i]), amount);
    this.visits += starts[clause + 1] - starts[clause];
  }

  private addGain(variable: number, amount: number): void {
    this.gains[variable] += amount;
    if (this.gains[variable] > 0) this.gainful.add(variable);
    else this.gainful.delete(variable);
  }

  private noteValue(clause: number, isFalse: boolean): void {
    const weight = this.weights[clause];
    const set = weight === 0 ? this.falseHard : this.falseSoft;
    if (isFalse) set.add(clause);
    else set.delete(clause);
    this.cost += isFalse ? weight : -weight;
  }

  /** Leaves in `firstOccurrences` how often each literal occurs. */
  private readClauses({ literals: written, softs, clauseCount }: Wcnf): void {
    const { literals, starts } = this;
    const seenIn = new Int32Array(this.firstOccurrences.length);
    starts.push(0);
    for (let number = 1, at = 0, soft = 0; number <= clauseCount; number++, at++) {
      const weight = softs[soft]?.number === number ? softs[soft++].weight : undefined;
      const start = literals.size;
      let matters = weight !== 0n && written[at] !== 0;
      for (; written[at] !== 0; at++) {
        const literal = fromDimacs(written[at]);
        if (seenIn[negate(literal)] === number) matters = false;
        if (seenIn[literal] !== number) literals.push(literal);
        seenIn[literal] = number;
      }
      if (!matters) literals.size = start;
      else {
        this.weights[starts.size - 1] = Number(weight ?? 0);
        starts.push(literals.size);
      }
    }
    for (let i = 0; i < literals.size; i++) this.firstOccurrences[literals.data[i]]++;
  }

  private indexClauses(): void {
    const { firstOccurrences, starts } = this;
    for (let literal = 1; literal < firstOccurrences.length; literal++) {
      firstOccurrences[literal] += firstOccurrences[literal - 1];
    }
    for (let clause = 0; clause + 1 < starts.size; clause++) {
      for (let i = starts.data[clause]; i < starts.data[clause + 1]; i++) {
        const literal = this.literals.data[i];
        this.occurrences[--firstOccurrences[literal]] = clause;
        if (this.values[variableOf(literal)] === (literal & 1)) continue;
        this.trueCounts[clause]++;
        this.supports[clause] ^= variableOf(literal);
      }
      if (this.trueCounts[clause] === 0) this.noteValue(clause, true);
    }
  }
}
