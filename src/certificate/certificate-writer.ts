import { InputError } from '../formats/input-error.js';
import {
  CERTIFICATE_FORMAT,
  CERTIFICATE_VERSION,
  type Manifest,
  type ManifestCase,
  type ManifestPart,
  orderDigest,
} from '../formats/manifest.js';
import type { Problem } from '../objects/problem.js';
import { toDimacs } from '../sat/literal.js';

/** Where a host keeps a certificate that is being written. */
export interface CertificateFolder {
  partDirectory(id: string): string;
  finish(manifest: Manifest): void;
  discard(): void;
}

export function requireCertifiable({ uncertifiable }: Problem): void {
  if (uncertifiable !== undefined) throw new InputError(uncertifiable);
}

/** Collects the parts of a search's certificate into its manifest. */
export class CertificateWriter {
  private readonly cases: ManifestCase[];
  private readonly orders: string[];
  private readonly parts = new Map<string, ManifestPart>();
  private readonly roots: string[] = [];

  constructor(
    readonly folder: CertificateFolder,
    private readonly problem: Problem,
  ) {
    requireCertifiable(problem);
    this.cases = problem.cases.map(({ name, parameters = {}, order }) => ({
      name,
      parameters,
      order: Array.from(order, toDimacs),
    }));
    this.orders = this.cases.map((each) => orderDigest(each.order));
  }

  addPart(caseIndex: number, part: Omit<ManifestPart, 'case' | 'order'>): void {
    const { id, ...rest } = part;
    this.parts.set(id, { id, case: this.cases[caseIndex].name, order: this.orders[caseIndex], ...rest });
    if (part.cube.length === 0) this.roots[caseIndex] = id;
  }

  finish(count: number): void {
    this.folder.finish({
      format: CERTIFICATE_FORMAT,
      version: CERTIFICATE_VERSION,
      claim: this.problem.claim,
      ...(this.problem.range && { range: this.problem.range }),
      count,
      cases: this.cases,
      parts: this.partsInOutputOrder(),
    });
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
