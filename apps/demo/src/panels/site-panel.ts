import { byLabel, type Key, keysOf, SETTINGS, SITE } from '@sweepcover/settings';
import { button, html } from '@sweepcover/viewer';
import { counted } from '@sweepcover/viewer/scene';
import type { Editor } from '../editing/editor.js';
import { DRAWINGS, type Drawn } from '../editing/tools.js';
import type { Session } from '../session.js';
import type { Ready } from '../state.js';
import { unitInUse } from '../understood.js';
import { sentence } from '../wording.js';
import { CHOICE_KEYS, FILE_KEYS } from '../work/source.js';
import { filePicker, fold } from './field.js';
import { SettingFields } from './setting-fields.js';

const MOST_LISTED = 24;
const KEYS: readonly Key[] = keysOf(SITE);
const FILES = KEYS.filter((key) => FILE_KEYS.includes(key));
const FLOORS = `“${byLabel('network')}” also takes a floor map: its YAML and its image together.`;

/** Where sensors may go, and the areas and lines to cover: drawn, or from files. */
export class SitePanel {
  readonly fields = new SettingFields(KEYS.filter((key) => CHOICE_KEYS.includes(key)));
  private readonly drawers: HTMLElement;
  private readonly shapes = html('div', { class: 'chips', id: 'shapes' });
  private readonly files = html('div', { class: 'file-summary', id: 'site-files' });
  private readonly count = html('span', { class: 'hint' });
  readonly element: HTMLDetailsElement;

  constructor(
    private readonly session: Session,
    private readonly editor: Editor,
    private readonly showMap: () => void,
  ) {
    const draw = (kind: Drawn): HTMLElement =>
      button(
        { 'aria-label': `Draw ${kind === 'area' ? 'an' : 'a'} ${DRAWINGS[kind].toLowerCase()}` },
        () => this.onMap(() => editor.tools.use(kind)),
        DRAWINGS[kind],
      );
    const row = (words: string, controls: HTMLElement[]): HTMLElement =>
      html('div', { class: 'tool-row' }, html('span', { class: 'hint' }, words), ...controls);
    const pickers = FILES.map((key) => {
      const picker = filePicker(`${key}-files`, byLabel(key), (files) => void session.attach(key, files));
      picker.title = sentence(SETTINGS[key].help);
      return picker;
    });
    this.drawers = row('Draw', (Object.keys(DRAWINGS) as Drawn[]).map(draw));
    this.fields.on('change', (choices) => void session.amendSource({ choices }));
    this.element = fold(
      'Site',
      this.drawers,
      row('Load', pickers),
      html('p', { class: 'hint' }, FLOORS),
      this.files,
      this.shapes,
      this.fields.element,
    );
    this.element.querySelector('summary')?.append(' ', this.count);
  }

  private onMap(act: () => void): void {
    this.showMap();
    act();
  }

  show({ work, reading, refusal }: Ready): void {
    const { attached } = work.source;
    const { shapes, floor, roads } = reading.ground;
    const zones = reading.zones.length;
    const parts = [
      zones > 0 && counted(zones, 'zone'),
      shapes.length > zones && `${shapes.length - zones} to cover`,
      floor && 'a floor map',
      roads.length > 0 && 'roads',
    ];
    this.count.textContent = parts.filter(Boolean).join(', ');
    this.drawers.hidden = !reading.editable;
    this.fields.show((refusal?.source ?? work.source).choices, unitInUse(reading.unit, work.brief.texts));
    this.files.replaceChildren(
      ...FILES.filter((key) => attached[key]?.length).map((key) => {
        const names = attached[key]?.map(({ name }) => name).join(', ');
        const remove = (): void =>
          void this.session.edit({ attached: { ...attached, [key]: [] }, frame: undefined });
        return html(
          'p',
          { class: 'hint' },
          `${names} `,
          button({ class: 'link', 'aria-label': `Remove ${names}` }, remove, 'Remove'),
        );
      }),
    );
    this.shapes.replaceChildren(
      ...shapes
        .slice(0, MOST_LISTED)
        .map(({ kind, name }, index) =>
          button({ class: kind }, () => this.onMap(() => this.editor.selectShape(index)), name),
        ),
      shapes.length > MOST_LISTED
        ? html('span', { class: 'hint' }, `and ${shapes.length - MOST_LISTED} more on the map`)
        : '',
    );
  }
}
