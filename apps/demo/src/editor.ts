import type { Position } from '@sweepcover/formats';
import { button, html, moveTo, type PlanView, REACH } from '@sweepcover/viewer';
import { fromMap, type Ground } from '@sweepcover/viewer/scene';

import type { Edit } from './point-table.js';

/** A press that strays farther than this, in pixels, is a drag. */
const CLICK_SLACK = 4;
const HELP = 'Click to add a point. Drag one to move it, or click it to remove it.';
const KEYS = 'Enter adds one at the cross. N and P pick one, M moves it to the cross, Delete removes it.';

/** Adding, moving and removing points on the map, by pointer or by keyboard. */
export class Editor {
  private readonly toggle = button({ class: 'chip' }, () => this.setActive(!this.active), 'Edit points');
  private readonly undo: HTMLButtonElement;
  private readonly help = html('p', { class: 'edit-help' }, HELP, html('span', {}, KEYS));
  private readonly ghost = html('div', { class: 'ring', hidden: '' });
  private active = false;
  /** The click that ends a press on a point must not add another. */
  private pressedPoint = false;

  constructor(
    private readonly view: PlanView,
    private readonly onEdit: (edit: Edit) => void,
    onUndo: () => void,
  ) {
    const { map } = view;
    this.undo = button({ class: 'chip', hidden: '' }, onUndo, 'Undo');
    map.tools.prepend(this.undo, this.toggle);
    map.element.append(this.help, this.ghost, html('div', { class: 'crosshair' }));
    // It is heard before Leaflet, which would start to pan.
    map.element.addEventListener('pointerdown', (event) => this.onPress(event), { capture: true });
    map.surface.addEventListener('keydown', (event) => this.onKey(event));
    map.leaflet.on('click', ({ containerPoint: { x, y } }) => {
      if (this.active && !this.pressedPoint) onEdit({ kind: 'add', position: this.positionAt([x, y]) });
    });
    this.setActive(false);
  }

  allow(editable: boolean, undoable: boolean): void {
    this.toggle.hidden = !editable;
    if (!undoable && document.activeElement === this.undo) this.toggle.focus();
    this.undo.hidden = !undoable;
    if (!editable) this.setActive(false);
  }

  private setActive(active: boolean): void {
    const { element, leaflet } = this.view.map;
    this.active = active;
    this.toggle.setAttribute('aria-pressed', String(active));
    this.help.hidden = !active;
    element.classList.toggle('editing', active);
    leaflet.doubleClickZoom[active ? 'disable' : 'enable']();
  }

  private get ground(): Ground {
    return this.view.map.ground as Ground;
  }

  /** In the file's coordinates, with no more digits than a pixel is worth. */
  private positionAt([x, y]: Position): Position {
    const { scale, left, top } = this.view.map.viewport;
    const at = (shift: number): Position =>
      fromMap(this.ground.frame, [(x + left + shift) / scale, (y + top + shift) / scale]);
    const [here, near] = [at(0), at(0.1)];
    const round = (axis: number): number => {
      const digits = Math.ceil(-Math.log10(Math.abs(near[axis] - here[axis])));
      return Number(here[axis].toFixed(Math.max(0, Math.min(100, digits))));
    };
    return [round(0), round(1)];
  }

  private onPress(press: PointerEvent): void {
    const { map } = this.view;
    this.pressedPoint = false;
    if (!this.active || press.button !== 0 || press.target !== map.surface) return;
    const pixelOf = (event: MouseEvent): Position => {
      const { x, y } = map.leaflet.mouseEventToContainerPoint(event);
      return [x, y];
    };
    const point = map.pointAt(pixelOf(press), REACH);
    if (point === undefined) return;
    const id = this.ground.ids[point];
    this.pressedPoint = true;
    map.leaflet.dragging.disable();
    const gesture = new AbortController();
    const { signal } = gesture;
    const onMove = (event: PointerEvent): void => {
      if (Math.hypot(event.x - press.x, event.y - press.y) > CLICK_SLACK) this.ghost.hidden = false;
      moveTo(this.ghost, pixelOf(event));
    };
    const onEnd = (event: PointerEvent): void => {
      const dragged = !this.ghost.hidden;
      gesture.abort();
      this.ghost.hidden = true;
      map.leaflet.dragging.enable();
      if (event.type === 'pointercancel') return;
      this.onEdit(
        dragged ? { kind: 'move', id, position: this.positionAt(pixelOf(event)) } : { kind: 'remove', id },
      );
    };
    window.addEventListener('pointermove', onMove, { signal });
    window.addEventListener('pointerup', onEnd, { signal });
    window.addEventListener('pointercancel', onEnd, { signal });
  }

  private onKey({ key, target }: KeyboardEvent): void {
    const { map, inspector } = this.view;
    if (!this.active || target !== map.surface) return;
    const { width, height } = map.viewport;
    const position = this.positionAt([width / 2, height / 2]);
    if (key === 'Enter') this.onEdit({ kind: 'add', position });
    if (inspector.point === undefined) return;
    const id = this.ground.ids[inspector.point];
    if (key === 'Delete' || key === 'Backspace') this.onEdit({ kind: 'remove', id });
    if (key.toLowerCase() === 'm') this.onEdit({ kind: 'move', id, position });
  }
}
