import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkProof } from '../../../dist/checkers/pb/checker.js';
import { problemOfCnf, problemOfOpb } from '../../../dist/checkers/pb/problem.js';
import { parseDimacs } from '../../../dist/formats/dimacs.js';
import { runTool } from '../../support/tools.js';

const PANIC = 101;
/** VeriPB 3.0.2 does not test these. It also leaves a `red` that is RUP outside the core, where it is free to go. */
export const OUR_OWN_CONDITIONS =
  /after an unchecked deletion, dom|(maps|declares) \S+ twice|"fresh_\w+" must have|may not hold|no witness while/;

const isDimacs = (formula) => /^p cnf/m.test(formula);

export function proofOf(steps, conclusion = 'NONE') {
  return `pseudo-Boolean proof version 3.0\n${steps}\noutput NONE;\nconclusion ${conclusion};\nend pseudo-Boolean proof;\n`;
}

/** A line at a time, so that the parser must wait after each statement. */
async function* chunksOf(text) {
  for (const line of text.split(/(?<=\n)/)) yield Buffer.from(line);
}

/** Gives `refusal`, or `conclusion` and the `problem` as the proof has left it. */
export async function check(formula, proof) {
  const problem = isDimacs(formula)
    ? problemOfCnf(parseDimacs(Buffer.from(formula), 'f.cnf'))
    : await problemOfOpb(chunksOf(formula), 'f.opb');
  try {
    return { ...(await checkProof(problem, chunksOf(proof), 'p.pbp')), problem };
  } catch (error) {
    if (!['Rejection', 'InputError'].includes(error.name)) throw error;
    return { refusal: `${error.name}: ${error.message}` };
  }
}

/** Undefined where VeriPB crashes. It only warns of an assumption. */
export function veripbAccepts(folder, formula, proof) {
  const paths = [join(folder, isDimacs(formula) ? 'f.cnf' : 'f.opb'), join(folder, 'p.pbp')];
  writeFileSync(paths[0], formula);
  writeFileSync(paths[1], proof);
  const { status, stdout } = runTool('veripb', paths, { env: { ...process.env, RUST_BACKTRACE: '0' } });
  if (status === PANIC) return undefined;
  return status === 0 && /^s VERIFIED/m.test(stdout) && !stdout.includes('unchecked assumptions');
}
