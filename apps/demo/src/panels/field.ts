import { type Key, SETTINGS } from '@sweepcover/settings';
import { button, html } from '@sweepcover/viewer';
import type { Echo } from '../understood.js';
import { sentence } from '../wording.js';

export type Choice = readonly [value: string, words: string];

export interface FieldSpec {
  readonly label: string;
  readonly help?: string;
  readonly placeholder?: string;
  /** With these it is a menu. */
  readonly choices?: readonly Choice[];
  readonly type?: 'text' | 'checkbox' | 'datetime-local';
  readonly wide?: boolean;
}

const LONGEST_NARROW_LABEL = 16;

export const errorLine = (id: string): HTMLElement => html('p', { class: 'error', id, role: 'alert' });

export const warningLines = (warnings: readonly string[]): HTMLElement[] =>
  warnings.map((line) => html('p', { class: 'warning' }, sentence(line)));

export function fold(title: string, ...children: Node[]): HTMLDetailsElement {
  return html('details', {}, html('summary', {}, title), ...children);
}

export function filePicker(id: string, words: string, onFiles: (files: File[]) => void): HTMLElement {
  const input = html('input', { type: 'file', id, multiple: '', hidden: '' });
  input.addEventListener('change', () => {
    const files = [...(input.files ?? [])];
    // The same file may be picked again after it was mended.
    input.value = '';
    if (files.length > 0) onFiles(files);
  });
  return html(
    'span',
    { class: 'picker' },
    input,
    button({}, () => input.click(), words),
  );
}

/** Buttons of which one is pressed. */
export class Switch<Name extends string> {
  readonly element: HTMLElement;
  private readonly buttons: (readonly [Name, HTMLElement])[];

  constructor(label: string, names: Readonly<Record<Name, string>>, onPick: (name: Name) => void) {
    this.buttons = (Object.keys(names) as Name[]).map((name) => [
      name,
      button({}, () => onPick(name), names[name]),
    ]);
    const buttons = this.buttons.map(([, element]) => element);
    this.element = html('div', { class: 'switch', role: 'group', 'aria-label': label }, ...buttons);
  }

  show(pressed: Name): void {
    for (const [name, element] of this.buttons)
      element.setAttribute('aria-pressed', String(name === pressed));
  }
}

/** A labelled control, with a place for how it was understood and for its error. */
export class Field {
  readonly control: HTMLInputElement | HTMLSelectElement;
  readonly element: HTMLElement;
  private readonly echo: HTMLElement;
  private readonly error: HTMLElement;

  constructor(name: string, { label, help = '', placeholder = '', choices, type = 'text', wide }: FieldSpec) {
    const attributes = { id: `field-${name}`, title: help, 'aria-describedby': `echo-${name} error-${name}` };
    this.control = choices
      ? html('select', attributes, ...choices.map(([value, words]) => new Option(words, value)))
      : html('input', {
          ...attributes,
          type,
          placeholder,
          autocomplete: 'off',
          autocapitalize: 'off',
          spellcheck: 'false',
        });
    this.echo = html('p', { class: 'echo', id: `echo-${name}` });
    this.error = errorLine(`error-${name}`);
    const caption = html('label', { for: attributes.id }, label);
    const classes = `field${wide ? ' wide' : ''}${type === 'checkbox' ? ' tick' : ''}`;
    this.element = html('div', { class: classes }, caption, this.control, this.echo, this.error);
  }

  /** The field of a row of the table of settings. */
  static of(key: Key, spec: Partial<FieldSpec> = {}): Field {
    const { label, help, unit, choices } = SETTINGS[key];
    const usual = /\(default: ([^)]*)\)/.exec(help)?.[1];
    const example = /: ([^,:()]+)(?:,[^:]*)?$/.exec(help)?.[1];
    return new Field(key, {
      label,
      help: sentence(help),
      placeholder: unit === 'ids' ? 'pick on the map' : (usual ?? (example && `e.g. ${example}`)),
      choices: choices && [
        ['', usual ?? 'automatic'],
        ...choices.filter((one) => one !== usual).map((one): Choice => [one, one]),
      ],
      type: unit === 'switch' ? 'checkbox' : 'text',
      wide: unit === 'ids' || unit === 'fleet' || unit === 'switch' || label.length > LONGEST_NARROW_LABEL,
      ...spec,
    });
  }

  get value(): string {
    const { control } = this;
    return control.type === 'checkbox'
      ? (control as HTMLInputElement).checked
        ? 'on'
        : ''
      : control.value.trim();
  }

  /** Text that is being typed keeps its spaces and its caret. */
  set value(text: string) {
    if (this.control.type === 'checkbox') (this.control as HTMLInputElement).checked = text !== '';
    else if (text !== this.value) this.control.value = text;
  }

  setEcho({ words, doubtful = false }: Echo): void {
    if (this.echo.textContent !== words) this.echo.textContent = words;
    this.echo.classList.toggle('doubtful', doubtful);
  }

  /** An empty message clears the error. A new one unfolds the section that the field is in. */
  setError(message: string): void {
    const words = sentence(message);
    if (words === this.error.textContent) return;
    this.error.textContent = words;
    this.control.setAttribute('aria-invalid', String(message !== ''));
    if (message === '') return;
    this.element.closest('details')?.setAttribute('open', '');
    this.element.scrollIntoView({ block: 'nearest' });
  }
}
