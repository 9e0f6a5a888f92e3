import { formatDuration } from '@sweepcover/formats';
import { type SensorShift, ShiftClock, type Stop } from '@sweepcover/missions';
import { button, html } from './dom.js';
import { ROUTE_COLOURS } from './map/palette.js';
import { stopAt } from './motion.js';
import { counted } from './numbers.js';
import type { PlanView } from './plan-view.js';
import { type Ground, type Patrol, spotOf } from './scene/index.js';

/** A long shift is listed in parts of this many stops. */
const PART = 300;

/** One sensor's stops, sortie by sortie. A row sets the time and shows its point, and the time marks a row. */
export class Itinerary {
  private readonly menu = html('select', { 'aria-label': 'Sensor' });
  private readonly swatch = html('i');
  private readonly table = html('table', { class: 'list', 'aria-label': 'Itinerary' });
  private readonly scroller = html('div', { class: 'scroller' }, this.table);
  private readonly notes = html('div');
  readonly element = html(
    'div',
    { class: 'itinerary' },
    html('div', { class: 'who' }, this.swatch, this.menu),
    this.notes,
    this.scroller,
  );
  private content: { readonly ground: Ground; readonly patrol: Patrol } | undefined;
  private rows = new Map<number, HTMLElement>();
  private current = -1;

  constructor(private readonly view: PlanView) {
    this.menu.addEventListener('change', () => {
      this.render();
      view.map.highlight(this.sensor?.route);
    });
    this.menu.addEventListener('blur', () => view.map.highlight(undefined));
    view.player.listeners.push(() => this.follow());
    // It may have been hidden while the time moved on.
    new ResizeObserver(() => this.reveal()).observe(this.scroller);
  }

  show(ground: Ground, patrol: Patrol): void {
    const chosen = this.menu.value;
    const { sensors, warnings } = patrol.shift;
    this.content = { ground, patrol };
    this.menu.replaceChildren(
      ...sensors.map(
        ({ sensor, route }) =>
          new Option(
            `Sensor ${sensor}, on route ${route + 1}`,
            String(sensor),
            false,
            String(sensor) === chosen,
          ),
      ),
    );
    this.notes.replaceChildren(
      ...warnings.map((line) => html('p', { class: 'warning' }, line[0].toUpperCase() + line.slice(1))),
    );
    this.element.hidden = sensors.length === 0;
    this.render();
  }

  private get sensor(): SensorShift | undefined {
    return this.content?.patrol.shift.sensors[this.menu.selectedIndex];
  }

  /** The part that holds the present time. */
  private render(): void {
    const { sensor, content } = this;
    if (!sensor || !content) return;
    const { patrol } = content;
    const { stops } = sensor;
    const clock = new ShiftClock(patrol.shift.start, patrol.unit);
    const first = PART * Math.floor(stopAt(stops, this.view.player.time) / PART);
    const end = Math.min(stops.length, first + PART);
    const { endurance, recharge } = patrol.plan.settings;
    const lands = (endurance !== undefined || Boolean(recharge)) && stops.length > 1;
    const band = (...content: (Node | string)[]): HTMLElement =>
      html('tr', { class: 'band' }, html('th', { colspan: 3 }, ...content));
    const jump = (words: string, stop: Stop): HTMLElement =>
      band(button({ class: 'link' }, () => this.view.player.pauseAt(stop.arrive), words));
    const body = html('tbody', {}, first > 0 ? jump('Earlier stops', stops[first - 1]) : '');
    this.rows = new Map();
    for (let index = first; index < end; index++) {
      const { sortie, leave } = stops[index];
      if (lands && (index === first || sortie !== stops[index - 1].sortie)) {
        const from = stops.findIndex((stop) => stop.sortie === sortie);
        const to = Math.min(stops.length - 1, stops.findLastIndex((stop) => stop.sortie === sortie) + 1);
        const facts = `${counted(to - from - 1, 'stop')}, ${formatDuration(stops[to].arrive - stops[from].leave, patrol.unit)}`;
        body.append(
          band(
            `Sortie ${sortie} `,
            html('span', {}, index === from ? `leaves ${clock.brief(leave)}, ${facts}` : facts),
          ),
        );
      }
      const row = this.row(stops[index], clock, [
        index === 0,
        index === stops.length - 1 && Boolean(patrol.marks?.bases.length),
      ]);
      this.rows.set(index, row);
      body.append(row);
    }
    if (end < stops.length) body.append(jump('Later stops', stops[end]));
    const head = ['Stop', 'Arrive', 'Leave'].map((name) => html('th', { scope: 'col' }, name));
    this.table.replaceChildren(html('thead', {}, html('tr', {}, ...head)), body);
    this.swatch.style.background = `var(--route-${sensor.route % ROUTE_COLOURS})`;
    this.current = -1;
    this.follow();
  }

  /** The shift begins and may end at a stop, which the sensor then does not arrive at or leave. */
  private row(
    { point, arrive, leave }: Stop,
    clock: ShiftClock,
    [begins, ends]: readonly boolean[],
  ): HTMLElement {
    const { id, name } = spotOf(this.content?.ground as Ground, point);
    const row = html(
      'tr',
      {},
      html('th', { scope: 'row' }, html('button', { type: 'button', class: 'link' }, name || id)),
      html('td', {}, begins ? '–' : clock.brief(arrive)),
      html('td', {}, ends ? '–' : clock.brief(leave)),
    );
    row.addEventListener('click', () => {
      this.view.player.pauseAt(arrive);
      this.view.map.reveal(point);
      this.view.inspector.select(point);
    });
    return row;
  }

  private follow(): void {
    const index = this.sensor ? stopAt(this.sensor.stops, this.view.player.time) : -1;
    if (index === this.current || index < 0) return;
    if (!this.rows.has(index)) {
      this.render();
      return;
    }
    this.rows.get(this.current)?.removeAttribute('aria-current');
    this.rows.get(index)?.setAttribute('aria-current', 'true');
    this.current = index;
    // A list that is being read must hold still.
    if (!this.scroller.matches(':hover')) this.reveal();
  }

  /** Scrolls the list alone, never the page. */
  private reveal(): void {
    const row = this.rows.get(this.current);
    const { scrollTop, clientHeight } = this.scroller;
    if (
      row &&
      (row.offsetTop < scrollTop + 30 || row.offsetTop + row.offsetHeight > scrollTop + clientHeight)
    )
      this.scroller.scrollTop = row.offsetTop - 60;
  }
}
