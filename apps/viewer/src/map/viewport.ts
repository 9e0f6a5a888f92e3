import type { Palette } from './palette.js';

/** The time to stroke a path grows faster than its length, so long ones go in pieces. */
export const LEGS_AT_ONCE = 200;

/** What is in view. The map place (x, y) is at the pixel (x·scale − left, y·scale − top). */
export interface Viewport {
  readonly scale: number;
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

/** A canvas and how to paint on it. */
export interface Brush extends Viewport {
  readonly context: CanvasRenderingContext2D;
  readonly palette: Palette;
}

/** Adds a line of x, y, x, y, … to the current path, less the corners that are too close to be seen. */
export function trace({ context, scale, left, top }: Brush, line: ArrayLike<number>): void {
  let lastX = line[0] * scale - left;
  let lastY = line[1] * scale - top;
  context.moveTo(lastX, lastY);
  for (let i = 2; i < line.length; i += 2) {
    const x = line[i] * scale - left;
    const y = line[i + 1] * scale - top;
    if (i + 2 < line.length && Math.abs(x - lastX) + Math.abs(y - lastY) < 1.5) continue;
    context.lineTo(x, y);
    lastX = x;
    lastY = y;
  }
}

export function strokePath({ context }: Brush, colour: string, width: number, opacity = 1): void {
  context.strokeStyle = colour;
  context.lineWidth = width;
  context.globalAlpha = opacity;
  context.stroke();
  context.globalAlpha = 1;
}

export function isInView({ width, height }: Viewport, x: number, y: number): boolean {
  return x > -20 && y > -20 && x < width + 20 && y < height + 20;
}
