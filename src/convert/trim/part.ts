import { copyFileSync, writeFileSync } from 'node:fs';
import { partDirectory } from '../../files/certificate-directory.js';
import { PartDirectory } from '../../files/part-directory.js';
import { type Digests, partFiles } from '../../formats/manifest.js';
import type { Proof } from '../../verify/drat/proof.js';
import { Lines } from '../../verify/lines.js';
import { PartChecker, type PartResult, type PartTask, type ProofSizes, type Setting } from '../../verify/part.js';
import { PartFiles } from '../../verify/part-files.js';
import { Core } from './core.js';

export interface TrimSetting extends Setting {
  /** The directory of the trimmed certificate. */
  readonly target: string;
}

export interface TrimmedResult extends PartResult {
  readonly trimmed: ProofSizes & { readonly digests: Digests };
}

/** Checks a part, and writes what its refutation uses. One that is trimmed already is copied. */
export class PartTrimmer extends PartChecker<TrimSetting> {
  private core: Core | undefined;

  override check(task: PartTask): TrimmedResult {
    const result = super.check(task);
    const source = new PartFiles(this.setting.directory, task.part);
    const target = new PartDirectory(partDirectory(this.setting.target, task.part.id));
    const { core } = this;
    this.core = undefined;
    if (core === undefined) {
      for (const file of partFiles('lrat')) copyFileSync(source.path(file), target.path(file));
      return { ...result, trimmed: { premises: result.premises, lemmas: result.lemmas, digests: task.part.digests } };
    }
    const reasons = new Lines(source.read('reasons'));
    core.writePremises(source.readFormula(), reasons, target.path('formula.cnf'), target.path('reasons'));
    core.writeProof(target.path('proof.lrat'));
    writeFileSync(target.path('objects'), source.read('objects'));
    return { ...result, trimmed: { premises: core.premises, lemmas: core.lemmas, digests: target.digests('lrat') } };
  }

  protected override refute(proof: Proof): void {
    this.core = new Core(proof);
  }
}
