import type { Ground } from '../scene/index.js';
import { type Brush, isInView, LEGS_AT_ONCE, strokePath } from './viewport.js';

/** In pixels. An arrow lies beside its road, so that a route does not hide it. */
const [ARROW_SPACING, ARROW_ASIDE, ARROW_ARM] = [44, 8, 4];

/** One arrow for each square of the screen and quarter of the compass that has a one-way stretch. */
function paintArrows(brush: Brush, { roads, oneWay }: Ground): void {
  const { context, scale, left, top } = brush;
  const taken = new Set<number>();
  context.beginPath();
  for (const road of oneWay) {
    const i = 4 * road;
    const [dx, dy] = [(roads[i + 2] - roads[i]) * scale, (roads[i + 3] - roads[i + 1]) * scale];
    const length = Math.hypot(dx, dy);
    if (length < 6) continue;
    const [u, v] = [dx / length, dy / length];
    const x = roads[i] * scale - left + dx / 2 - ARROW_ASIDE * v;
    const y = roads[i + 1] * scale - top + dy / 2 + ARROW_ASIDE * u;
    const square = Math.floor(x / ARROW_SPACING) * 4096 + Math.floor(y / ARROW_SPACING);
    const key = 4 * square + (u > v ? 2 : 0) + (u > -v ? 1 : 0);
    if (!isInView(brush, x, y) || taken.has(key)) continue;
    taken.add(key);
    const [tipX, tipY] = [x + 1.5 * ARROW_ARM * u, y + 1.5 * ARROW_ARM * v];
    context.moveTo(2 * x - tipX, 2 * y - tipY);
    context.lineTo(tipX, tipY);
    for (const side of [-0.7, 0.7]) {
      context.moveTo(tipX, tipY);
      context.lineTo(tipX - ARROW_ARM * (u + side * v), tipY - ARROW_ARM * (v - side * u));
    }
  }
  strokePath(brush, brush.palette.muted, 1.2);
}

export function paintRoads(brush: Brush, ground: Ground): void {
  const { context, scale, left, top } = brush;
  const { roads } = ground;
  for (let start = 0; start < roads.length; start += 4 * LEGS_AT_ONCE) {
    context.beginPath();
    for (let i = start; i < Math.min(roads.length, start + 4 * LEGS_AT_ONCE); i += 4) {
      context.moveTo(roads[i] * scale - left, roads[i + 1] * scale - top);
      context.lineTo(roads[i + 2] * scale - left, roads[i + 3] * scale - top);
    }
    strokePath(brush, brush.palette.road, roads.length > 8000 ? 1 : 6);
  }
  paintArrows(brush, ground);
}
