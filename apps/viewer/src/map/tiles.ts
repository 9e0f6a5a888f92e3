import * as L from 'leaflet';
import { button, html, icon } from '../dom.js';
import { keepTileAddress, OPEN_STREET_MAP, ownTileAddress, tileHost } from './tile-address.js';

const CREDIT = '© <a href="https://www.openstreetmap.org/copyright">OpenStreetMap</a> contributors';
const SLIDERS_ICON = 'M2 5h12M2 11h12M6 3v4M10 9v4';
const EXAMPLE = 'https://example.org/{z}/{x}/{y}.png';
/** OpenStreetMap's servers ask for a Referer, which a page opened from a disk cannot send. */
const FALLBACK = location.protocol === 'file:' ? '' : OPEN_STREET_MAP;
const HINT = FALLBACK
  ? 'Blank means openstreetmap.org. The server learns the area in view.'
  : 'A page opened from a file cannot use openstreetmap.org. Give the address of a server that you may use.';

/** The switch for street tiles, and the form for their address. */
export class Tiles {
  private readonly toggle = html('input', { type: 'checkbox' });
  private readonly note = html('span', { class: 'error', role: 'status' });
  private readonly input = html('input', { type: 'text', placeholder: EXAMPLE, spellcheck: 'false' });
  private readonly error = html('p', { class: 'error', role: 'alert' });
  private readonly form = html(
    'form',
    { class: 'card tile-form', hidden: '' },
    html('label', {}, 'Tile address', this.input),
    html('p', { class: 'hint' }, HINT),
    this.error,
    html('button', { type: 'submit' }, 'Use this address'),
  );
  private readonly opener = button(
    { class: 'chip', 'aria-label': 'Set the tile address', title: 'Set the tile address' },
    () => this.showForm(this.form.hidden === true),
    icon(SLIDERS_ICON),
  );
  readonly control = html(
    'div',
    { class: 'tiles', hidden: '' },
    html('label', { class: 'chip' }, this.toggle, 'Street tiles', this.note),
    this.opener,
    this.form,
  );
  private layer: L.TileLayer | undefined;
  /** Set only where the browser would not keep it. */
  private unkept = '';

  constructor(
    private readonly map: L.Map,
    private readonly repaint: () => void,
  ) {
    this.toggle.addEventListener('change', () => {
      if (this.toggle.checked && !this.address) this.showForm(true);
      this.update();
    });
    this.form.addEventListener('submit', (event) => {
      event.preventDefault();
      this.accept(this.input.value.trim());
    });
    this.form.addEventListener('keydown', ({ key }) => key === 'Escape' && this.showForm(false));
  }

  get shown(): boolean {
    return this.layer !== undefined;
  }

  /** Tiles fit only a map of the Earth. */
  offer(offered: boolean): void {
    this.control.hidden = !offered;
    this.update();
  }

  private get address(): string {
    return ownTileAddress() || this.unkept || FALLBACK;
  }

  private showForm(open: boolean): void {
    this.form.hidden = !open;
    this.opener.setAttribute('aria-expanded', String(open));
    this.input.value = this.address === FALLBACK ? '' : this.address;
    this.error.textContent = '';
    (open ? this.input : this.opener).focus();
  }

  private accept(address: string): void {
    if (address && !tileHost(address)) {
      this.error.textContent = `The address needs {z}, {x} and {y}, as in ${EXAMPLE}`;
      return;
    }
    keepTileAddress(address);
    this.unkept = ownTileAddress() ? '' : address;
    this.toggle.checked = address !== '';
    this.showForm(false);
    this.update();
  }

  private update(): void {
    const { address } = this;
    const host = tileHost(address);
    this.note.textContent = '';
    this.layer?.remove();
    if (!host) this.toggle.checked = false;
    this.layer = this.toggle.checked && !this.control.hidden ? this.layerOf(address, `${host}`) : undefined;
    this.layer?.addTo(this.map);
    this.repaint();
  }

  private layerOf(address: string, host: string): L.TileLayer {
    // Leaflet takes a credit as markup.
    const credit = host.endsWith('openstreetmap.org') ? CREDIT : html('i', {}, `Tiles: ${host}`).innerHTML;
    const layer = L.tileLayer(address, { attribution: credit, maxNativeZoom: 19, maxZoom: 30 });
    let answered = false;
    layer.on('tileload', () => {
      answered = true;
    });
    // A server for one region lacks some tiles, so only one that gives none is given up.
    layer.on('load', () => {
      if (answered || layer !== this.layer) return;
      this.toggle.checked = false;
      this.update();
      this.note.textContent = 'did not load';
    });
    return layer;
  }
}
