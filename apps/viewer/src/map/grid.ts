import { type DistanceUnit, formatLength } from '@sweepcover/formats';
import { roundStep } from '../numbers.js';
import type { Position } from '../scene/frame.js';
import { type Frame, fromMap, mercator, toMap, turnedNear, unitsPerMap, WORLD } from '../scene/frame.js';
import { type Brush, strokePath, type Viewport } from './viewport.js';

const GRID_PIXELS = 260;
const BAR_PIXELS = 110;

function multiples(step: number, low: number, high: number): number[] {
  const first = Math.ceil(low / step);
  const count = Math.min(100, Math.floor(high / step) - first + 1);
  return Array.from({ length: count }, (_, index) => Number(((first + index) * step).toPrecision(12)));
}

function degrees(value: number, [negative, positive]: string): string {
  const size = Number(Math.abs(value).toFixed(8));
  return `${size}°${size % 180 === 0 ? '' : value < 0 ? negative : positive}`;
}

/** Meridians and parallels, or a square grid on a plane, each with its value. */
export function paintGrid(brush: Brush, frame: Frame): void {
  if (frame.kind === 'sketch' || frame.kind === 'polar') return;
  const { context, palette, scale, left, top, width, height } = brush;
  const globe = frame.kind === 'mercator';
  const perPixel = (globe ? 360 / WORLD : frame.span) / scale;
  const step = globe && GRID_PIXELS * perPixel > 30 ? 30 : roundStep(GRID_PIXELS * perPixel);
  const [west, north] = fromMap(frame, [left / scale, top / scale]);
  const [, south] = fromMap(frame, [left / scale, (top + height) / scale]);
  const place = (position: Position): Position => (globe ? mercator(position) : toMap(frame, position));
  context.beginPath();
  context.fillStyle = palette.muted;
  context.font = `10px ${palette.font}`;
  context.textBaseline = 'top';
  context.textAlign = 'left';
  for (const value of multiples(step, west, west + width * perPixel)) {
    const x = Math.round((value - west) / perPixel) + 0.5;
    context.moveTo(x, 0);
    context.lineTo(x, height);
    if (x > 50) context.fillText(globe ? degrees(turnedNear(value, 0, 360), 'WE') : String(value), x + 4, 4);
  }
  for (const value of multiples(step, south, north)) {
    const y = Math.round(place([west, value])[1] * scale - top) + 0.5;
    context.moveTo(0, y);
    context.lineTo(width, y);
    if (y > 120 && y < height - 60) context.fillText(globe ? degrees(value, 'SN') : String(value), 4, y + 4);
  }
  strokePath(brush, palette.grid, 1);
}

/** A round length at the middle of the view, and how many pixels it takes. */
export function scaleBar(view: Viewport, frame: Frame, unit: DistanceUnit): { text: string; pixels: number } {
  if (frame.kind === 'sketch') return { text: 'No coordinates: a sketch from the distances', pixels: 0 };
  const [, latitude] = fromMap(frame, [0, (view.top + view.height / 2) / view.scale]);
  const perPixel = unitsPerMap(frame, latitude) / view.scale;
  const length = roundStep(BAR_PIXELS * perPixel);
  const text = formatLength(length, frame.kind !== 'plane' || unit === 'metres' ? 'metres' : 'own');
  return {
    text: frame.kind === 'polar' ? `${text}, seen from above the pole` : text,
    pixels: length / perPixel,
  };
}
