import { button, html, moveTo, type PlanView, REACH } from '@sweepcover/viewer';
import type { Position } from '@sweepcover/viewer/scene';
import { type Ground, spotOf } from '@sweepcover/viewer/scene';
import { Handles } from './handles.js';
import { type Outline, shapeAt } from './outline.js';
import { follow, middleOf, pixelOf, positionAt } from './pointer.js';

/** What can be drawn, and what a new one is called. */
export const DRAWINGS = { avoid: 'Zone', within: 'Boundary', area: 'Area', line: 'Line' } as const;
export type Drawn = keyof typeof DRAWINGS;
export type Tool = 'pick' | 'points' | Drawn;

export interface ToolListener {
  /** A point, or the index of one of the ground's shapes, or neither. */
  onPick(picked: { readonly id?: string; readonly shape?: number }): void;
  onAdd(position: Position): void;
  onMove(id: string, position: Position): void;
  onRemove(id: string): void;
  onDraw(kind: Drawn, outline: Outline): void;
  onReshape(outline: Outline): void;
}

const HELP: Record<Exclude<Tool, 'pick'>, string> = {
  points: 'Click to add a point. Drag one to move it.',
  avoid: 'Click the corners of a zone to keep out of.',
  within: 'Click the corners of a boundary to stay inside.',
  area: 'Click the corners of an area to cover.',
  line: 'Click along a line to cover, such as a fence.',
};
const POINT_KEYS =
  'Enter adds one at the cross. N and P pick one, M moves it to the cross, Delete removes it.';
const CORNER_KEYS = 'Enter adds a corner at the cross, or ends on one. Backspace takes one back.';

/** What a click, a drag and a key do on the map. */
export class Tools {
  readonly handles: Handles;
  private readonly toggle = button(
    { class: 'chip' },
    () => this.use(this.tool === 'points' ? 'pick' : 'points'),
    'Edit points',
  );
  private readonly words = html('p');
  private readonly keys = html('p', { class: 'keys' });
  private readonly finish = button({ class: 'primary' }, () => this.endDrawing(), 'Finish');
  private readonly cancel = button({}, () => this.use('pick'), 'Cancel');
  private readonly help = html(
    'div',
    { class: 'edit-help' },
    html('div', {}, this.words, this.keys),
    this.finish,
    this.cancel,
  );
  private readonly ghost = html('div', { class: 'ring', hidden: '' });
  private tool: Tool = 'pick';
  private corners: readonly Position[] = [];
  private lastPixel: Position = [0, 0];
  private firstPixel: Position = [0, 0];
  /** The click that ends a press on a point must not add another. */
  private pressedPoint = false;

  constructor(
    private readonly view: PlanView,
    private readonly listener: ToolListener,
  ) {
    const { map } = view;
    this.handles = new Handles(map, listener.onReshape);
    map.tools.prepend(this.toggle);
    map.element.append(this.help, this.ghost, html('div', { class: 'crosshair' }));
    // It is heard before Leaflet, which would start to pan.
    map.element.addEventListener('pointerdown', (event) => this.onPress(event), { capture: true });
    map.surface.addEventListener('keydown', (event) => this.onKey(event));
    map.leaflet.on('click', ({ containerPoint: { x, y } }) => this.onClick([x, y]));
    // Pixels from before the map moved tell nothing of a click on a corner.
    map.leaflet.on('move zoom', () => Object.assign(this, { firstPixel: [-99, -99], lastPixel: [-99, -99] }));
    map.leaflet.doubleClickZoom.disable();
    this.use('pick');
  }

  get drawing(): boolean {
    return this.tool !== 'pick' && this.tool !== 'points';
  }

  allow(editable: boolean): void {
    this.toggle.hidden = !editable;
    if (!editable && this.tool !== 'pick') this.use('pick');
  }

  use(tool: Tool): void {
    const { element, surface } = this.view.map;
    if (this.drawing) this.handles.show(undefined);
    if (this.help.contains(document.activeElement)) surface.focus();
    this.tool = tool;
    this.toggle.setAttribute('aria-pressed', String(tool === 'points'));
    this.help.hidden = tool === 'pick';
    this.words.textContent = tool === 'pick' ? '' : HELP[tool];
    this.keys.textContent = this.drawing ? CORNER_KEYS : POINT_KEYS;
    for (const control of [this.finish, this.cancel]) control.hidden = !this.drawing;
    element.classList.toggle('editing', tool !== 'pick');
    if (!this.drawing) return;
    this.listener.onPick({});
    this.sketch([]);
    surface.focus();
  }

  private idOf(point: number | undefined): string | undefined {
    return point === undefined ? undefined : spotOf(this.view.map.ground as Ground, point).id;
  }

  private get outline(): Outline {
    return this.tool === 'line'
      ? { polygons: [], lines: [this.corners] }
      : { polygons: [[this.corners]], lines: [] };
  }

  private sketch(corners: readonly Position[]): void {
    this.corners = corners;
    this.finish.disabled = corners.length < (this.tool === 'line' ? 2 : 3);
    this.handles.show(this.outline, false);
  }

  private endDrawing(): void {
    if (this.finish.disabled) return;
    const [kind, outline] = [this.tool as Drawn, this.outline];
    this.use('pick');
    this.listener.onDraw(kind, outline);
  }

  /** A second click on the last corner, or on a ring's first, ends the drawing. */
  private addCorner(pixel: Position): void {
    const isAt = ([x, y]: Position): boolean => Math.hypot(x - pixel[0], y - pixel[1]) < REACH / 2;
    const again =
      this.corners.length > 0 && (isAt(this.lastPixel) || (this.tool !== 'line' && isAt(this.firstPixel)));
    if (this.corners.length === 0) this.firstPixel = pixel;
    this.lastPixel = pixel;
    if (again) this.endDrawing();
    else this.sketch([...this.corners, positionAt(this.view.map, pixel)]);
  }

  private onClick(pixel: Position): void {
    const { map } = this.view;
    if (!map.ground || this.pressedPoint) return;
    if (this.drawing) this.addCorner(pixel);
    else if (this.tool === 'points') this.listener.onAdd(positionAt(map, pixel));
    else this.pickAt(pixel);
  }

  private pickAt(pixel: Position): void {
    const { map } = this.view;
    const { scale, left, top } = map.viewport;
    const point = map.pointAt(pixel, REACH);
    const place: Position = [(pixel[0] + left) / scale, (pixel[1] + top) / scale];
    const shape = point === undefined ? shapeAt((map.ground as Ground).shapes, place, REACH / 2 / scale) : -1;
    this.listener.onPick(shape < 0 ? { id: this.idOf(point) } : { shape });
  }

  private onPress(press: PointerEvent): void {
    const { map } = this.view;
    const movable = this.tool === 'points' && press.button === 0 && press.target === map.surface;
    const id = movable ? this.idOf(map.pointAt(pixelOf(map, press), REACH)) : undefined;
    this.pressedPoint = id !== undefined;
    if (id === undefined) return;
    const onDrag = (pixel: Position): void => {
      this.ghost.hidden = false;
      moveTo(this.ghost, pixel);
    };
    follow(map, press, onDrag, (pixel) => {
      this.ghost.hidden = true;
      if (pixel) this.listener.onMove(id, positionAt(map, pixel));
      else this.listener.onPick({ id });
    });
  }

  private onKey({ key, target }: KeyboardEvent): void {
    const { map, inspector } = this.view;
    const id = this.idOf(inspector.point);
    if (target !== map.surface || !map.ground) return;
    if (key === 'Escape' && this.tool !== 'pick') this.use('pick');
    else if (this.drawing) {
      if (key === 'Enter') this.addCorner(middleOf(map));
      if (key === 'Backspace' || key === 'Delete') this.sketch(this.corners.slice(0, -1));
    } else if (this.tool === 'pick') {
      if (key === 'Enter') this.listener.onPick({ id });
      if (key === 'Escape') this.listener.onPick({});
    } else if (key === 'Enter') this.listener.onAdd(positionAt(map, middleOf(map)));
    else if (id !== undefined) {
      if (key === 'Delete' || key === 'Backspace') this.listener.onRemove(id);
      if (key.toLowerCase() === 'm') this.listener.onMove(id, positionAt(map, middleOf(map)));
    }
  }
}
