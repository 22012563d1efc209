import { OutsideChecker } from '../checkers/outside.js';
import { quoted } from '../formats/input-error.js';
import { checkCertificate, openCertificate, type Verdict } from '../verify/certificate.js';
import type { PartResult, PartTask, ProofSizes } from '../verify/part.js';
import { counted, harmless } from '../verify/wording.js';
import { tidierOf } from './files/stores.js';
import { onAbandon } from './stop-signal.js';

export interface CertificateFlags {
  readonly jobs?: number;
  readonly trim?: string;
  readonly with?: string;
  readonly stats?: boolean;
  readonly quiet?: boolean;
}

export interface Report {
  /** The lines before the verdict. */
  readonly figures: readonly string[];
  readonly claim: string;
}

/** Any other name of a case is quoted and cut short, so that it cannot pass for a line of ours. */
const PLAIN_NAME = /^(?!.*verified)[a-z\d ,=]{1,60}$/;

/** Verifies one certificate, trims it and hands it to an outside checker, as the flags say. */
export async function reportOn(directory: string, flags: CertificateFlags): Promise<Report> {
  const { jobs, trim } = flags;
  const outside = flags.with === undefined ? undefined : await OutsideChecker.open(flags.with);
  const certificate = await openCertificate(directory);
  const { manifest, setting, tasks } = certificate;
  // A checker that reads LRAT gets the trimmed proofs.
  const shown =
    trim !== undefined && outside?.format === 'lrat' ? { directory: trim, format: outside.format } : setting;
  outside?.requireFormat(shown.format, directory);
  const bar = process.stderr.isTTY && !flags.quiet ? await progressBar(tasks, outside ? 2 : 1) : undefined;
  const options = { jobs, onPart: bar?.advance };
  const confirm = async (): Promise<void> => outside?.checkParts(shown, tasks, options);
  const forget = onAbandon(trim === undefined ? () => {} : tidierOf(trim));
  let verdict: Verdict & { readonly trimmed?: ProofSizes };
  try {
    if (trim === undefined) {
      verdict = await checkCertificate(certificate, options);
      await confirm();
    } else {
      verdict = await (await import('../convert/trim/certificate.js')).trimCertificate(
        certificate,
        trim,
        options,
        confirm,
      );
    }
  } finally {
    forget();
    bar?.stop();
  }
  const { parts, trimmed, statement } = verdict;
  const figures = manifest.cases.map(({ name }) =>
    caseInWords(
      name,
      parts.filter((_, i) => manifest.parts[i].case === name),
      flags,
    ),
  );
  if (trimmed)
    figures.push(`trimmed to ${counted(trimmed.premises, 'premise')} and ${counted(trimmed.lemmas, 'lemma')}`);
  return { figures, claim: statement };
}

function caseInWords(name: string, parts: readonly PartResult[], { stats }: CertificateFlags): string {
  const sum = (size: (part: PartResult) => number): number => parts.reduce((total, part) => total + size(part), 0);
  const label = `case ${PLAIN_NAME.test(name) ? name : harmless(quoted(name))}`;
  if (stats) process.stderr.write(`${label}: ${sum(({ seconds }) => seconds).toFixed(2)} s\n`);
  const counts = {
    part: parts.length,
    premise: sum(({ premises }) => premises),
    lemma: sum(({ lemmas }) => lemmas),
    object: sum(({ invariants }) => invariants.length),
  };
  const figures = Object.entries(counts).map(([noun, count]) => counted(count, noun));
  return `${label}: ${figures.join(', ')}`;
}

async function progressBar(
  tasks: readonly PartTask[],
  passes: number,
): Promise<{ advance(task: PartTask): void; stop(): void }> {
  const { SingleBar } = (await import('cli-progress')).default;
  const format = 'verifying {bar} {percentage}% {duration_formatted}';
  const bar = new SingleBar({ format, clearOnComplete: true, linewrap: true });
  bar.start(passes * tasks.reduce((sum, { bytes }) => sum + bytes, 0), 0);
  return { advance: ({ bytes }) => bar.increment(bytes), stop: () => bar.stop() };
}
