// What sets some points apart: bases and their range, required points, and values of their own.
import { spotOf } from '../scene/index.js';
import type { Picture } from './paint.js';
import { type Brush, isInView, strokePath, trace } from './viewport.js';

const BASE_SIDE = 20;
const MOST_LABELS = 60;
/** In pixels. On a narrower map the labels would hide the routes, so they keep farther apart. */
const ROOMY_FROM = 500;

export function paintRanges(brush: Brush, { drawing }: Picture): void {
  const { context, palette } = brush;
  context.beginPath();
  for (const ring of drawing.ranges ?? []) trace(brush, ring);
  context.setLineDash([2, 6]);
  strokePath(brush, palette.ink, 1.5, 0.55);
  context.setLineDash([]);
}

/** Writes each text beside its pixel, but for those that would lie on an earlier one. */
export function paintLabels(
  brush: Brush,
  labels: Iterable<readonly [x: number, y: number, text: string]>,
): void {
  const { context, palette } = brush;
  const boxes: [left: number, right: number, y: number][] = [];
  context.font = `500 10.5px ${palette.font}`;
  context.textAlign = 'center';
  context.textBaseline = 'middle';
  context.lineWidth = 3;
  context.strokeStyle = palette.land;
  context.fillStyle = palette.ink;
  const height = brush.width < ROOMY_FROM ? 40 : 13;
  let tries = 0;
  for (const [middle, y, text] of labels) {
    if (middle < 0 || middle > brush.width || !isInView(brush, middle, y)) continue;
    if (boxes.length === MOST_LABELS || ++tries > 10 * MOST_LABELS) return;
    const half = context.measureText(text).width / 2 + 2;
    const x = Math.max(half, Math.min(brush.width - half, middle));
    if (boxes.some((box) => box[0] < x + half && box[1] > x - half && Math.abs(box[2] - y) < height))
      continue;
    boxes.push([x - half, x + half, y]);
    context.strokeText(text, x, y);
    context.fillText(text, x, y);
  }
}

/** A square round each base, a diamond round each required point, and a ring round the picked one. */
export function paintMarks(brush: Brush, { ground, drawing, radius, picked }: Picture): void {
  const { context, palette, scale, left, top } = brush;
  const { bases = [], required = [], notes = {} } = drawing.marks ?? {};
  const at = (point: number): [number, number] => {
    const { x, y } = spotOf(ground, point);
    return [x * scale - left, y * scale - top];
  };
  if (picked !== undefined) {
    context.beginPath();
    context.arc(...at(picked), 16, 0, 2 * Math.PI);
    strokePath(brush, palette.accent, 7, 0.45);
  }
  context.beginPath();
  for (const [x, y] of bases.map(at))
    context.rect(x - BASE_SIDE / 2, y - BASE_SIDE / 2, BASE_SIDE, BASE_SIDE);
  strokePath(brush, palette.ink, 2);
  const arm = 1.4 * radius + 3;
  for (const [x, y] of required.map(at)) {
    if (!isInView(brush, x, y)) continue;
    context.beginPath();
    context.moveTo(x - arm, y);
    context.lineTo(x, y - arm);
    context.lineTo(x + arm, y);
    context.lineTo(x, y + arm);
    context.closePath();
    strokePath(brush, palette.ink, 1.4);
  }
  function* labels(): Generator<[number, number, string]> {
    for (const base of bases) {
      const [x, y] = at(base);
      yield [x, y + BASE_SIDE, ground.names?.[base] || ground.ids[base]];
    }
    for (const point in notes) {
      const [x, y] = at(Number(point));
      yield [x, y - arm - 7, notes[point]];
    }
  }
  paintLabels(brush, labels());
}
