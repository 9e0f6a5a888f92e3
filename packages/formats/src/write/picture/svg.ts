import { escapeXml } from '../xml.js';

export const INK = '#1f2933';
export const MUTED = '#5f6b76';
export const RULE = '#d9dee3';
const COLOURS = [
  '#0072b2',
  '#d55e00',
  '#009e73',
  '#8e44ad',
  '#b8860b',
  '#d0368a',
  '#17a2b8',
  '#7a4b2a',
  '#5b8c00',
  '#3f3fb5',
];

export const colourOf = (index: number): string => COLOURS[index % COLOURS.length];

type Attributes = Readonly<Record<string, string | number>>;

/** A tenth of a pixel is as fine as the picture needs. */
export const pixel = (value: number): number => Math.round(10 * value) / 10;

/** An element. Its attributes and `content` are markup: users' text goes through `text` or `escapeXml`. */
export function tag(name: string, attributes: Attributes, content = ''): string {
  const pairs = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${typeof value === 'number' ? pixel(value) : value}"`,
  );
  return `<${name}${pairs.join('')}${content ? `>${content}</${name}>` : '/>'}`;
}

export function text(x: number, y: number, words: string, attributes: Attributes = {}): string {
  return tag('text', { x, y, ...attributes }, escapeXml(words));
}

/** Text with a white edge, to be read on top of lines. */
export function haloText(x: number, y: number, words: string, attributes: Attributes = {}): string {
  return text(x, y, words, { stroke: '#fff', 'stroke-width': 3, 'paint-order': 'stroke', ...attributes });
}

export function stroke(d: string, colour: string, width: number, attributes: Attributes = {}): string {
  return d === ''
    ? ''
    : tag('path', { d, fill: 'none', stroke: colour, 'stroke-width': width, ...attributes });
}

export function polyline(positions: readonly (readonly number[])[]): string {
  return positions.map(([x, y], index) => `${index === 0 ? 'M' : 'L'}${pixel(x)} ${pixel(y)}`).join('');
}

/** The largest of 1, 2 or 5 times a power of ten that is at most `value`. */
export function roundDown(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * ([5, 2].find((step) => step * power <= value) ?? 1);
}

/** A whole picture, on white, under a title and a second line. */
export function picture(
  width: number,
  height: number,
  [title, subtitle]: readonly string[],
  parts: readonly string[],
): string {
  const body = [
    tag('title', {}, escapeXml(title)),
    tag('rect', { width, height, fill: '#fff' }),
    text(24, 36, title, { 'font-size': 20, 'font-weight': 600 }),
    text(24, 58, subtitle, { fill: MUTED }),
    ...parts.filter((part) => part !== ''),
  ];
  const root = {
    xmlns: 'http://www.w3.org/2000/svg',
    width,
    height,
    viewBox: `0 0 ${pixel(width)} ${pixel(height)}`,
    role: 'img',
    'font-family': 'Helvetica, Arial, sans-serif',
    'font-size': 13,
    fill: INK,
    'stroke-linecap': 'round',
    'stroke-linejoin': 'round',
  };
  return `${tag('svg', root, `\n${body.join('\n')}\n`)}\n`;
}
