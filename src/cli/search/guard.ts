import { InputError } from '../../formats/input-error.js';
import { guardOutputs } from '../files/guard.js';
import { holdsData, realPathOf } from '../files/paths.js';
import type { SearchFlags } from './options.js';

const SOURCE_NAME = /\.[cm]?[jt]s$/;

/** Refuses an output that cannot be written, or would lose a file that the search reads or keeps. */
export function guardSearch({ dimacs, module, output, runDir, certificate }: SearchFlags): void {
  guardOutputs({ 'the formula': dimacs, 'the module': module }, { '--output': output }, { runDir, certificate });
  if (module !== undefined && output !== undefined && holdsData(output) && SOURCE_NAME.test(realPathOf(output))) {
    throw new InputError(
      `--output ${output} would overwrite a program that the module may import: choose another path`,
    );
  }
}
