import { type CanvasMap, html, moveTo, svg } from '@sweepcover/viewer';
import type { Position } from '@sweepcover/viewer/scene';
import { type Ground, toMap } from '@sweepcover/viewer/scene';
import { type Chain, chainsOf, type Outline } from './outline.js';
import { follow, positionAt } from './pointer.js';

const MOST_HANDLES = 300;
/** In pixels. A shorter edge has no room for a handle in its middle. */
const SPLIT_FROM = 36;
const NUDGES: Readonly<Record<string, Position>> = {
  ArrowLeft: [-10, 0],
  ArrowRight: [10, 0],
  ArrowUp: [0, -10],
  ArrowDown: [0, 10],
};

/** An outline over the map, with a handle to drag at each corner and in the middle of each edge. */
export class Handles {
  private readonly path = svg('path');
  private readonly knobs = html('div');
  private outline: Outline | undefined;
  private editable = false;

  constructor(
    private readonly map: CanvasMap,
    private readonly onChange: (outline: Outline) => void,
  ) {
    map.surface.after(html('div', { class: 'handles' }, svg('svg', {}, this.path), this.knobs));
    map.leaflet.on('move zoom resize', () => this.render());
  }

  /** One that is not editable is being drawn, and its corners are only shown. */
  show(outline: Outline | undefined, editable = true): void {
    Object.assign(this, { outline, editable });
    this.render();
  }

  private pixelsOf({ corners }: Chain): Position[] {
    const { frame } = this.map.ground as Ground;
    const view = this.map.viewport;
    return corners.map((corner) => this.map.pixelAt(toMap(frame, corner), undefined, view));
  }

  private trace(outline: Outline | undefined): void {
    const chains = outline ? chainsOf(outline).filter(({ corners }) => corners.length > 0) : [];
    const parts = chains.map((chain) => `M${this.pixelsOf(chain).join('L')}${chain.closed ? 'Z' : ''}`);
    this.path.setAttribute('d', parts.join(''));
  }

  private render(): void {
    const { outline } = this;
    const { width, height } = this.map.viewport;
    const focused = [...this.knobs.children].indexOf(document.activeElement as Element);
    const knobs: HTMLElement[] = [];
    const add = (chain: Chain, index: number, [x, y]: Position, isCorner: boolean): void => {
      if (knobs.length < MOST_HANDLES && x >= 0 && y >= 0 && x <= width && y <= height)
        knobs.push(this.knob(chain, index, [x, y], isCorner));
    };
    for (const chain of outline ? chainsOf(outline) : []) {
      const pixels = this.pixelsOf(chain);
      for (const [index, [x, y]] of pixels.entries()) {
        add(chain, index, [x, y], true);
        const [u, v] = pixels[index + 1] ?? (chain.closed ? pixels[0] : [x, y]);
        if (this.editable && Math.hypot(u - x, v - y) >= SPLIT_FROM)
          add(chain, index + 1, [(x + u) / 2, (y + v) / 2], false);
      }
    }
    this.trace(outline);
    this.knobs.replaceChildren(...knobs);
    if (focused >= 0) (knobs[focused] ?? this.map.surface).focus();
  }

  /** One that is no corner puts a new corner at `index`. */
  private knob(chain: Chain, index: number, pixel: Position, isCorner: boolean): HTMLElement {
    const label = isCorner ? `Corner ${index + 1}` : `Add a corner after ${index}`;
    const knob = this.editable
      ? html('button', { type: 'button', class: isCorner ? 'knob' : 'knob between', 'aria-label': label })
      : html('i', { class: 'knob' });
    moveTo(knob, pixel);
    const movedTo = (to: Position): Outline =>
      chain.with(chain.corners.toSpliced(index, Number(isCorner), positionAt(this.map, to)));
    const commit = (outline: Outline): void => {
      this.show(outline);
      this.onChange(outline);
    };
    const remove = (): void => {
      if (isCorner && chain.corners.length > chain.least)
        commit(chain.with(chain.corners.toSpliced(index, 1)));
    };
    const onDrag = (to: Position): void => {
      moveTo(knob, to);
      this.trace(movedTo(to));
    };
    const onEnd = (to: Position | undefined): void => {
      if (to) commit(movedTo(to));
      else onDrag(pixel);
    };
    knob.addEventListener('pointerdown', (press) => follow(this.map, press as PointerEvent, onDrag, onEnd));
    knob.addEventListener('dblclick', remove);
    knob.addEventListener('keydown', (event) => {
      const { key } = event as KeyboardEvent;
      if (key === 'Delete' || key === 'Backspace') remove();
      if (!Object.hasOwn(NUDGES, key)) return;
      event.preventDefault();
      commit(movedTo([pixel[0] + NUDGES[key][0], pixel[1] + NUDGES[key][1]]));
    });
    return knob;
  }
}
