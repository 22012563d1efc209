import type { Command } from 'commander';
import { type DrawOptions, drawFiles, MOST_PICTURES } from '../../draw/draw.js';
import { MOST_VERTICES } from '../../draw/subjects.js';
import { InputError } from '../../formats/input-error.js';
import { MOST_REVLEX_ELEMENTS } from '../../formats/revlex.js';
import { wholeNumber } from '../arguments.js';
import { warn } from '../exit.js';
import { guardOutputs } from '../files/guard.js';
import { Output } from '../output.js';

export function register(program: Command): void {
  program
    .command('draw')
    .description('draw graphs and matroids on an SVG sheet')
    .argument('[FILE...]', 'lines in any format that isofree writes, or sparse6 (default: standard input)')
    .option(
      '-n, --elements <N>',
      'the number of elements or vertices, where lines leave it open',
      wholeNumber(0, MOST_VERTICES),
    )
    .option('-r, --rank <R>', "the matroids' rank", wholeNumber(0, MOST_REVLEX_ELEMENTS))
    .option('--directed', 'take lists of pairs as arcs')
    .option('--lattice', 'draw lattices of flats in ranks up to 3 too')
    .option('--columns <C>', 'pictures in a row', wholeNumber(1, MOST_PICTURES))
    .option('--limit <K>', `draw the first K lines; a sheet holds ${MOST_PICTURES}`, wholeNumber(1, MOST_PICTURES))
    .option('-o, --output <FILE>', 'write there in place of stdout')
    .addHelpText(
      'after',
      `
Examples:
  isofree matroids -n 7 -r 3 --simple | isofree draw -r 3 -o planes.svg
  isofree graphs -n 8 --regular 3 | isofree draw -o cubic.svg`,
    )
    .action(async (paths: string[], flags: DrawOptions & { output?: string }) => {
      if (paths.length === 0 && process.stdin.isTTY) throw new InputError('give a FILE, or pipe lines into draw');
      const inputs = paths.length > 0 ? paths : ['-'];
      guardOutputs({ 'the input': inputs }, { '--output': flags.output });
      const { svg, complete } = await drawFiles(inputs, { ...flags, warn });
      const output = new Output(flags.output);
      await output.write(svg);
      await output.close();
      if (!complete) warn(`stopped at --limit ${flags.limit}; there are more lines`);
    });
}
