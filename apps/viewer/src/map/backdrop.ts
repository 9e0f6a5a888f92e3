import * as L from 'leaflet';
import { html } from '../dom.js';
import type { Frame } from '../scene/index.js';
import { paintGrid } from './grid.js';
import { OUTLINES_UP_TO_SCALE, type Outlines, paintOutlines, parseOutlines } from './outlines.js';
import type { Brush } from './viewport.js';

/** Gives the text that `atlas.ts` exports. It is called only for a map of the Earth. */
export type AtlasLoader = () => Promise<string>;

const TILES = 'https://tile.openstreetmap.org/{z}/{x}/{y}.png';
const TILE_CREDIT = '© <a href="https://www.openstreetmap.org/copyright">OpenStreetMap</a> contributors';
const OUTLINE_CREDIT = 'Outlines: Natural Earth, US Census Bureau';

const loaded = new WeakMap<AtlasLoader, Promise<Outlines>>();

/** What lies beneath a plan: a grid and coarse outlines, or street tiles if they are switched on. */
export class Backdrop {
  private readonly toggle = html('input', { type: 'checkbox' });
  private readonly note = html('span', { class: 'error', role: 'status' });
  readonly control = html(
    'label',
    { class: 'chip', title: 'Fetches the area in view from openstreetmap.org' },
    this.toggle,
    'Street tiles',
    this.note,
  );
  private readonly tiles = L.tileLayer(TILES, { attribution: TILE_CREDIT, maxNativeZoom: 19, maxZoom: 30 });
  private outlines: Outlines | undefined;
  private globe = false;

  constructor(
    private readonly map: L.Map,
    private readonly loadAtlas: AtlasLoader,
    private readonly repaint: () => void,
  ) {
    this.toggle.addEventListener('change', () => this.switchTiles());
    this.tiles.on('tileerror', () => {
      this.toggle.checked = false;
      this.switchTiles();
      this.note.textContent = 'did not load';
    });
    this.control.hidden = true;
  }

  setFrame({ kind }: Frame): void {
    const globe = kind === 'mercator';
    if (globe === this.globe) return;
    this.globe = globe;
    this.control.hidden = !globe;
    this.map.attributionControl[globe ? 'addAttribution' : 'removeAttribution'](OUTLINE_CREDIT);
    this.switchTiles();
    if (globe && !this.outlines) void this.load();
  }

  /** `copies` are the brush again, once for each copy of the world in view. */
  paint(brush: Brush, copies: readonly Brush[], frame: Frame): void {
    if (this.map.hasLayer(this.tiles)) return;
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

  private switchTiles(): void {
    this.note.textContent = '';
    if (this.globe && this.toggle.checked) this.tiles.addTo(this.map);
    else this.tiles.remove();
    this.repaint();
  }
}
