import { button, html } from '@sweepcover/viewer';
import type { Shown } from '../shown.js';
import { Lane } from '../worker/client.js';
import type { DownloadRequest } from '../worker/download.js';
import { errorLine, Field, fold, sentence } from './field.js';

type Format = DownloadRequest['format'];

const FORMATS: readonly (readonly [Format, label: string, hint: string])[] = [
  ['json', 'JSON', 'The plan, for sweepcover verify'],
  ['csv', 'CSV', 'A row for each point'],
  ['html', 'HTML', 'This animated map, as one file'],
  ['geojson', 'GeoJSON', 'Routes and points, for a GIS'],
  ['gpx', 'GPX', 'A route for each sensor'],
  ['svg', 'SVG', 'A picture with a legend'],
];
/** A browser may read the address some time after the click. */
const REVOKE_MS = 60_000;

export function save(file: File): void {
  // Without a type, a browser may add an extension of its own choice.
  const href = URL.createObjectURL(new Blob([file], { type: 'application/octet-stream' }));
  html('a', { href, download: file.name }).click();
  setTimeout(() => URL.revokeObjectURL(href), REVOKE_MS);
}

/** A button for each export, and for the files that the plan was made from. */
export class Downloads {
  readonly element: HTMLElement;
  private readonly altitude = new Field('altitude', {
    label: 'Altitude above take-off',
    placeholder: 'e.g. 40 m',
  });
  private readonly inputs = html('p', { class: 'hint' });
  private readonly notes = html('div', { role: 'status' });
  private readonly error = errorLine('error-download');
  private shown: Shown | undefined;

  constructor() {
    const offer = (format: Format, label: string, title: string): HTMLElement =>
      button({ title }, () => void this.download(format), label);
    const missions = fold(
      'Drone missions',
      html(
        'div',
        { class: 'fields' },
        this.altitude.element,
        offer('plan', 'Missions', 'A QGroundControl .plan for each sensor'),
      ),
      html(
        'p',
        { class: 'hint' },
        'For QGroundControl. These have not been flown, and nothing checks terrain, airspace or separation.',
      ),
    );
    const buttons = html('div', { class: 'fields three' }, ...FORMATS.map((format) => offer(...format)));
    this.element = html(
      'section',
      {},
      html('h2', {}, 'Download'),
      buttons,
      this.error,
      this.notes,
      this.inputs,
      missions,
    );
  }

  show(shown: Shown): void {
    const { source } = shown.request;
    if (source !== this.shown?.request.source) {
      this.clearMessages();
      const links = [source.file, ...source.roads].flatMap((file) => [
        ' ',
        button({ class: 'link' }, () => save(file), file.name),
      ]);
      this.inputs.replaceChildren(source.frame ? 'Your edited points:' : 'Planned from', ...links);
    }
    this.shown = shown;
  }

  private clearMessages(): void {
    this.error.textContent = '';
    this.altitude.setError('');
    this.notes.replaceChildren();
  }

  private async download(format: Format): Promise<void> {
    if (!this.shown) return;
    const { request, patrol } = this.shown;
    this.clearMessages();
    const outcome = await new Lane().run('download', {
      ...request,
      plan: patrol.plan,
      format,
      altitude: this.altitude.value,
    });
    if ('result' in outcome) {
      save(outcome.result.file);
      this.notes.replaceChildren(
        ...outcome.result.warnings.map((line) => html('p', { class: 'warning' }, sentence(line))),
      );
    } else if (outcome.failure.option === 'altitude') this.altitude.setError(outcome.failure.message);
    else this.error.textContent = sentence(outcome.failure.message);
  }
}
