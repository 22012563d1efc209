import { resolve } from 'node:path';
import {
  beginCertificate,
  discardUnfinished,
  finishCertificate,
  partDirectory,
} from '../formats/certificate-directory.js';
import { InputError } from '../formats/input-error.js';
import {
  CERTIFICATE_FORMAT,
  CERTIFICATE_VERSION,
  type ManifestCase,
  type ManifestPart,
  orderDigest,
} from '../formats/manifest.js';
import type { Problem } from '../objects/problem.js';
import { toDimacs } from '../sat/literal.js';

/** Owns the directory of a search's certificate. */
export class CertificateWriter {
  private readonly directory: string;
  private readonly createdDirectory: boolean;
  private readonly cases: ManifestCase[];
  private readonly orders: string[];
  private readonly parts = new Map<string, ManifestPart>();
  private readonly roots: string[] = [];

  constructor(
    directory: string,
    private readonly problem: Problem,
  ) {
    if (problem.uncertifiable !== undefined) throw new InputError(problem.uncertifiable);
    this.directory = resolve(directory);
    this.createdDirectory = beginCertificate(directory);
    this.cases = problem.cases.map(({ name, parameters = {}, order }) => ({
      name,
      parameters,
      order: Array.from(order, toDimacs),
    }));
    this.orders = this.cases.map((each) => orderDigest(each.order));
  }

  /** For a search that writes its certificate late: a refusal should come now, and not after hours. */
  static requireWritable(directory: string, problem: Problem): void {
    new CertificateWriter(directory, problem).discard();
  }

  partDirectory(id: string): string {
    return partDirectory(this.directory, id);
  }

  addPart(caseIndex: number, part: Omit<ManifestPart, 'case' | 'order'>): void {
    const { id, ...rest } = part;
    this.parts.set(id, { id, case: this.cases[caseIndex].name, order: this.orders[caseIndex], ...rest });
    if (part.cube.length === 0) this.roots[caseIndex] = id;
  }

  finish(count: number): void {
    finishCertificate(this.directory, {
      format: CERTIFICATE_FORMAT,
      version: CERTIFICATE_VERSION,
      claim: this.problem.claim,
      ...(this.problem.range && { range: this.problem.range }),
      count,
      cases: this.cases,
      parts: this.partsInOutputOrder(),
    });
  }

  discard(): void {
    discardUnfinished(this.directory, this.createdDirectory);
  }

  private partsInOutputOrder(): ManifestPart[] {
    const ordered: ManifestPart[] = [];
    const stack = this.roots.toReversed();
    for (let id = stack.pop(); id !== undefined; id = stack.pop()) {
      const part = this.parts.get(id);
      if (part === undefined) throw new Error(`part ${id} of the certificate was not written`);
      ordered.push(part);
      stack.push(...part.needs.toReversed());
    }
    return ordered;
  }
}
