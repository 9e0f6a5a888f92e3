// The marks of a plan: those that stay still, and those that change with time.
import type { Motion, SensorMark } from '../motion.js';
import type { Drawing, Ground, Stroke } from '../scene/index.js';
import { type Brush, isInView, LEGS_AT_ONCE, strokePath, trace } from './viewport.js';

/** Points smaller than this are squares, which are several times quicker to fill. */
const ROUND_FROM = 2.6;
const MOST_NUMBERED_SENSORS = 60;

export interface Picture {
  readonly ground: Ground;
  readonly drawing: Drawing;
  /** Of a point, in pixels. */
  readonly radius: number;
  /** The one stroke to stand out, if any. */
  readonly highlight?: number;
  readonly picked?: number;
}

function paintStroke(brush: Brush, legs: Stroke, colour: string, width: number, opacity: number): void {
  for (let start = 0; start < legs.length; start += LEGS_AT_ONCE) {
    brush.context.beginPath();
    for (const leg of legs.slice(start, start + LEGS_AT_ONCE)) trace(brush, leg);
    strokePath(brush, colour, width, opacity);
  }
}

/** The routes, and a cross for each point that is on none. */
export function paintStill(brush: Brush, { ground, drawing, radius, highlight }: Picture): void {
  const { context, palette, scale, left, top } = brush;
  const width = radius < ROUND_FROM ? 1 : 0.5 * radius;
  for (const guide of drawing.guides ?? []) paintStroke(brush, guide, palette.muted, width / 2, 0.55);
  for (const [index, stroke] of drawing.strokes.entries()) {
    const colour = palette.routes[index % palette.routes.length];
    if (index === highlight) paintStroke(brush, stroke, colour, width + 1.5, 1);
    else paintStroke(brush, stroke, colour, width, highlight === undefined ? 0.85 : 0.2);
  }
  const cross = (u: number, v: number, arm: number, colour: string): void => {
    const [x, y] = [u * scale - left, v * scale - top];
    if (!isInView(brush, x, y)) return;
    context.beginPath();
    context.moveTo(x - arm, y - arm);
    context.lineTo(x + arm, y + arm);
    context.moveTo(x - arm, y + arm);
    context.lineTo(x + arm, y - arm);
    strokePath(brush, colour, radius < ROUND_FROM ? 0.7 : 1.3, 0.85);
  };
  for (let point = 0; point < ground.x.length; point++) {
    if (drawing.groups[point] < 0) cross(ground.x[point], ground.y[point], 0.65 * radius, palette.muted);
  }
  for (const { x, y } of ground.leftOut) cross(x, y, 0.8 * radius, palette.danger);
}

function paintSensor(brush: Brush, sensor: SensorMark, radius: number, numbered: boolean): void {
  const { context, palette, scale, left, top } = brush;
  const [x, y] = [sensor.x * scale - left, sensor.y * scale - top];
  if (!isInView(brush, x, y)) return;
  const { heading } = sensor;
  context.beginPath();
  if (heading === undefined) context.arc(x, y, radius, 0, 2 * Math.PI);
  else {
    context.arc(x, y, radius, heading + 0.9, heading - 0.9);
    context.lineTo(x + 1.6 * radius * Math.cos(heading), y + 1.6 * radius * Math.sin(heading));
    context.closePath();
  }
  strokePath(brush, palette.surface, 3.5);
  context.fillStyle = palette.routes[sensor.route % palette.routes.length];
  context.fill();
  if (!numbered) return;
  context.fillStyle = palette.surface;
  context.fillText(String(sensor.number), x, y + 0.5);
}

/** Calls `paint` for each colour with its points, since to change colour costs more than to draw a point. */
function byShade(shades: Int8Array, count: number, paint: (shade: number, point: number) => void): void {
  for (let shade = 0; shade < count; shade++) {
    for (let point = shades.indexOf(shade); point >= 0; point = shades.indexOf(shade, point + 1))
      paint(shade, point);
  }
}

/** The covered points and the sensors. With no motion, points take the colour of their stroke. */
export function paintMoving(brush: Brush, picture: Picture, motion: Motion | undefined, time: number): void {
  const { context, palette, scale, left, top } = brush;
  const { ground, drawing, radius } = picture;
  const colours = motion ? palette.waits : palette.routes;
  const shades = new Int8Array(ground.x.length).fill(-1);
  for (let point = 0; point < shades.length; point++) {
    const group = drawing.groups[point];
    if (group < 0 || !isInView(brush, ground.x[point] * scale - left, ground.y[point] * scale - top))
      continue;
    shades[point] = motion
      ? Math.round(motion.staleness(point, time) * (colours.length - 1))
      : group % colours.length;
  }
  let current = -1;
  context.strokeStyle = palette.surface;
  context.lineWidth = 1;
  byShade(shades, colours.length, (shade, point) => {
    if (shade !== current) context.fillStyle = colours[shade];
    current = shade;
    const x = ground.x[point] * scale - left;
    const y = ground.y[point] * scale - top;
    if (radius < ROUND_FROM) return context.fillRect(x - radius, y - radius, 2 * radius, 2 * radius);
    context.beginPath();
    context.arc(x, y, radius, 0, 2 * Math.PI);
    context.fill();
    context.stroke();
  });
  const sensors = motion?.sensors(time) ?? [];
  const numbered = sensors.length <= MOST_NUMBERED_SENSORS;
  context.font = `700 10px ${palette.font}`;
  context.textAlign = 'center';
  context.textBaseline = 'middle';
  for (const sensor of sensors) paintSensor(brush, sensor, numbered ? 8.5 : 4, numbered);
}
