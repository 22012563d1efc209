import { appendFileSync, writeFileSync } from 'node:fs';
import { LratWriter } from '../../checkers/lrat-writer.js';
import { FileWriter } from '../../files/file-writer.js';
import { type Cnf, clausesOf } from '../../formats/cnf.js';
import { dimacsChunks } from '../../formats/dimacs-writer.js';
import { checkRefutation } from '../../verify/drat/checker.js';
import { LITERALS, NO_CLAUSE, SIZE } from '../../verify/drat/clauses.js';
import { IntList } from '../../verify/drat/int-list.js';
import type { Proof } from '../../verify/drat/proof.js';
import type { Lines } from '../../verify/lines.js';
import { FIRST_HINT, FIRST_LAST_USE, HintRecorder, LEMMA, PIVOT, RECORD_SIZE, slotOf } from './hints.js';

/** The premises and lemmas that a refutation uses, numbered from 1 in their order. */
export class Core {
  readonly premises: number;
  readonly lemmas: number;
  private readonly recorder: HintRecorder;
  /** By slot; 0 for a clause outside the core. */
  private readonly ids: Int32Array;

  /** Rejects unless the proof refutes its formula. */
  constructor(private readonly proof: Proof) {
    this.recorder = new HintRecorder(proof.clauses);
    checkRefutation(proof, this.recorder);
    this.ids = new Int32Array(slotOf(proof.clauses.arena.size) + 1);
    let id = 0;
    for (const clause of proof.premises.view()) if (this.recorder.isUsed(clause)) this.ids[slotOf(clause)] = ++id;
    this.premises = id;
    const { data: records, size } = this.recorder.records;
    // The first record is that of the empty clause, which is no hint.
    for (let at = size - RECORD_SIZE; at > 0; at -= RECORD_SIZE) this.ids[slotOf(records[at + LEMMA])] = ++id;
    this.lemmas = size / RECORD_SIZE;
  }

  /** `formula` is the one that the proof was made with. No clause repeats a literal, which some checkers trip over. */
  writePremises(formula: Cnf, reasons: Lines, formulaPath: string, reasonsPath: string): void {
    const { clauses, premises } = this.proof;
    const literals = new IntList();
    const keptReasons = new FileWriter(reasonsPath);
    let [line, stored] = [0, 0];
    try {
      for (const clause of clausesOf(formula)) {
        // A tautology is not stored.
        if (clauses.stage(clause, 0, clause.length) && this.recorder.isUsed(premises.data[stored++])) {
          for (let i = 0; i < clauses.staged.size; i++) literals.push(clauses.signed(clauses.staged.data[i]));
          literals.push(0);
          keptReasons.buffer.text(`${reasons.at(line)}\n`);
          keptReasons.flushIfFull();
        }
        line++;
      }
    } finally {
      keptReasons.close();
    }
    writeFileSync(formulaPath, '');
    const kept = { variables: formula.variables, clauseCount: this.premises, literals: literals.view() };
    for (const chunk of dimacsChunks(kept)) appendFileSync(formulaPath, chunk);
  }

  /** In binary LRAT. Each clause is deleted after its last use. */
  writeProof(path: string): void {
    const { hints, lastUses } = this.recorder;
    const { data: records, size } = this.recorder.records;
    const [literals, ids] = [new IntList(), new IntList()];
    const writer = new LratWriter(path, 'binary');
    let [hintsEnd, lastUsesEnd] = [hints.size, lastUses.size];
    try {
      for (let at = size - RECORD_SIZE, id = this.premises + 1; at >= 0; at -= RECORD_SIZE, id++) {
        this.spell(records[at + LEMMA], records[at + PIVOT], literals);
        writer.lemma(id, literals, this.idsOf(hints, records[at + FIRST_HINT], hintsEnd, ids));
        this.idsOf(lastUses, records[at + FIRST_LAST_USE], lastUsesEnd, ids);
        if (at > 0 && ids.size > 0) writer.deletion(ids);
        hintsEnd = records[at + FIRST_HINT];
        lastUsesEnd = records[at + FIRST_LAST_USE];
      }
    } finally {
      writer.close();
    }
  }

  /** The pivot comes first. */
  private spell(lemma: number, pivot: number, literals: IntList): void {
    const { clauses } = this.proof;
    const arena = clauses.arena.data;
    literals.size = 0;
    if (lemma === NO_CLAUSE) return;
    literals.push(clauses.signed(pivot));
    for (let at = lemma + LITERALS, end = at + arena[lemma + SIZE]; at < end; at++) {
      if (arena[at] !== pivot) literals.push(clauses.signed(arena[at]));
    }
  }

  /** Signs are kept. */
  private idsOf({ data: clauses }: IntList, start: number, end: number, ids: IntList): IntList {
    ids.size = 0;
    for (let at = start; at < end; at++) ids.push(Math.sign(clauses[at]) * this.ids[slotOf(Math.abs(clauses[at]))]);
    return ids;
  }
}
