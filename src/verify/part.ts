import type { Cnf } from '../formats/cnf.js';
import type { Claim, ManifestCase, ManifestPart, ProofFormat } from '../formats/manifest.js';
import { checkRefutation } from './drat/checker.js';
import { BinaryParser } from './drat/parser.js';
import { Proof } from './drat/proof.js';
import type { Family } from './family.js';
import { Lines } from './lines.js';
import { LratChecker } from './lrat/checker.js';
import { BinaryLratParser } from './lrat/parser.js';
import { PartFiles } from './part-files.js';
import { PremiseChecker } from './premises.js';
import { locate, reject } from './rejection.js';

/** All that a thread needs besides its tasks. */
export interface Setting {
  readonly directory: string;
  readonly format: ProofFormat;
  readonly claim: Claim;
  readonly cases: readonly ManifestCase[];
}

export interface PartTask {
  readonly part: ManifestPart;
  readonly neededCubes: ReadonlyMap<string, readonly number[]>;
  readonly bytes: number;
}

export interface ProofSizes {
  readonly premises: number;
  readonly lemmas: number;
}

export interface PartResult extends ProofSizes {
  readonly id: string;
  readonly seconds: number;
  /** One for each listed object; 0 where the claim allows isomorphic objects. */
  readonly invariants: Float64Array;
}

/** Checks what parts list, what they assume, and that their proofs refute it. */
export class PartChecker<S extends Setting = Setting> {
  private readonly premises: PremiseChecker;
  private readonly cases: ReadonlyMap<string, ManifestCase>;

  constructor(
    protected readonly setting: S,
    private readonly family: Family,
  ) {
    this.premises = new PremiseChecker(family);
    this.cases = new Map(setting.cases.map((certificateCase) => [certificateCase.name, certificateCase]));
  }

  check(task: PartTask): PartResult {
    const { id } = task.part;
    const started = performance.now();
    const files = new PartFiles(this.setting.directory, task.part);
    try {
      const objects = new Lines(files.read('objects'));
      const invariants = this.checkObjects(objects);
      const formula = (): Cnf => this.checkedPremises(task, files, objects);
      const refutation =
        this.setting.format === 'lrat' ? this.checkLrat(files, formula) : this.checkDrat(files, formula);
      return { id, ...refutation, seconds: (performance.now() - started) / 1000, invariants };
    } catch (error) {
      throw locate(error, `part ${id}`);
    }
  }

  private checkObjects(objects: Lines): Float64Array {
    const family = this.family;
    return new Float64Array(objects.count).map((_, index) => {
      try {
        const object = family.readObject(objects.at(index));
        family.checkObject(object);
        return family.isomorphism?.invariant(object, 1) ?? 0;
      } catch (error) {
        throw locate(error, `line ${index + 1} of objects`);
      }
    });
  }

  private checkedPremises({ part, neededCubes }: PartTask, files: PartFiles, objects: Lines): Cnf {
    const formula = files.readFormula();
    const certificateCase = this.cases.get(part.case) as ManifestCase;
    this.premises.check(formula, files.read('reasons'), certificateCase, { cube: part.cube, neededCubes, objects });
    return formula;
  }

  /** The formula is made on demand, so that it can be freed before the steps are read. */
  private checkDrat(files: PartFiles, formula: () => Cnf): ProofSizes {
    const proof = new Proof(formula(), files.sizeOf('proof.drat'));
    files.readProof('proof.drat', new BinaryParser(proof));
    if (!proof.hasEmptyClause) reject('the proof is cut off before the empty clause');
    const sizes = { premises: proof.premises.size, lemmas: proof.lemmas };
    this.refute(proof);
    return sizes;
  }

  protected refute(proof: Proof): void {
    checkRefutation(proof);
  }

  private checkLrat(files: PartFiles, formula: () => Cnf): ProofSizes {
    const checker = new LratChecker(formula());
    files.readProof('proof.lrat', new BinaryLratParser(checker));
    checker.requireRefutation();
    return { premises: checker.premises, lemmas: checker.lemmas };
  }
}
