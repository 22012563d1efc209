import { type Command, Option } from 'commander';
import type { GraphSpec } from '../../objects/graph/claim.js';
import { GRAPH_CONSTRAINTS, GRAPH_OPTIONS, GRAPH_SETTING, type GraphOptions } from '../../objects/graph/options.js';
import { optionsIn } from '../../objects/options.js';
import { addFamilyFlags } from '../family-flags.js';
import { addSearchOptions, type SearchFlags } from '../search/options.js';
import { listObjects } from '../search/session.js';
import { addFormulaOptions, type FormulaFlags, withFormula } from '../search/user-formula.js';

type GraphFlags = GraphOptions & FormulaFlags;

export function addProblemOptions(command: Command): Command {
  addFamilyFlags(command, GRAPH_SETTING).optionsGroup('Constraints:');
  return addFormulaOptions(addFamilyFlags(command, GRAPH_CONSTRAINTS), 'the edges, numbered as for SMS');
}

export function specOf(flags: GraphFlags): Promise<GraphSpec> {
  // A formula made for SMS may count on its labelling.
  const { labelling = flags.dimacs === undefined ? undefined : 'least' } = flags;
  return withFormula({ kind: 'graphs', ...optionsIn(GRAPH_OPTIONS, flags), labelling }, flags);
}

export function register(program: Command): void {
  const command = program.command('graphs').description('list or count graphs up to isomorphism');
  const formats = ['graph6', 'edges', 'jsonl', 'csv', 'dot'];
  addSearchOptions(addProblemOptions(command))
    .addOption(new Option('--format <FORMAT>', 'default: graph6, which is digraph6 with --directed').choices(formats))
    .addHelpText(
      'after',
      `
Examples:
  isofree graphs -n 14 --regular 3 --connected --count
  isofree graphs -n 11 --triangle-free --min-chromatic 4 --format edges
  isofree graphs -n 18 --ramsey 4,4 --certificate r44
  isofree graphs -n 10 --dimacs formula.cnf`,
    )
    .action(async (flags: GraphFlags & SearchFlags) => listObjects(await specOf(flags), flags));
}
