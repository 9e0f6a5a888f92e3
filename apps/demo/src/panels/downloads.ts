import type { MissionFormat } from '@sweepcover/missions';
import { button, html } from '@sweepcover/viewer';
import type { Session } from '../session.js';
import type { Ready, Shown } from '../state.js';
import { sentence } from '../wording.js';
import { SHIFT_KEYS, textsAmong } from '../work/work.js';
import { Lane } from '../worker/client.js';
import type { Download } from '../worker/download.js';
import type { Failure } from '../worker/messages.js';
import type { Reading } from '../worker/read.js';
import { errorLine, Field, warningLines } from './field.js';
import { SettingFields } from './setting-fields.js';

/** The coordinates that a format needs. */
type Need = 'none' | 'any' | 'globe' | 'plane';
type Offer = readonly [format: Download, label: string, hint: string, need: Need];

const PLAN: readonly Offer[] = [
  ['json', 'JSON', 'The plan, to open again or for sweepcover verify', 'none'],
  ['csv', 'CSV', 'A row for each point', 'none'],
  ['page', 'HTML', 'This animated map and the itinerary, as one file', 'none'],
  ['geojson', 'GeoJSON', 'Routes and points, for a GIS', 'any'],
  ['gpx', 'GPX', 'A route for each sensor', 'globe'],
  ['kml', 'KML', 'For Google Earth', 'globe'],
  ['svg', 'SVG', 'A picture with a legend', 'any'],
];
const TIMETABLE: readonly Offer[] = [
  ['timetable', 'Timetable as CSV', 'A row for each stop of each sensor', 'none'],
  ['sheets', 'Sheets to print', 'One for each guard, driver or pilot', 'none'],
];
const MISSIONS: Readonly<Record<MissionFormat, readonly [words: string, need: Need]>> = {
  plan: ['QGroundControl (.plan)', 'globe'],
  waypoints: ['Mission Planner (.waypoints)', 'globe'],
  kmz: ['DJI (.kmz)', 'globe'],
  yaml: ['Nav2 (.yaml)', 'plane'],
};
const CAUTION =
  'One zip, with their timetable. No aircraft has flown these, and nothing checks terrain, airspace or separation.';
/** A browser may read the address some time after the click. */
const REVOKE_MS = 60_000;

const fits = (need: Need, { layout }: Reading): boolean =>
  need === 'none' || (layout !== undefined && (need === 'any' || layout.geographic === (need === 'globe')));

export function save(file: File): void {
  // Without a type, a browser may add an extension of its own choice.
  const href = URL.createObjectURL(new Blob([file], { type: 'application/octet-stream' }));
  html('a', { href, download: file.name }).click();
  setTimeout(() => URL.revokeObjectURL(href), REVOKE_MS);
}

/** A button for each export that fits the points, and for the files that the plan was made from. */
export class Downloads {
  readonly element: HTMLElement;
  private readonly buttons = new Map<Offer, HTMLElement>();
  private readonly kind = new Field('missions', {
    label: 'Missions for',
    choices: Object.entries(MISSIONS).map(([format, [words]]) => [format, words]),
    wide: true,
  });
  private readonly laps = new SettingFields(['laps']);
  private readonly missions: HTMLElement;
  private readonly inputs = html('p', { class: 'hint' });
  private readonly notes = html('div', { class: 'notes', role: 'status' });
  private readonly error = errorLine('error-download');
  private shown: Shown | undefined;
  private model: string | undefined;

  /** `onFailure` may lay a failure at a field elsewhere on the page, and hears when it is over. */
  constructor(
    private readonly session: Session,
    private readonly onFailure: (failure: Failure | undefined) => void,
  ) {
    const grid = (columns: string, offers: readonly Offer[]): HTMLElement => {
      for (const offer of offers)
        this.buttons.set(
          offer,
          button({ title: offer[2] }, () => void this.download(offer[0]), offer[1]),
        );
      return html(
        'div',
        { class: columns },
        ...offers.map((offer) => this.buttons.get(offer) as HTMLElement),
      );
    };
    this.laps.on('change', (texts) => this.laps.accepts(texts) && void session.retime(texts));
    this.laps.element.prepend(this.kind.element);
    this.missions = html(
      'div',
      { class: 'stack' },
      html('h2', {}, 'Missions'),
      this.laps.element,
      button({}, () => void this.download(this.kind.value as MissionFormat), 'Missions as a zip'),
      html('p', { class: 'hint' }, CAUTION),
    );
    this.element = html(
      'section',
      {},
      html('h2', {}, 'The plan'),
      grid('buttons', PLAN),
      this.inputs,
      html('h2', {}, 'Timetable'),
      grid('fields', TIMETABLE),
      this.missions,
      this.error,
      this.notes,
    );
  }

  show({ work, reading }: Ready, shown: Shown): void {
    const { source, answer } = shown;
    const { aircraft, endurance, recharge } = answer.plan.settings;
    if (answer !== this.shown?.answer) this.clearMessages();
    this.shown = shown;
    for (const [offer, element] of this.buttons) element.hidden = !fits(offer[3], reading);
    const options = [...(this.kind.control as HTMLSelectElement).options];
    for (const option of options)
      option.hidden = option.disabled = !fits(MISSIONS[option.value as MissionFormat][1], reading);
    if (aircraft?.model !== this.model || options.some(({ selected, hidden }) => selected && hidden))
      this.kind.value = !reading.layout?.geographic
        ? 'yaml'
        : aircraft?.model?.startsWith('dji')
          ? 'kmz'
          : 'plan';
    this.model = aircraft?.model;
    this.missions.hidden = !reading.layout;
    this.laps.show(work.brief.texts, 'metres');
    for (const { element } of this.laps.fields.values())
      element.hidden = endurance !== undefined || Boolean(recharge);

    const edited = reading.editable && source.edits.length + answer.brief.values.length > 0;
    const link = (words: string, onClick: () => void): (string | Node)[] => [
      ' ',
      button({ class: 'link' }, onClick, words),
    ];
    const files = [
      ...(edited ? [] : [source.file]),
      ...source.beside,
      ...Object.values(source.attached).flat(),
    ];
    this.inputs.replaceChildren(
      'Planned from',
      ...(edited ? link('your edited points', () => void this.download('points')) : []),
      ...files.flatMap((file) => link(file.name, () => save(file))),
    );
  }

  private clearMessages(): void {
    if (this.error.textContent) this.onFailure(undefined);
    this.error.textContent = '';
    this.notes.replaceChildren();
  }

  private async download(format: Download): Promise<void> {
    if (!this.shown) return;
    const { source, answer } = this.shown;
    const texts = textsAmong(this.session.state.work.brief.texts, [...SHIFT_KEYS, 'altitude']);
    const flown = !this.missions.hidden && (texts.altitude !== undefined || this.kind.value === 'yaml');
    const missions = flown ? (this.kind.value as MissionFormat) : undefined;
    this.clearMessages();
    const outcome = await new Lane().run('download', { source, answer, format, texts, missions });
    if ('result' in outcome) {
      save(outcome.result.file);
      this.notes.replaceChildren(...warningLines(outcome.result.warnings));
    } else {
      this.error.textContent = sentence(outcome.failure.message);
      this.onFailure(outcome.failure);
    }
  }
}
