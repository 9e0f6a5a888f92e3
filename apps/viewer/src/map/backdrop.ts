import type * as L from 'leaflet';
import type { Frame } from '../scene/index.js';
import { paintGrid } from './grid.js';
import { OUTLINES_UP_TO_SCALE, type Outlines, paintOutlines, parseOutlines } from './outlines.js';
import { Tiles } from './tiles.js';
import type { Brush } from './viewport.js';

/** Gives the text that `atlas.ts` exports. It is called only for a map of the Earth. */
export type AtlasLoader = () => Promise<string>;

const OUTLINE_CREDIT = 'Outlines: Natural Earth, US Census Bureau';

const loaded = new WeakMap<AtlasLoader, Promise<Outlines>>();

/** What lies beneath a plan: a grid and coarse outlines, or street tiles if they are switched on. */
export class Backdrop {
  readonly tiles: Tiles;
  private outlines: Outlines | undefined;
  private globe = false;

  constructor(
    private readonly map: L.Map,
    private readonly loadAtlas: AtlasLoader,
    private readonly repaint: () => void,
  ) {
    this.tiles = new Tiles(map, repaint);
  }

  setFrame({ kind }: Frame): void {
    const globe = kind === 'mercator';
    if (globe === this.globe) return;
    this.globe = globe;
    this.map.attributionControl[globe ? 'addAttribution' : 'removeAttribution'](OUTLINE_CREDIT);
    this.tiles.offer(globe);
    if (globe && !this.outlines) void this.load();
  }

  /** `copies` are the brush again, once for each copy of the world in view. */
  paint(brush: Brush, copies: readonly Brush[], frame: Frame): void {
    if (this.tiles.shown) return;
    if (this.globe && this.outlines && brush.scale <= OUTLINES_UP_TO_SCALE) {
      brush.context.fillStyle = brush.palette.sea;
      brush.context.fillRect(0, 0, brush.width, brush.height);
      for (const copy of copies) paintOutlines(copy, this.outlines);
    }
    paintGrid(brush, frame);
  }

  private async load(): Promise<void> {
    const outlines = loaded.get(this.loadAtlas) ?? this.loadAtlas().then(parseOutlines);
    loaded.set(this.loadAtlas, outlines);
    // If the connection has gone, the grid alone will do.
    this.outlines = await outlines.catch(() => undefined);
    this.repaint();
  }
}
