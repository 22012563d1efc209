import { ByteBuffer } from '../../formats/byte-buffer.js';
import { InputError } from '../../formats/input-error.js';
import type { OutputFormat, Problem, Spec } from '../../objects/problem.js';
import { unpackObject } from '../../search/packing.js';
import { loadProblems } from '../../search/registry.js';
import type { Batch } from '../../search/search.js';
import { nameAmong } from '../arguments.js';
import { warn } from '../exit.js';
import { folderName, type Values } from '../files/row-folders.js';
import type { SearchFlags } from './options.js';
import { SearchSession } from './session.js';

const WRITE_BYTES = 1 << 16;

/** The whole of a command that lists or counts the objects of one problem. It can also list several in turn. */
export async function listObjects(given: Spec | readonly Spec[], flags: SearchFlags): Promise<void> {
  const specs = [given].flat();
  // Every one is refused or accepted before the first is searched.
  const problems = await loadProblems(specs);
  const formats = problems.map((problem) => formatNamed(problem, flags.format));
  const list = async (session: SearchSession): Promise<void> => {
    const text = new ByteBuffer(2 * WRITE_BYTES);
    const flush = async (): Promise<void> => {
      if (text.size > 0) await session.print(text.view());
      text.size = 0;
    };
    let [index, complete] = [0, true];
    text.text(formats[0].header ?? '');
    for (let at = 0; at < problems.length && complete; at++) {
      const object = new Uint8Array(problems[at].objectVariables);
      const limit = flags.limit === undefined ? undefined : flags.limit - index;
      const write = async ({ count, objects }: Batch): Promise<void> => {
        for (let i = 0; i < count; i++) {
          unpackObject(objects, i, object);
          formats[at].write(object, text, index++);
          if (text.size >= WRITE_BYTES) await flush();
        }
        // A header alone is not worth keeping.
        if (index > 0) await flush();
      };
      const { elements, rank } = specs[at];
      const row = specs.length > 1 ? folderName({ elements, rank } as Values) : undefined;
      ({ complete } = await session.with({ row }).search(specs[at], problems[at], write, { limit }));
    }
    await flush();
    if (!complete) warnOfLimit(flags);
  };
  const count = async (session: SearchSession): Promise<void> => {
    const { total, complete } = await countObjects(session, specs[0], problems[0]);
    await session.print(`${total}\n`);
    if (!complete) warnOfLimit(flags);
  };
  await SearchSession.run(flags, flags.count ? count : list, true);
}

export interface Counted {
  readonly total: bigint;
  readonly complete: boolean;
  readonly optimum?: number;
}

/** The number of classes or, with `--labelled`, of their members. */
export async function countObjects(session: SearchSession, spec: Spec, problem: Problem): Promise<Counted> {
  const labellings = session.flags.labelled ? problem.labellings : undefined;
  if (labellings === undefined) {
    const { total, complete, optimum } = await session.search(spec, problem, () => {});
    return { total, complete, optimum };
  }
  const object = new Uint8Array(problem.objectVariables);
  let total = 0n;
  const add = ({ count, objects }: Batch): void => {
    for (let i = 0; i < count; i++) {
      unpackObject(objects, i, object);
      total += labellings(object);
    }
  };
  const { complete, optimum } = await session.search(spec, problem, add, { countOnly: false, anyOrder: true });
  return { total, complete, optimum };
}

function warnOfLimit({ limit }: SearchFlags): void {
  warn(`stopped at --limit ${limit}; there may be more`);
}

function formatNamed(problem: Problem, name: string | undefined): OutputFormat {
  const names = Object.keys(problem.formats);
  const known = name === undefined ? names[0] : nameAmong(names, name);
  if (known !== undefined) return problem.formats[known];
  throw new InputError(`--format must be one of ${names.join(', ')}, not ${name}`);
}
