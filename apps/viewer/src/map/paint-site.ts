import { extent } from '../scene/frame.js';
import type { Ground } from '../scene/index.js';
import type { FloorPicture, Shape } from '../scene/site.js';
import { paintLabels } from './paint-marks.js';
import type { Palette } from './palette.js';
import { type Brush, strokePath, trace } from './viewport.js';

/** In pixels. A narrower zone has no room for its name. */
const NAMED_FROM = 44;

const bitmaps = new WeakMap<FloorPicture, { palette: Palette; canvas: HTMLCanvasElement }>();

/** One pixel for each cell: none for a free one, solid for a wall, faint where it is unknown. */
function bitmapOf(floor: FloorPicture, palette: Palette): HTMLCanvasElement {
  const known = bitmaps.get(floor);
  if (known?.palette === palette) return known.canvas;
  const { width, height, runs } = floor;
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  const image = context.createImageData(width, height);
  let byte = 0;
  for (const run of runs) {
    const end = byte + 4 * (run >> 2);
    image.data.fill([0, 255, 60][run & 3], byte, end);
    byte = end;
  }
  context.putImageData(image, 0, 0);
  context.globalCompositeOperation = 'source-in';
  context.fillStyle = palette.muted;
  context.fillRect(0, 0, width, height);
  bitmaps.set(floor, { palette, canvas });
  return canvas;
}

function paintFloor({ context, palette, scale, left, top }: Brush, floor: FloorPicture): void {
  const [[x, y], right, below] = floor.corners.map(([u, v]) => [u * scale - left, v * scale - top]);
  context.save();
  context.transform(right[0] - x, right[1] - y, below[0] - x, below[1] - y, x, y);
  context.imageSmoothingEnabled = Math.hypot(right[0] - x, right[1] - y) < 2 * floor.width;
  context.drawImage(bitmapOf(floor, palette), 0, 0, 1, 1);
  context.restore();
}

function paintShape(brush: Brush, { kind, polygons, lines }: Shape): void {
  const { context, palette } = brush;
  const colour = { avoid: palette.danger, within: palette.muted, cover: palette.accent }[kind];
  context.setLineDash(kind === 'within' ? [9, 5] : []);
  for (const rings of polygons) {
    context.beginPath();
    for (const ring of rings) trace(brush, ring);
    context.fillStyle = colour;
    context.globalAlpha = { avoid: 0.14, within: 0, cover: 0.08 }[kind];
    context.fill(rings.length > 1 ? 'evenodd' : 'nonzero');
    strokePath(brush, colour, kind === 'within' ? 2 : 1.3, 0.75);
  }
  context.beginPath();
  for (const line of lines) trace(brush, line);
  strokePath(brush, colour, 9, 0.2);
  context.setLineDash([]);
}

export function paintSite(brush: Brush, { floor, shapes }: Ground): void {
  const { scale, left, top } = brush;
  if (floor) paintFloor(brush, floor);
  for (const shape of shapes) paintShape(brush, shape);
  const names = shapes.flatMap(({ kind, name, polygons }): [number, number, string][] => {
    if (kind !== 'avoid' || polygons.length === 0) return [];
    const [[west, east], [north, south]] = [0, 1].map((axis) =>
      extent(polygons[0][0].filter((_, i) => i % 2 === axis)),
    );
    if ((east - west) * scale < NAMED_FROM) return [];
    return [[((west + east) / 2) * scale - left, ((north + south) / 2) * scale - top, name]];
  });
  paintLabels(brush, names);
}
