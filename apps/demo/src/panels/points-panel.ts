import { button, html } from '@sweepcover/viewer';
import { counted } from '@sweepcover/viewer/scene';
import { EXAMPLES, type Example } from '../examples.js';
import { type Source, sourceOf } from '../source.js';
import type { Failure } from '../worker/messages.js';
import type { Reading } from '../worker/read.js';
import { errorLine, Field, sentence } from './field.js';
import { ReadForm, withFieldNames } from './read-form.js';

export interface PointsListener {
  onExample(example: Example): void;
  /** `fresh` is false if these are the points in use, to be read in another way. */
  onSource(source: Source, fresh: boolean): void;
}

function filePicker(
  id: string,
  words: string,
  multiple: boolean,
  onFiles: (files: File[]) => void,
): HTMLElement {
  const input = html('input', { type: 'file', id, hidden: '' });
  input.multiple = multiple;
  input.addEventListener('change', () => {
    const files = [...(input.files ?? [])];
    // The same file may be picked again after it was mended.
    input.value = '';
    if (files.length > 0) onFiles(files);
  });
  return html(
    'span',
    {},
    input,
    button({}, () => input.click(), words),
  );
}

/** Where the points come from: an example or a file, and its roads. */
export class PointsPanel {
  readonly element: HTMLElement;
  private readonly examples = new Field('example', {
    label: 'Example',
    wide: true,
    choices: EXAMPLES.map(({ title }, index) => [String(index), title]),
  });
  private readonly ownFile = html('option', { value: '', hidden: '' }, 'Your own points');
  private readonly summary = html('div', { class: 'file-summary', id: 'file-summary' });
  private readonly error = errorLine('error-file');
  private readonly readForm = new ReadForm((choices) => this.amend({ choices }));
  /** The source that was tried last, and the last one that could be read. */
  private tried: Source | undefined;
  private good: Source | undefined;

  constructor(private readonly listener: PointsListener) {
    this.examples.control.append(this.ownFile);
    this.examples.control.addEventListener('change', () =>
      listener.onExample(EXAMPLES[Number(this.examples.value)]),
    );
    const pickers = html(
      'div',
      { class: 'drop-zone' },
      filePicker('points-file', 'Open a file', false, (files) => this.open(files)),
      filePicker('road-files', 'Add roads', true, (roads) => this.amend({ roads })),
      html('p', { class: 'hint' }, 'or drop CSV, xlsx, GeoJSON, KML, GPX, TSPLIB or a matrix anywhere'),
    );
    const parts = [this.examples.element, pickers, this.error, this.summary, this.readForm.element];
    this.element = html('section', {}, html('h2', {}, 'Points'), ...parts);
    this.acceptDrops();
  }

  showReading(source: Source, { ground, format, columns, warnings }: Reading, example?: Example): void {
    this.tried = source;
    this.good = source;
    this.error.textContent = '';
    this.examples.control.value = example ? String(EXAMPLES.indexOf(example)) : '';
    this.readForm.show(source.choices);
    const used = Object.entries(columns).map(([role, name]) =>
      name.toLowerCase().startsWith(role) ? name : `${name} as ${role}`,
    );
    const roads = source.roads.map(({ name }) => name).join(', ');
    this.summary.replaceChildren(
      html('p', {}, html('strong', {}, source.file.name), ` · ${counted(ground.ids.length, 'point')}`),
      html(
        'p',
        { class: 'hint' },
        `${format}${used.length > 0 ? `: ${used.join(', ')}` : ''}. ${example?.credit ?? ''}`,
      ),
      roads &&
        html(
          'p',
          { class: 'hint' },
          `Along ${roads} `,
          button(
            { class: 'link' },
            () => this.listener.onSource(sourceOf({ ...source, roads: [] }), false),
            'Remove roads',
          ),
        ),
      ...warnings.map((warning) => html('p', { class: 'warning' }, sentence(withFieldNames(warning)))),
    );
  }

  showFailure(source: Source, { message, option, headers }: Failure): void {
    // Roads that could not be read are let go, so that they do not spoil the next try.
    this.tried = source.file === this.good?.file ? { ...source, roads: this.good.roads } : source;
    this.error.textContent = sentence(withFieldNames(message));
    this.readForm.show(source.choices, headers);
    if (headers || this.readForm.offers(option)) this.readForm.element.open = true;
    this.error.scrollIntoView({ block: 'nearest' });
  }

  private open(files: readonly File[]): void {
    if (files.length === 1) this.listener.onSource(sourceOf({ file: files[0] }), true);
    else this.error.textContent = 'Drop one file of points. Its roads go in with “Add roads”.';
  }

  private amend(change: Partial<Source>): void {
    if (!this.tried) return;
    const source = sourceOf({ ...this.tried, ...change, frame: undefined });
    this.listener.onSource(source, source.file !== this.good?.file);
  }

  private acceptDrops(): void {
    for (const type of ['dragover', 'dragleave', 'drop'] as const) {
      window.addEventListener(type, (event) => {
        if (!event.dataTransfer?.types.includes('Files')) return;
        event.preventDefault();
        document.body.classList.toggle('dropping', type === 'dragover');
        if (type === 'drop') this.open([...event.dataTransfer.files]);
      });
    }
  }
}
