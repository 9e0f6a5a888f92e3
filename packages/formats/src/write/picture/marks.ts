// The symbols of the map, shared with its legend.
import type { Position } from '../sphere.js';
import { INK, pixel, stroke, tag, text } from './svg.js';

export const ROAD = '#d3d8de';
const UNCOVERED = '#8793a0';

/** All in one path, so that 100,000 of them stay light. */
export function dots(centres: readonly Position[], radius: number, colour: string): string {
  return stroke(centres.map(([x, y]) => `M${pixel(x)} ${pixel(y)}h0`).join(''), colour, 2 * radius);
}

export function crosses(centres: readonly Position[], radius: number, colour = UNCOVERED): string {
  const size = pixel(1.6 * radius);
  const arms = `l${size} ${size}m0 -${size}l-${size} ${size}`;
  const d = centres.map(([x, y]) => `M${pixel(x - size / 2)} ${pixel(y - size / 2)}${arms}`).join('');
  return stroke(d, colour, Math.min(1.4, radius / 2));
}

export function baseMark([x, y]: Position): string {
  return tag('rect', {
    x: x - 11,
    y: y - 11,
    width: 22,
    height: 22,
    fill: 'none',
    stroke: INK,
    'stroke-width': 2,
  });
}

/** Where a sensor or a path starts, with its number. */
export function startMark([cx, cy]: Position, colour: string, number: number): string {
  const r = number < 100 ? 8.5 : 11;
  const label = text(cx, cy + 3.5, String(number), {
    'font-size': 10,
    'font-weight': 700,
    'text-anchor': 'middle',
  });
  return tag('circle', { cx, cy, r, fill: '#fff', stroke: colour, 'stroke-width': 2 }) + label;
}

/** An arrowhead in the middle of the longest piece of a line, if that has room for one. */
export function arrow(line: readonly Position[], colour: string): string {
  let [longest, length] = [0, 0];
  for (let i = 1; i < line.length; i++) {
    const piece = Math.hypot(line[i][0] - line[i - 1][0], line[i][1] - line[i - 1][1]);
    if (piece > length) [longest, length] = [i, piece];
  }
  if (length < 16) return '';
  const [[x0, y0], [x1, y1]] = [line[longest - 1], line[longest]];
  const angle = (Math.atan2(y1 - y0, x1 - x0) * 180) / Math.PI;
  const transform = `translate(${pixel((x0 + x1) / 2)} ${pixel((y0 + y1) / 2)}) rotate(${pixel(angle)})`;
  return tag('path', { d: 'M6 0L-5 5L-2 0L-5 -5z', fill: colour, transform });
}
