import type { Command } from 'commander';
import { type OptionsOf, optionsIn } from '../../basics/options.js';
import { InputError } from '../../formats/input-error.js';
import type { Problem } from '../../objects/problem.js';
import type { Counterexample } from '../../objects/rota/counterexample.js';
import { ROTA_LISTING, ROTA_OPTIONS, ROTA_PROBLEM } from '../../objects/rota/options.js';
import { LEAST_GIRTH, type RotaClaim, type RotaSpec } from '../../objects/rota/spec.js';
import type { Batch } from '../../search/search.js';
import { warn } from '../exit.js';
import { addFamilyFlags } from '../family-flags.js';
import { warnOfLimit } from '../search/listing.js';
import { addSearchOptions, type SearchFlags } from '../search/options.js';
import { type LoadedRequest, loadRequests, type Request, SearchSession } from '../search/session.js';

type RotaFlags = OptionsOf<typeof ROTA_OPTIONS>;

export function addProblemOptions(command: Command): Command {
  return addFamilyFlags(command, ROTA_PROBLEM);
}

export function specOf(flags: RotaFlags): RotaSpec {
  return { kind: 'rota', ...optionsIn(ROTA_OPTIONS, flags) };
}

export function register(program: Command): void {
  const command = program.command('rota').description("search for a counterexample to Rota's basis conjecture");
  addFamilyFlags(addProblemOptions(command), ROTA_LISTING);
  addSearchOptions(command)
    .addHelpText(
      'after',
      `
The last line starts with HOLDS, COUNTEREXAMPLE or UNKNOWN. Without --all, a counterexample ends the search, and
no certificate is left. --count and --limit imply --all.

Examples:
  isofree rota -r 4 --certificate rank4 && isofree verify rank4
  isofree rota -r 5 --girth 4 --rainbow 4
  isofree rota -r 3 --columns 2`,
    )
    .action((flags: RotaFlags & SearchFlags) =>
      searchRota([{ spec: specOf({ ...flags, all: flags.all || flags.count || flags.limit !== undefined }) }], flags),
    );
}

export async function searchRota(given: readonly [Request], flags: SearchFlags): Promise<void> {
  const [request] = await loadRequests(given, flags);
  if (flags.part !== undefined) {
    throw new InputError(
      '--part is not for this command, whose verdict is about the whole search: see `isofree slurm`',
    );
  }
  const problem = request.problem as Problem<Counterexample>;
  return SearchSession.run(flags, request.spec, (session) => new RotaReport(session, problem).search(request));
}

/** Prints a line as each case ends, and the verdict. */
class RotaReport {
  private readonly claim: RotaClaim;
  private readonly cases: { name: string; count: number; seconds: number; ended: boolean }[];
  /** Each is printed once the next is known, so that the last line is a verdict whatever ends the search. */
  private latest: Counterexample | undefined;

  constructor(
    private readonly session: SearchSession,
    private readonly problem: Problem<Counterexample>,
  ) {
    this.claim = problem.claim as RotaClaim;
    this.cases = problem.cases.map(({ name }) => ({ name, count: 0, seconds: 0, ended: false }));
  }

  async search(request: LoadedRequest): Promise<void> {
    const { session, claim } = this;
    const { count, certificate } = session.flags;
    // With --count too, each counterexample is checked.
    const question = { asks: 'list', ...(!claim.all && { limit: 1 }) } as const;
    const answer = await session
      .answer(request, (batch) => this.take(batch), question)
      .catch(async (error) => {
        if (!count && (session.signal.aborted || this.cases.some(({ seconds }) => seconds > 0)))
          await session.printStopped(this.latestLine() + this.unknownLine());
        throw error;
      });
    if (answer === undefined) return;
    if (count) await session.print(`${answer.total}\n`);
    else await session.print(this.latestLine() || (answer.complete ? this.holdsLine() : this.unknownLine()));
    if (answer.complete) return;
    if (claim.all) warnOfLimit(session.flags);
    else if (certificate !== undefined) warn('a counterexample ended the search, so no certificate is left; see --all');
  }

  private async take({ caseIndex, count, objectAt, cpuSeconds, endsCase }: Batch): Promise<void> {
    const entry = this.cases[caseIndex];
    let text = '';
    for (let i = 0; i < count; i++) {
      text += this.latestLine();
      this.latest = this.problem.decode(objectAt(i));
    }
    entry.count += count;
    entry.seconds += cpuSeconds;
    entry.ended = endsCase;
    if (endsCase || (count > 0 && !this.claim.all)) {
      const found = entry.count === 1 ? '1 counterexample' : `${entry.count} counterexamples`;
      text += `${entry.name}: ${entry.count === 0 ? 'refuted' : found} (${entry.seconds.toFixed(2)} s)\n`;
    }
    if (text !== '' && !this.session.flags.count) await this.session.print(text);
  }

  private latestLine(): string {
    return this.latest === undefined ? '' : `COUNTEREXAMPLE ${this.latest.revlex}\n`;
  }

  private holdsLine(): string {
    return `HOLDS for ${scopeOf(this.claim)}\n`;
  }

  private unknownLine(): string {
    const open = this.cases.filter(({ ended }) => !ended).map(({ name }) => name);
    return `UNKNOWN for ${scopeOf(this.claim)}. Open: ${open.join('; ')}\n`;
  }
}

function scopeOf({ rank, columns, girth, rainbow }: RotaClaim): string {
  return [
    `rank ${rank}`,
    ...(columns < rank ? [`${columns} ${columns === 1 ? 'column' : 'columns'}`] : []),
    ...(girth > LEAST_GIRTH ? [`girth at least ${girth}`] : []),
    ...(rainbow === undefined ? [] : [`only the case of exactly ${rainbow} disjoint rainbow bases`]),
  ].join(', ');
}
