import * as L from 'leaflet';
import { button, html, icon } from '../dom.js';
import type { Motion } from '../motion.js';
import type { Position } from '../scene/frame.js';
import { extent, turnedNear, WORLD } from '../scene/frame.js';
import { type Drawing, type Ground, spotOf } from '../scene/index.js';
import { type AtlasLoader, Backdrop } from './backdrop.js';
import { scaleBar } from './grid.js';
import { type Picture, paintMoving, paintStill } from './paint.js';
import { paintMarks, paintRanges } from './paint-marks.js';
import { paintRoads } from './paint-roads.js';
import { paintSite } from './paint-site.js';
import { type Palette, readPalette } from './palette.js';
import type { Brush, Viewport } from './viewport.js';

const FIT_ICON = 'M2 6V2h4M10 2h4v4M14 10v4h-4M6 14H2v-4';
const LEAFLET_CREDIT = '<a href="https://leafletjs.com">Leaflet</a>';

/** A Leaflet map under two canvases: one for what stays still, and one that is painted for every frame. */
export class CanvasMap {
  readonly surface = html('div', { class: 'map-surface', role: 'application', 'aria-label': 'Map' });
  /** The top right corner, for controls. */
  readonly tools = html('div', { class: 'map-tools' });
  private readonly bar = html('div', { class: 'scale-bar' });
  readonly element = html('div', { class: 'map' }, this.surface, this.tools, this.bar);
  readonly leaflet: L.Map;
  ground: Ground | undefined;
  drawing: Drawing | undefined;
  private readonly still = html('canvas');
  private readonly moving = html('canvas', { class: 'moving' });
  private readonly backdrop: Backdrop;
  private palette: Palette | undefined;
  private motion: Motion | undefined;
  private time = 0;
  private highlighted: number | undefined;
  private picked: number | undefined;
  private stale = true;
  private scheduled = false;
  /** Until the user moves the map, it follows the size of its box. */
  private fitted = true;

  constructor(loadAtlas: AtlasLoader) {
    // Without Leaflet's zoom animation, the canvases and the tiles always agree.
    const options = { zoomAnimation: false, zoomSnap: 0, minZoom: 0, maxZoom: 24, trackResize: false };
    this.leaflet = L.map(this.surface, options).setView([0, 0], 1);
    this.leaflet.attributionControl.setPrefix(LEAFLET_CREDIT);
    this.backdrop = new Backdrop(this.leaflet, loadAtlas, () => this.repaint());
    this.surface.append(this.still, this.moving);
    const label = 'Show all points';
    this.element.append(
      button({ class: 'fit', 'aria-label': label, title: label }, () => this.fit(), icon(FIT_ICON)),
    );
    this.tools.append(this.backdrop.tiles.control);
    this.leaflet.on('move zoom', () => {
      this.fitted = false;
      this.repaint();
    });
    new ResizeObserver(() => this.resize()).observe(this.surface);
    matchMedia('(prefers-color-scheme: dark)').addEventListener('change', () => {
      this.palette = undefined;
      this.repaint();
    });
  }

  show(ground: Ground, drawing: Drawing, motion?: Motion): void {
    const elsewhere = JSON.stringify(ground.frame) !== JSON.stringify(this.ground?.frame);
    if (ground !== this.ground) this.picked = undefined;
    Object.assign(this, { ground, drawing, motion, highlighted: undefined });
    this.backdrop.setFrame(ground.frame);
    if (elsewhere) this.fit();
    this.repaint();
  }

  setTime(time: number): void {
    this.time = time;
    this.schedule();
  }

  highlight(stroke: number | undefined): void {
    this.highlighted = stroke;
    this.repaint();
  }

  /** Rings a point, and brings it into view. */
  pick(point: number | undefined): void {
    if (point === this.picked) return;
    this.picked = point;
    if (point !== undefined) this.reveal(point);
    this.repaint();
  }

  reveal(point: number): void {
    const [x, y] = this.pixelOf(point);
    const { width, height } = this.viewport;
    if (x < 0 || y < 0 || x > width || y > height)
      this.leaflet.panBy([x - width / 2, y - height / 2], { animate: false });
  }

  get viewport(): Viewport {
    const { x: left, y: top } = this.leaflet.getPixelBounds().getTopLeft();
    const { x: width, y: height } = this.leaflet.getSize();
    return { scale: 2 ** this.leaflet.getZoom(), left, top, width, height };
  }

  /** The pixel of a point, on the copy of the world that is nearest to the pixel column `near`. */
  pixelOf(point: number, near?: number, view = this.viewport): Position {
    const { x, y } = spotOf(this.ground as Ground, point);
    return this.pixelAt([x, y], near, view);
  }

  /** The same for any place in map units. */
  pixelAt([x, y]: Position, near?: number, view = this.viewport): Position {
    const across = turnedNear(x * view.scale - view.left, near ?? view.width / 2, WORLD * view.scale);
    return [across, y * view.scale - view.top];
  }

  /** How many points are on the map, with those that were left out. */
  get spots(): number {
    return this.ground ? this.ground.ids.length + this.ground.leftOut.length : 0;
  }

  /** The nearest point within `reach` pixels. */
  pointAt([x, y]: Position, reach: number): number | undefined {
    const view = this.viewport;
    let [nearest, least]: [number | undefined, number] = [undefined, reach];
    for (let point = 0; point < this.spots; point++) {
      const [px, py] = this.pixelOf(point, x, view);
      const distance = Math.hypot(px - x, py - y);
      if (distance < least) [nearest, least] = [point, distance];
    }
    return nearest;
  }

  private fit(): void {
    const { width, height } = this.viewport;
    if (this.ground && width > 0 && height > 0) {
      const { x, y, roads, shapes, floor } = this.ground;
      const corners = [
        // A road may lead a route far beyond its points, and a zone to avoid may lie anywhere.
        ...(roads.length > 0 ? (this.drawing?.strokes.flat(2) ?? []) : []),
        ...shapes.flatMap(({ kind, polygons }) => (kind === 'avoid' ? [] : polygons.flat(2))),
        ...(floor?.corners.flat() ?? []),
      ];
      const [west, east] = extent(x.concat(corners.filter((_, i) => i % 2 === 0)));
      const [north, south] = extent(y.concat(corners.filter((_, i) => i % 2 === 1)));
      const room = (size: number): number => size - Math.min(100, size / 8);
      const scale = Math.min(room(width) / (east - west), room(height) / (south - north));
      const zoom = Number.isFinite(scale) ? Math.log2(scale) : 9;
      const middle = this.leaflet.unproject([(west + east) / 2, (north + south) / 2], 0);
      this.leaflet.setView(middle, zoom, { animate: false });
    }
    this.fitted = true;
  }

  private resize(): void {
    if (this.surface.clientWidth === 0) return;
    const { fitted } = this;
    this.leaflet.invalidateSize({ animate: false });
    if (fitted) this.fit();
    this.repaint();
  }

  private repaint(): void {
    this.stale = true;
    this.schedule();
  }

  private schedule(): void {
    if (this.scheduled) return;
    this.scheduled = true;
    requestAnimationFrame(() => {
      this.scheduled = false;
      this.paint();
    });
  }

  /** A cleared canvas, and the same for each copy of the world that is in view. */
  private brushes(canvas: HTMLCanvasElement, { frame }: Ground): [Brush, Brush[]] {
    const view = this.viewport;
    const [width, height] = [view.width, view.height].map((size) => Math.round(size * devicePixelRatio));
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    const context = canvas.getContext('2d') as CanvasRenderingContext2D;
    context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    context.clearRect(0, 0, view.width, view.height);
    context.lineCap = 'round';
    context.lineJoin = 'round';
    this.palette ??= readPalette(this.element);
    const brush = { ...view, context, palette: this.palette };
    if (frame.kind !== 'mercator') return [brush, [brush]];
    // A copy reaches past its own edges, where lines cross the 180th meridian.
    const turn = WORLD * view.scale;
    const copies: Brush[] = [];
    for (let i = Math.floor(view.left / turn - 0.5); i <= (view.left + view.width) / turn + 0.5; i++) {
      copies.push({ ...brush, left: view.left - i * turn });
    }
    return [brush, copies];
  }

  private paint(): void {
    const { ground, drawing } = this;
    if (!ground || !drawing || this.surface.offsetParent === null) return;
    const [, copies] = this.brushes(this.moving, ground);
    const picture: Picture = {
      ground,
      drawing,
      radius: this.radius(ground),
      highlight: this.highlighted,
      picked: this.picked,
    };
    for (const copy of copies) paintMoving(copy, picture, this.motion, this.time);
    if (!this.stale) return;
    this.stale = false;
    const [brush, stillCopies] = this.brushes(this.still, ground);
    this.backdrop.paint(brush, stillCopies, ground.frame);
    for (const paint of [paintSite, paintRoads]) for (const copy of stillCopies) paint(copy, ground);
    for (const paint of [paintRanges, paintStill, paintMarks])
      for (const copy of stillCopies) paint(copy, picture);
    const { text, pixels } = scaleBar(brush, ground.frame, drawing.unit);
    this.bar.textContent = text;
    this.bar.style.setProperty('--length', `${pixels}px`);
  }

  /** Points grow as they get room. */
  private radius({ x, y }: Ground): number {
    const [[west, east], [north, south]] = [extent(x), extent(y)];
    const spacing = (Math.max(east - west, south - north) * this.viewport.scale) / Math.sqrt(x.length);
    return Math.max(1.3, Math.min(5.5, 0.75 * Math.sqrt(spacing || Infinity) - 0.6));
  }
}
