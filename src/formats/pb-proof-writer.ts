import type { ByteSink } from './byte-buffer.js';

const NUMBER_MARK = 0x7b;
const LITERAL_MARK = 0x5b;
const ZERO = 0x30;
const TILDE = 0x7e;
const LETTER_X = 0x78;
/** What follows a mark's opening bracket: a digit and the closing bracket. */
const MARK_REST = 2;

/** What a proof has shown. `UNSAT` takes the latest constraint as its contradiction, and a model lists true literals. */
export type Conclusion = 'NONE' | 'UNSAT' | { readonly model: ArrayLike<number> } | Bounds;

/** On the least value of the objective. The latest constraint implies `lower`, and a logged solution has `upper`. */
export interface Bounds {
  readonly lower: bigint | 'INF';
  readonly upper: bigint | 'INF';
}

/** Streams a proof in VeriPB's format 3.0. Literals are signed, as in DIMACS, and variable i is called `xi`. */
export class PbProofWriter {
  /** The number of the latest constraint. It is right as long as `derive` and `count` hear of each new one. */
  lastId: number;

  /** Writes the header, which states how many constraints the formula has. Without them, `copy` must supply a start. */
  constructor(
    private readonly file: ByteSink,
    formulaConstraints?: number,
  ) {
    this.lastId = formulaConstraints ?? 0;
    if (formulaConstraints !== undefined) this.write('pseudo-Boolean proof version 3.0\nf {0};\n', formulaConstraints);
  }

  /** Writes ASCII text, in which `{0}` to `{3}` stand for the arguments as numbers, and `[0]` to `[3]` as literals. */
  write(template: string, first = 0, second = 0, third = 0, fourth = 0): void {
    const out = this.file.buffer;
    for (let i = 0; i < template.length; i++) {
      const code = template.charCodeAt(i);
      if (code !== NUMBER_MARK && code !== LITERAL_MARK) {
        out.byte(code);
        continue;
      }
      const index = template.charCodeAt(i + 1) - ZERO;
      const value = index === 0 ? first : index === 1 ? second : index === 2 ? third : fourth;
      if (code === LITERAL_MARK) {
        if (value < 0) out.byte(TILDE);
        out.byte(LETTER_X);
        out.integer(Math.abs(value));
      } else if (value === (value | 0)) {
        out.integer(value);
      } else {
        // Every dominance step uses up numbers for its order, so they can pass 32 bits.
        out.text(String(value));
      }
      i += MARK_REST;
    }
    this.file.flushIfFull();
  }

  /** Writes a piece of another proof. Its constraints are not counted, so only relative numbers are right after it. */
  copy(bytes: Uint8Array): void {
    const out = this.file.buffer;
    out.reserve(bytes.length);
    out.data.set(bytes, out.size);
    out.size += bytes.length;
    this.file.flushIfFull();
  }

  /** As `write`, for text that adds one constraint. Returns its number. */
  derive(template: string, first = 0, second = 0, third = 0, fourth = 0): number {
    this.write(template, first, second, third, fourth);
    return ++this.lastId;
  }

  /** Takes note of constraints that the checker numbers unasked, as at the start of a subproof. */
  count(constraints: number): void {
    this.lastId += constraints;
  }

  /** The clause as a constraint, after a space: ` 1 x1 1 ~x2 >= 1`. A literal that is repeated counts twice. */
  clause(literals: readonly number[]): void {
    for (const literal of literals) this.write(' 1 [0]', literal);
    this.write(' >= 1');
  }

  conclude(conclusion: Conclusion): void {
    if (typeof conclusion === 'string') {
      this.write(`output NONE;\nconclusion ${conclusion === 'UNSAT' ? 'UNSAT : -1' : 'NONE'}`);
    } else if ('lower' in conclusion) {
      this.write(`output NONE;\nconclusion BOUNDS ${conclusion.lower} : -1 ${conclusion.upper}`);
    } else if (conclusion.model.length === 0) {
      // VeriPB takes an empty list in the conclusion for a missing one.
      this.write('sol;\noutput NONE;\nconclusion SAT');
    } else {
      this.write('output NONE;\nconclusion SAT :');
      for (let i = 0; i < conclusion.model.length; i++) this.write(' [0]', conclusion.model[i]);
    }
    this.write(';\nend pseudo-Boolean proof;\n');
  }

  close(): void {
    this.file.close();
  }
}
