import { html } from '@sweepcover/viewer';
import { counted } from '@sweepcover/viewer/scene';
import { EXAMPLES } from '../examples.js';
import type { Session } from '../session.js';
import type { Ready, State } from '../state.js';
import { sentence } from '../wording.js';
import { errorLine, Field, filePicker, warningLines } from './field.js';
import { ReadForm } from './read-form.js';

/** Where the points come from: an example, a file, or work that was saved. */
export class PointsPanel {
  readonly element: HTMLElement;
  private readonly examples = new Field('example', {
    label: 'Example',
    wide: true,
    choices: EXAMPLES.map(({ title }) => [title, title]),
  });
  private readonly summary = html('div', { class: 'file-summary', id: 'file-summary' });
  private readonly error = errorLine('error-file');
  private readonly awaited = html('p', { class: 'warning', id: 'awaited', role: 'status', hidden: '' });
  private readonly readForm: ReadForm;

  constructor(private readonly session: Session) {
    this.readForm = new ReadForm((choices) => void session.amendSource({ choices }));
    this.examples.control.append(html('option', { value: '', hidden: '' }, 'Your own points'));
    this.examples.control.addEventListener('change', () => {
      const example = EXAMPLES.find(({ title }) => title === this.examples.value);
      if (example) void session.openExample(example);
    });
    const opener = html(
      'div',
      { class: 'drop-zone' },
      filePicker('points-file', 'Open a file', (files) => void session.open(files)),
      html('p', { class: 'hint' }, 'or drop points, a map, a plan or saved work anywhere'),
    );
    const parts = [this.examples.element, opener, this.error, this.awaited, this.summary];
    this.element = html(
      'section',
      {},
      html('h2', {}, 'Points'),
      ...parts,
      html('div', { class: 'folds' }, this.readForm.element),
    );
    this.acceptDrops();
  }

  /** Puts another fold beneath the panel's own. */
  add(fold: HTMLElement): void {
    this.readForm.element.after(fold);
  }

  show({ work: { source }, reading, refusal }: Ready): void {
    const { ground, format, columns, warnings } = reading;
    const example = EXAMPLES.find(({ title }) => title === source.example);
    const edited = source.edits.length > 0;
    this.examples.value = example && !edited && !source.zones ? example.title : '';
    if (refusal?.source) this.readForm.show(refusal.source, {}, refusal.failure);
    else this.readForm.show(source, edited ? {} : columns);
    const used = Object.entries(columns).map(([role, name]) =>
      name.toLowerCase().startsWith(role) ? name : `${name} as ${role}`,
    );
    const how = edited ? 'With your edits' : `${format}${used.length > 0 ? `: ${used.join(', ')}` : ''}`;
    this.summary.replaceChildren(
      html('p', {}, html('strong', {}, source.file.name), ` · ${counted(ground.ids.length, 'point')}`),
      html('p', { class: 'hint' }, `${how}. ${example?.credit ?? ''}`),
      ...warningLines(warnings),
    );
  }

  /** `placed` says that the refusal is shown at a field of another form. */
  showTrouble({ refusal, awaited }: State, placed: boolean): void {
    this.error.textContent = refusal && !placed ? sentence(refusal.failure.message) : '';
    this.awaited.hidden = !awaited;
    this.awaited.textContent = awaited
      ? `${awaited.file.name} waits for its file of points: open that next. ${sentence(awaited.why)}.`
      : '';
    if (this.error.textContent || awaited)
      (awaited ? this.awaited : this.error).scrollIntoView({ block: 'nearest' });
  }

  private acceptDrops(): void {
    for (const type of ['dragover', 'dragleave', 'drop'] as const) {
      window.addEventListener(type, (event) => {
        if (!event.dataTransfer?.types.includes('Files')) return;
        event.preventDefault();
        document.body.classList.toggle('dropping', type === 'dragover');
        if (type === 'drop') void this.session.open([...event.dataTransfer.files]);
      });
    }
  }
}
