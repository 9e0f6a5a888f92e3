import type { LeafletMouseEvent } from 'leaflet';
import { html } from '../dom.js';
import type { Position } from '../scene/frame.js';
import { spotOf, titleOf } from '../scene/index.js';
import type { CanvasMap } from './canvas-map.js';

/** How near a pointer must come to a point, in pixels. */
export const REACH = 12;

/** Tells of the point under the pointer, or of the one that the keys N and P step to. */
export class Inspector {
  point: number | undefined;
  private readonly ring = html('div', { class: 'ring' });
  private readonly tip = html('div', { class: 'tip', role: 'tooltip', 'aria-live': 'polite' });
  private near: number | undefined;

  constructor(
    private readonly map: CanvasMap,
    private readonly describe: (point: number) => string[],
  ) {
    map.element.append(this.ring, this.tip);
    this.select(undefined);
    const onPointer = (event: LeafletMouseEvent): void => {
      const { x, y } = event.containerPoint;
      this.select(map.pointAt([x, y], REACH), x);
    };
    map.leaflet.on({ mousemove: onPointer, click: onPointer });
    map.leaflet.on('mouseout', () => this.select(undefined));
    map.leaflet.on('move zoom', () => this.place());
    map.surface.addEventListener('keydown', (event) => this.onKey(event));
  }

  select(point: number | undefined, near?: number): void {
    this.near = near;
    this.point = point;
    this.ring.hidden = point === undefined;
    this.tip.hidden = point === undefined;
    if (point === undefined || !this.map.ground) return;
    const spot = spotOf(this.map.ground, point);
    this.tip.replaceChildren(
      html('strong', {}, titleOf(spot)),
      ...this.describe(point).map((line) => html('div', {}, line)),
    );
    this.place();
  }

  private place(): void {
    if (this.point === undefined) return;
    const { width } = this.map.viewport;
    const [x, y] = this.map.pixelOf(this.point, this.near);
    const { offsetWidth, offsetHeight } = this.tip;
    const above = y - offsetHeight - 16;
    moveTo(this.ring, [x, y]);
    moveTo(this.tip, [
      Math.max(4, Math.min(width - offsetWidth - 4, x - offsetWidth / 2)),
      above < 4 ? y + 16 : above,
    ]);
  }

  private onKey({ key, ctrlKey, metaKey, altKey }: KeyboardEvent): void {
    const count = this.map.spots;
    if (key === 'Escape') this.select(undefined);
    const step = { n: 1, p: -1 }[key.toLowerCase()];
    if (!step || !count || ctrlKey || metaKey || altKey) return;
    const point = ((this.point ?? (step > 0 ? -1 : 0)) + step + count) % count;
    this.map.reveal(point);
    this.select(point);
  }
}

export function moveTo({ style }: HTMLElement, [x, y]: Position): void {
  style.left = `${x}px`;
  style.top = `${y}px`;
}
