import type { Path, Point } from './geometry.js';

/** One object's drawing, with its origin at the top left. */
export interface Picture {
  readonly width: number;
  readonly height: number;
  readonly marks: readonly string[];
}

export interface Panel extends Picture {
  /** The line that was drawn. */
  readonly caption: string;
}

export const INK = '#1f2937';
export const ACCENT = '#c2410c';
/** Of a monospace character, as a share of the font size. */
export const CHARACTER_WIDTH = 0.61;

const GAP = 10;
const CAPTION = { height: 22, fontSize: 9 };
/** By default a sheet takes as many columns as fit in about this width. */
const SHEET_WIDTH = 1200;

type Attributes = Readonly<Record<string, string | number>>;

function escaped(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function rounded(value: number): number {
  return Math.round(10 * value) / 10;
}

/** `content` is markup. */
export function element(name: string, attributes: Attributes, content?: string): string {
  const list = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${typeof value === 'number' ? rounded(value) : escaped(value)}"`,
  );
  return `<${name}${list.join('')}${content === undefined ? '/>' : `>${content}</${name}>`}`;
}

export function stroke(path: Path, attributes: Attributes = {}): string {
  const points = path.map(({ x, y }) => `${rounded(x)},${rounded(y)}`).join(' ');
  return element('polyline', { points, fill: 'none', stroke: INK, 'stroke-width': 1.3, ...attributes });
}

export function disc({ x, y }: Point, radius: number, attributes: Attributes): string {
  return element('circle', { cx: x, cy: y, r: radius, ...attributes });
}

/** Text centred on a point. */
export function label({ x, y }: Point, text: string, fontSize: number, attributes: Attributes = {}): string {
  return element('text', { x, y: y + 0.36 * fontSize, 'font-size': fontSize, fill: INK, ...attributes }, escaped(text));
}

/** The panels in a grid, in reading order, each with its number and as much of its line as fits. */
export function sheet(panels: readonly Panel[], wantedColumns?: number): string {
  const width = Math.max(...panels.map((panel) => panel.width));
  const height = Math.max(...panels.map((panel) => panel.height)) + CAPTION.height;
  const columns = Math.min(panels.length, wantedColumns ?? Math.max(1, Math.round(SHEET_WIDTH / (width + GAP))));
  const room = Math.floor((width - GAP) / (CHARACTER_WIDTH * CAPTION.fontSize));
  const groups = panels.map((panel, index) => {
    const caption = `${index + 1}: ${panel.caption}`;
    const shown = caption.length > room ? `${caption.slice(0, room - 1)}…` : caption;
    const inset = `translate(${(width - panel.width) / 2} ${(height - CAPTION.height - panel.height) / 2})`;
    const marks = [
      element('title', {}, escaped(panel.caption)),
      element('rect', { width, height, rx: 6, fill: 'none', stroke: '#d1d5db' }),
      element('g', { transform: inset }, `\n${panel.marks.join('\n')}\n`),
      label({ x: width / 2, y: height - CAPTION.height / 2 }, shown, CAPTION.fontSize, { fill: '#6b7280' }),
    ];
    const [x, y] = [(index % columns) * (width + GAP), Math.floor(index / columns) * (height + GAP)];
    return element('g', { transform: `translate(${GAP + x} ${GAP + y})` }, marks.join('\n'));
  });
  const size = {
    width: GAP + columns * (width + GAP),
    height: GAP + Math.ceil(panels.length / columns) * (height + GAP),
  };
  const root = {
    xmlns: 'http://www.w3.org/2000/svg',
    ...size,
    viewBox: `0 0 ${size.width} ${size.height}`,
    'font-family': 'DejaVu Sans Mono, Menlo, Consolas, monospace',
    'text-anchor': 'middle',
    'stroke-linecap': 'round',
    'stroke-linejoin': 'round',
  };
  return `${element('svg', root, `\n${[element('rect', { ...size, fill: 'white' }), ...groups].join('\n')}\n`)}\n`;
}
