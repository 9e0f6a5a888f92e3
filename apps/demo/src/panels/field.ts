import { html } from '@sweepcover/viewer';

export interface FieldSpec {
  readonly label: string;
  readonly placeholder?: string;
  /** With these it is a menu, and otherwise a line of text. */
  readonly choices?: readonly (readonly [value: string, words: string])[];
  readonly wide?: boolean;
}

/** The libraries' messages begin in lower case. One that begins with a file's name stays as it is. */
export const sentence = (message: string): string =>
  message.replace(/^[a-z](?=[a-z]*[ ,])/, (letter) => letter.toUpperCase());

export const errorLine = (id: string): HTMLElement => html('p', { class: 'error', id, role: 'alert' });

export function fold(title: string, ...children: Node[]): HTMLDetailsElement {
  return html('details', {}, html('summary', {}, title), ...children);
}

/** A labelled control, with a place for its error. */
export class Field {
  readonly control: HTMLInputElement | HTMLSelectElement;
  readonly element: HTMLElement;
  private readonly error: HTMLElement;

  constructor(name: string, { label, placeholder = '', choices, wide }: FieldSpec) {
    const attributes = { id: `field-${name}`, 'aria-describedby': `error-${name}` };
    this.control = choices
      ? html('select', attributes, ...choices.map(([value, words]) => new Option(words, value)))
      : html('input', {
          ...attributes,
          type: 'text',
          placeholder,
          autocomplete: 'off',
          autocapitalize: 'off',
          spellcheck: 'false',
        });
    this.error = errorLine(`error-${name}`);
    const caption = html('label', { for: attributes.id }, label);
    this.element = html('div', { class: wide ? 'field wide' : 'field' }, caption, this.control, this.error);
  }

  get value(): string {
    return this.control.value.trim();
  }

  /** An empty message clears the error. Any other unfolds the section that the field is in. */
  setError(message: string): void {
    this.error.textContent = sentence(message);
    this.control.setAttribute('aria-invalid', String(message !== ''));
    if (message !== '') this.element.closest('details')?.setAttribute('open', '');
  }
}
