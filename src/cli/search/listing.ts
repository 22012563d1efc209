import { ByteBuffer } from '../../formats/byte-buffer.js';
import { InputError } from '../../formats/input-error.js';
import type { OutputFormat, Problem, Spec } from '../../objects/problem.js';
import { unpackObject } from '../../search/packing.js';
import { loadProblem } from '../../search/registry.js';
import { nameAmong } from '../arguments.js';
import { warn } from '../exit.js';
import type { SearchFlags } from './options.js';
import { SearchSession } from './session.js';

const WRITE_BYTES = 1 << 16;

/** The whole of a command that lists or counts the objects of one problem. */
export async function listObjects(spec: Spec, flags: SearchFlags): Promise<void> {
  const problem = await loadProblem(spec);
  const format = formatNamed(problem, flags.format);
  const list = async (session: SearchSession): Promise<void> => {
    const object = new Uint8Array(problem.objectVariables);
    const text = new ByteBuffer(2 * WRITE_BYTES);
    const flush = async (): Promise<void> => {
      if (text.size > 0) await session.print(text.view());
      text.size = 0;
    };
    let index = 0;
    if (!flags.count) text.text(format.header ?? '');
    const search = await session.search(spec, problem, async ({ count, objects }) => {
      for (let i = 0; i < count && !flags.count; i++) {
        unpackObject(objects, i, object);
        format.write(object, text, index++);
        if (text.size >= WRITE_BYTES) await flush();
      }
      // A header alone is not worth an old file.
      if (index > 0) await flush();
    });
    if (flags.count) text.text(`${search.count}\n`);
    await flush();
    if (!search.complete) warn(`stopped at --limit ${flags.limit}; there may be more`);
  };
  await SearchSession.run(flags, list, true);
}

function formatNamed(problem: Problem, name: string | undefined): OutputFormat {
  const names = Object.keys(problem.formats);
  const known = name === undefined ? names[0] : nameAmong(names, name);
  if (known !== undefined) return problem.formats[known];
  throw new InputError(`--format must be one of ${names.join(', ')}, not ${name}`);
}
