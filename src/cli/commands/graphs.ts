import { type Command, Option } from 'commander';
import { CONSTRAINT_NAMES, LARGEST_BOUND } from '../../objects/graph/claim.js';
import type { GraphConstraints, GraphSpec } from '../../objects/graph/spec.js';
import { MOST_VERTICES } from '../../objects/graph/vertex-set.js';
import { wholeNumber } from '../arguments.js';
import { addFormulaOptions, type FormulaFlags, withFormula } from '../formula-options.js';
import { addSearchOptions, type SearchFlags } from '../search-options.js';
import { listObjects } from '../search-session.js';

interface GraphFlags extends GraphConstraints, FormulaFlags {
  readonly vertices: number;
  readonly directed?: boolean;
  readonly partition?: number[];
  readonly labelling?: GraphSpec['labelling'];
}

const bound = wholeNumber(0, LARGEST_BOUND);
const cycleLength = wholeNumber(3, LARGEST_BOUND);

function sizes(text: string): number[] {
  return text
    .trim()
    .split(/\s*,\s*|\s+/)
    .map(wholeNumber(1, LARGEST_BOUND));
}

function repeatable<T>(parse: (text: string) => T): (text: string, earlier?: T[]) => T[] {
  return (text, earlier = []) => [...earlier, parse(text)];
}

export function addProblemOptions(command: Command): Command {
  command
    .requiredOption('-n, --vertices <N>', 'the number of vertices', wholeNumber(0, MOST_VERTICES))
    .option('--directed', 'directed graphs without loops; two vertices may have both arcs')
    .option('--partition <SIZES>', 'classes of consecutive vertices that isomorphisms keep, as in 3,4', sizes)
    .addOption(
      new Option('--labelling <WHICH>', 'the adjacency matrix that stands for a class; one may be much faster').choices(
        ['greatest', 'least'],
      ),
    )
    .optionsGroup('Constraints:')
    .option('--min-edges <M>', 'at least M edges', bound)
    .option('--max-edges <M>', 'at most M edges', bound)
    .option('--min-degree <D>', 'every degree is at least D', bound)
    .option('--max-degree <D>', 'every degree is at most D', bound)
    .option('--regular <D>', 'every degree is D', bound)
    .option('--connected', 'connected; with --directed, weakly')
    .option('--connectivity <K>', 'K-vertex-connected', bound)
    .option('--triangle-free', 'no triangle')
    .option('--maximal-triangle-free', 'no triangle, and any further edge would make one')
    .option('--cycle-free <K>', 'no cycle of length K, induced or not (repeatable)', repeatable(cycleLength))
    .option('--girth <G>', 'no cycle shorter than G', cycleLength)
    .option('--bipartite', 'no odd cycle')
    .option('--planar', 'can be drawn in the plane')
    .option('--max-clique <K>', 'no clique of more than K vertices', bound)
    .option('--max-independent <K>', 'no independent set of more than K vertices', bound)
    .option('--ramsey <S,T>', 'no clique of S and no independent set of T vertices', sizes)
    .option('--min-chromatic <K>', 'the chromatic number is at least K', bound)
    .option('--max-chromatic <K>', 'the chromatic number is at most K', bound)
    .option('--diameter-2-critical', 'the diameter is 2, and deleting any edge raises it')
    .option('--non-010-colorable', 'no independent set meets every triangle')
    .option('--forbid <GRAPH6>', 'no such subgraph (repeatable)', repeatable(String))
    .option('--forbid-induced <GRAPH6>', 'no such induced subgraph (repeatable)', repeatable(String));
  return addFormulaOptions(command, 'the edges, numbered as for SMS');
}

export async function specOf(flags: GraphFlags): Promise<GraphSpec> {
  // A formula made for SMS may count on its labelling.
  const { vertices, directed, partition, labelling = flags.dimacs === undefined ? undefined : 'least' } = flags;
  const constraints = Object.fromEntries(CONSTRAINT_NAMES.map((name) => [name, flags[name]]));
  const spec: GraphSpec = { kind: 'graphs', vertices, directed, partition, labelling, ...constraints };
  return withFormula(spec, flags, () => import('../../objects/graph/formula-symmetry.js'));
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
