import type { Command } from 'commander';
import { runTask } from '../../basics/task.js';
import { analyse, breakSymmetries } from '../../cnf/symmetry/break.js';
import { dimacsChunks } from '../../formats/dimacs-writer.js';
import { CLOCK } from '../../node/clock.js';
import { addFormulaOptions, type FormulaFlags, readFormula, withProof } from '../cnf-command.js';
import { Draft } from '../files/drafts.js';
import { Output } from '../output.js';
import { withStopSignal } from '../stop-signal.js';

export function register(program: Command): void {
  const command = program
    .command('break')
    .description('find the symmetries of a DIMACS formula, and write it with clauses that break them')
    .option('-o, --output <file>', 'write there in place of stdout');
  addFormulaOptions(command)
    .addHelpText(
      'after',
      `
Examples:
  isofree break formula.cnf | cadical
  isofree break formula.cnf --symmetries generators.txt -o broken.cnf
  isofree break formula.cnf -o broken.cnf --proof start.pbp
    cadical broken.cnf rest.drat; isofree append start.pbp rest.drat -o whole.pbp
    isofree verify formula.cnf whole.pbp`,
    )
    .action(breakFormula);
}

async function breakFormula(file: string, flags: FormulaFlags): Promise<void> {
  const [renumbering, analysisOptions] = await readFormula(file, flags);
  await withStopSignal(async (signal) => {
    const analysis = await runTask(analyse(renumbering.cnf, analysisOptions), CLOCK, signal);
    const proof = flags.proof === undefined ? undefined : new Draft(flags.proof);
    const broken = await withProof(
      flags,
      proof,
      renumbering,
      (options) => runTask(breakSymmetries(analysis, options), CLOCK, signal),
      (cnf) => ({ outputVariables: cnf.variables + renumbering.dropped }),
    );
    const output = new Output(flags.output);
    for (const chunk of dimacsChunks(renumbering.restored(broken))) await output.write(chunk, signal);
    // The proof is about this formula, so neither replaces an old file until both are whole.
    await output.close();
    proof?.adopt();
  });
}
