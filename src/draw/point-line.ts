import { elementsOf } from '../basics/bit-sets.js';
import { InputError } from '../formats/input-error.js';
import { type Arrangement, arrange, sideFor } from './arrangement.js';
import { around, distance, distanceToPath, type Path, type Point } from './geometry.js';
import { CHARACTER_WIDTH, disc, INK, label, type Picture, stroke } from './svg.js';

const MOST_POINTS = 16;
const MARGIN = 30;
const FONT_SIZE = 11;
const DOT = 4;
const RING = 6.5;
const LINE_HEIGHT = 14;
/** How many elements a label names in one row. */
const ROW = 4;
const DIRECTIONS = 16;
/** In degrees. Each further hue falls in the widest gap between the earlier ones. */
const GOLDEN_ANGLE = 137.5;

export function requireFewPoints(levels: readonly (readonly number[])[]): void {
  if (levels.length <= 3 || levels[1].length <= MOST_POINTS) return;
  throw new InputError(`the matroid has ${levels[1].length} points, and the limit in rank 3 is ${MOST_POINTS}`);
}

/**
 * A matroid of rank at most 3, from its flats. A parallel class is one ringed point, and loops are listed below.
 * `first` is the label of element 0.
 */
export function drawPointsAndLines(levels: readonly (readonly number[])[], first: number): Picture {
  const [[loops], atoms = []] = levels;
  const side = levels.length > 3 ? sideFor(atoms.length) : Math.max(sideFor(0), 30 * (atoms.length - 1));
  const width = side + 2 * MARGIN;
  const centre = { x: width / 2, y: width / 2 };
  const pointsOn = (flat: number): number[] => [...atoms.keys()].filter((point) => (atoms[point] & ~flat) === 0);
  const lines = (levels[2] ?? []).map(pointsOn).filter((line) => line.length > 2);
  const { points, strokes } =
    levels.length > 3 ? arrange(atoms.length, lines, centre) : inRow(atoms.length, centre, side);

  let curves = 0;
  const colourOf = (straight: boolean): string =>
    straight ? INK : `hsl(${(20 + GOLDEN_ANGLE * curves++) % 360},80%,42%)`;
  const marks = strokes.map(({ path, straight }) => stroke(path, { stroke: colourOf(straight) }));
  const taken: Point[] = [...points];
  points.forEach((point, index) => {
    const members = elementsOf((atoms[index] & ~loops) << first);
    if (members.length > 1) marks.push(disc(point, RING, { fill: 'white', stroke: INK, 'stroke-width': 1.3 }));
    marks.push(disc(point, DOT, { fill: INK }));
    const paths = strokes.map(({ path }) => path);
    marks.push(...labelled(point, members, paths, taken, width));
  });
  const loopRows = rowsOf(elementsOf(loops << first), 2 * ROW);
  loopRows.forEach((text, row) => {
    const place = { x: centre.x, y: width + LINE_HEIGHT * row };
    marks.push(label(place, row === 0 ? `${text.length > 2 ? 'loops' : 'loop'}: ${text}` : text, FONT_SIZE));
  });
  return { width, height: width + LINE_HEIGHT * loopRows.length, marks };
}

function inRow(count: number, centre: Point, side: number): Arrangement {
  const step = Math.min(70, side / Math.max(1, count - 1));
  const at = (place: number): Point => ({ x: centre.x + step * (place - (count - 1) / 2), y: centre.y });
  const points = Array.from({ length: count }, (_, place) => at(place));
  return { points, strokes: count > 1 ? [{ path: [at(0), at(count - 1)], straight: true }] : [] };
}

function rowsOf(members: readonly number[], each: number): string[] {
  const rows = Array.from({ length: Math.ceil(members.length / each) }, (_, row) => row * each);
  return rows.map((first) => members.slice(first, first + each).join(','));
}

/** Puts a label on the emptiest side of its point, and adds the room that it takes to `taken`. */
function labelled(point: Point, members: number[], paths: readonly Path[], taken: Point[], side: number): string[] {
  const rows = rowsOf(members, ROW);
  const halfWidth = (CHARACTER_WIDTH * FONT_SIZE * Math.max(...rows.map((text) => text.length))) / 2;
  const halfHeight = (FONT_SIZE * rows.length) / 2;
  const others = taken.filter((other) => other !== point);
  const options = Array.from({ length: DIRECTIONS }, (_, direction) => {
    const toward = around({ x: 0, y: 0 }, 1, Math.PI * ((2 * direction) / DIRECTIONS - 0.5));
    const gap = (members.length > 1 ? RING : DOT) + 5;
    const middle = { x: point.x + toward.x * (gap + halfWidth), y: point.y + toward.y * (gap + halfHeight) };
    const outline = [-1, -0.5, 0, 0.5, 1].flatMap((across) =>
      [-0.8, 0, 0.8].map((down) => ({ x: middle.x + across * halfWidth, y: middle.y + down * halfHeight })),
    );
    const roomAt = (at: Point): number[] => [
      2 * Math.min(at.x, at.y, side - at.x, side - at.y),
      ...paths.map((path) => distanceToPath(at, path)),
      ...others.map((other) => distance(at, other) - 2 * DOT),
    ];
    return { middle, outline, room: Math.min(...outline.flatMap(roomAt)) };
  });
  const { middle, outline } = options.reduce((best, option) => (option.room > best.room + 0.01 ? option : best));
  taken.push(...outline);
  return rows.map((text, row) => {
    const place = { x: middle.x, y: middle.y + FONT_SIZE * (row - (rows.length - 1) / 2) };
    return label(place, text, FONT_SIZE, { fill: '#1d4ed8' });
  });
}
