// Compares named matroids, minors and Tutte polynomials with SageMath's, and exits 1 if any differs.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { enumerate, Matroid, matroids, range } from '../../dist/index.js';
import { mustRun, printHeader, printRow, scratchDirectory } from '../lib/measure.js';
import { inSage } from '../lib/sage.js';

/** These are our names too. */
const CATALOG =
  `Fano FanoDual NonFano NonFanoDual U24 U25 U35 U36 K4 K5 K5dual K33 K33dual Wheel4 Whirl3 Whirl4 P6 Q6 R6 P7
  P8 P8pp S8 T8 R10 R12 Vamos Pappus NonPappus PG23 AG23 AG32`.split(/\s+/);
const NAMES = [
  ...CATALOG.map((name) => [name, `catalog.${name}()`]),
  ...[2, 3, 5, 6].flatMap((n) => ['Wheel', 'Whirl'].map((kind) => [`${kind}${n}`, `matroids.${kind}(${n})`])),
  ...['PG(3,2)', 'PG(2,4)', 'PG(1,9)', 'AG(2,4)', 'AG(4,2)'].map((name) => [name, `matroids.${name}`]),
  ['MK6', 'matroids.CompleteGraphic(6)'],
];
const MINORS = ['U24', 'U36', 'K4', 'Whirl3', 'Q6', 'Fano', 'NonFanoDual', 'P8'];

const PROGRAM = `
data = json.load(open(sys.argv[1]))
ours = lambda m: read(m['elements'], m['rank'], m['revlex'])
minors = [getattr(catalog, name)() for name in data['minors']]
def coefficients(M):
    T = M.tutte_polynomial()
    return [[int(T[i, j]) for j in range(M.corank() + 1)] for i in range(M.rank() + 1)]
def removed(M, contracted):
    N = M.contract([0]) if contracted else M.delete([0])
    return sorted(sum(1 << (e - 1) for e in B) for B in N.bases())
all = [ours(m) for m in data['all']]
print(json.dumps([
    [bool(ours(m).is_isomorphic(eval(expression))) for m, expression in data['names']],
    [bool(M.has_minor(N)) for M in all for N in minors],
    [removed(M, contracted) for M in all for contracted in (False, True)],
    [coefficients(M) for M in all],
]))`;

const all: Matroid[] = [];
for (const elements of range(9).slice(1)) {
  for (const rank of range(elements + 1))
    for await (const each of enumerate(matroids({ elements, rank }))) all.push(each);
}
const masksOf = ({ bases }: Matroid): number[] => bases.map((basis) => basis.reduce((set, e) => set | (1 << e), 0));
const ours: [string, unknown[]][] = [
  ['Named matroids', NAMES.map(() => true)],
  ['Whether a matroid has a minor', all.flatMap((each) => MINORS.map((name) => each.hasMinor(name)))],
  ['Deletions and contractions', all.flatMap((each) => [each.delete(0), each.contract(0)].map(masksOf))],
  ['Tutte polynomials', all.map((each) => each.tuttePolynomial())],
];

const [input, output] = ['input', 'output'].map((name) => join(scratchDirectory(), name));
const names = NAMES.map(([name, expression]) => [Matroid.from(name), expression]);
writeFileSync(input, JSON.stringify({ names, minors: MINORS, all }));
mustRun(inSage(PROGRAM, input), output);
const theirs: unknown[][] = JSON.parse(readFileSync(output, 'utf8'));

printHeader('What', 'Compared', 'Different');
ours.forEach(([what, answers], row) => {
  const different = answers.filter((answer, i) => JSON.stringify(answer) !== JSON.stringify(theirs[row][i]));
  printRow(what, String(answers.length), String(different.length));
  if (different.length > 0) process.exitCode = 1;
});
