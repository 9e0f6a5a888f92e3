// From the pointer to the file's coordinates.

import type { CanvasMap } from '@sweepcover/viewer';
import type { Position } from '@sweepcover/viewer/scene';
import { fromMap, type Ground } from '@sweepcover/viewer/scene';

/** A press that strays farther than this, in pixels, is a drag. */
const CLICK_SLACK = 4;

export function pixelOf(map: CanvasMap, event: MouseEvent): Position {
  const { x, y } = map.leaflet.mouseEventToContainerPoint(event);
  return [x, y];
}

/** Where the keyboard's cross is. */
export const middleOf = ({ viewport }: CanvasMap): Position => [viewport.width / 2, viewport.height / 2];

/** In the file's coordinates, with no more digits than a pixel is worth. */
export function positionAt(map: CanvasMap, [x, y]: Position): Position {
  const { scale, left, top } = map.viewport;
  const at = (shift: number): Position =>
    fromMap((map.ground as Ground).frame, [(x + left + shift) / scale, (y + top + shift) / scale]);
  const [here, near] = [at(0), at(0.1)];
  const round = (axis: number): number => {
    const digits = Math.ceil(-Math.log10(Math.abs(near[axis] - here[axis])));
    return Number(here[axis].toFixed(Math.max(0, Math.min(100, digits))));
  };
  return [round(0), round(1)];
}

/** Follows a press to its end, while the map keeps still. `onEnd` gets a pixel only if it was a drag. */
export function follow(
  map: CanvasMap,
  press: PointerEvent,
  onDrag: (pixel: Position) => void,
  onEnd: (pixel: Position | undefined) => void,
): void {
  const gesture = new AbortController();
  const { signal } = gesture;
  let dragged = false;
  const move = (event: PointerEvent): void => {
    dragged ||= Math.hypot(event.x - press.x, event.y - press.y) > CLICK_SLACK;
    if (dragged) onDrag(pixelOf(map, event));
  };
  const end = (event: PointerEvent): void => {
    gesture.abort();
    map.leaflet.dragging.enable();
    onEnd(dragged && event.type === 'pointerup' ? pixelOf(map, event) : undefined);
  };
  map.leaflet.dragging.disable();
  window.addEventListener('pointermove', move, { signal });
  window.addEventListener('pointerup', end, { signal });
  window.addEventListener('pointercancel', end, { signal });
}
