import { html, Itinerary, PlanView, routeTable } from '@sweepcover/viewer';
import { marksOf } from '@sweepcover/viewer/scene';
import { loadAtlas } from './atlas.js';
import { Editor } from './editing/editor.js';
import { Downloads } from './panels/downloads.js';
import { Switch } from './panels/field.js';
import { FleetPanel } from './panels/fleet-panel.js';
import { PointList } from './panels/point-list.js';
import { Result } from './panels/result.js';
import { SettingFields } from './panels/setting-fields.js';
import type { Session } from './session.js';
import { patrolNow, type Ready } from './state.js';
import { unitInUse } from './understood.js';
import { watch } from './watch.js';
import { briefed } from './work/picks.js';
import type { Failure } from './worker/messages.js';

const TABS = { routes: 'Routes', itinerary: 'Itinerary', points: 'Points', download: 'Download' } as const;
type Tab = keyof typeof TABS;

/** The Plan view: the animated map, and beside it the answer, the itinerary, the points and the downloads. */
export class PlanScreen {
  private readonly view = new PlanView(loadAtlas);
  readonly stage = this.view.element;
  readonly side: HTMLElement;
  readonly editor: Editor;
  readonly fleet = new FleetPanel();
  private readonly result: Result;
  private readonly routes = html('div');
  private readonly shift = new SettingFields(['start', 'duration'], (key) =>
    key === 'start' ? { type: 'datetime-local' } : { placeholder: 'one lap' },
  );
  private readonly itinerary = new Itinerary(this.view);
  private readonly list: PointList;
  private readonly downloads: Downloads;
  private readonly tabs = new Switch<Tab>('Details', TABS, (tab) => this.setTab(tab));
  private readonly panes: Readonly<Record<Tab, HTMLElement>>;
  private readonly changed = watch();
  private tab: Tab = 'routes';

  constructor(
    private readonly session: Session,
    onDownloadFailure: (failure: Failure | undefined) => void,
  ) {
    this.editor = new Editor(this.view, session, () => this.show());
    this.result = new Result(session);
    this.downloads = new Downloads(session, onDownloadFailure);
    this.list = new PointList((point) =>
      this.editor.select({ point: session.state.reading.points.ids[point] }),
    );
    this.shift.on('change', (texts) => this.shift.accepts(texts) && void session.retime(texts));
    this.shift.element.classList.add('shift');
    this.panes = {
      routes: html('section', {}, this.routes, this.fleet.element),
      itinerary: html('section', {}, this.shift.element, this.itinerary.element),
      points: this.list.element,
      download: this.downloads.element,
    };
    this.side = html(
      'div',
      { class: 'plan-side' },
      this.result.element,
      this.tabs.element,
      ...Object.values(this.panes),
    );
    this.setTab('routes');
  }

  show(): void {
    const { state } = this.session;
    const { changed, editor } = this;
    const { work, reading, shown, activity } = state;
    const { texts, values } = work.brief;
    const unit = unitInUse(reading.unit, texts);
    const patrol = patrolNow(state);
    const facts = [reading, values, texts.bases, texts.required, unit];
    // The plan of the points before stays until the new one comes, so that an edit does not blink.
    const waiting =
      !patrol &&
      activity.busy &&
      JSON.stringify(shown?.ground.frame) === JSON.stringify(reading.ground.frame);
    if (!waiting && changed('map', patrol, ...facts)) this.showMap(state);
    if (!waiting && changed('result', patrol)) this.showPlan(state);
    if (changed('selection', editor.selection, patrol, waiting, ...facts)) {
      editor.show();
      if (!waiting) this.view.map.pick(editor.point);
    }
    if (this.tab === 'points' && changed('list', editor.selection, patrol, ...facts))
      this.list.show({ points: briefed(reading.points, work.brief), unit, patrol, picked: editor.point });
    if (changed('shift', texts.start, texts.duration, unit)) this.shift.show(texts, unit);
    if (patrol && shown && changed('downloads', shown, texts.laps)) this.downloads.show(state, shown);
    if (changed('proof', shown, state.closing, activity.busy))
      this.result.showProof(patrol ? state : { ...state, shown: undefined });
    this.downloads.element.inert = !patrol;
  }

  /** The marks follow the forms, whether or not a plan has been made with them. */
  private showMap(state: Ready): void {
    const { work, reading } = state;
    const patrol = patrolNow(state);
    const unit = unitInUse(reading.unit, work.brief.texts);
    const points = briefed(reading.points, work.brief);
    const drawing = patrol ?? { unit, strokes: [], groups: points.ids.map(() => -1) };
    this.view.show(reading.ground, { ...drawing, marks: marksOf(points, points.bases, unit) });
  }

  private showPlan(state: Ready): void {
    const patrol = patrolNow(state);
    this.result.show(patrol && state.shown);
    this.routes.replaceChildren(patrol ? routeTable(patrol, (route) => this.view.map.highlight(route)) : '');
    this.fleet.element.hidden = !patrol;
    if (patrol) this.itinerary.show(state.reading.ground, patrol);
    else this.itinerary.element.hidden = true;
  }

  private setTab(tab: Tab): void {
    this.tab = tab;
    this.tabs.show(tab);
    for (const [name, pane] of Object.entries(this.panes)) pane.hidden = name !== tab;
    if (this.session.state.work) this.show();
  }
}
