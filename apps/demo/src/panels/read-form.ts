import { html } from '@sweepcover/viewer';
import type { ReadChoices } from '../source.js';
import { Field, type FieldSpec, fold } from './field.js';

const AUTOMATIC = ['', 'automatic'] as const;
const COLUMNS = { id: 'Id', weight: 'Weight', lat: 'Latitude', lon: 'Longitude', x: 'X', y: 'Y' };
const OTHERS: Record<string, FieldSpec> = {
  missingWeight: { label: 'Blank weight', placeholder: 'an error' },
  decimal: { label: 'Decimal mark', choices: [AUTOMATIC, ['point', 'point'], ['comma', 'comma']] },
  sheet: { label: 'Sheet', placeholder: 'automatic' },
  encoding: { label: 'Encoding', placeholder: 'automatic' },
  costs: {
    label: 'OSRM costs',
    choices: [AUTOMATIC, ['durations', 'durations'], ['distances', 'distances']],
  },
};
const LABELS = new Map([
  ...Object.entries(COLUMNS),
  ...Object.entries(OTHERS).map(([name, { label }]) => [name, label] as const),
  ['network', 'Add roads'],
]);

/** The readers' messages name the command's flags, which here are fields. */
export function withFieldNames(message: string): string {
  return message.replace(/(?<=^|[\s(])--([a-z]+(?:-[a-z]+)?)\b/g, (flag, name: string) => {
    const label = LABELS.get(name.replace(/-(.)/, (_, letter: string) => letter.toUpperCase()));
    return label ? `“${label}”` : flag;
  });
}

/** Which columns to use, and the other choices of how to read a file. */
export class ReadForm {
  private readonly grid = html('div', { class: 'fields' });
  private readonly form = html('form', {}, this.grid, html('button', { type: 'submit' }, 'Read again'));
  readonly element = fold('Columns and reading', this.form);
  private fields = new Map<string, Field>();

  constructor(onSubmit: (choices: ReadChoices) => void) {
    this.form.addEventListener('submit', (event) => {
      event.preventDefault();
      const given = [...this.fields].filter(([, { value }]) => value !== '');
      onSubmit(
        Object.fromEntries(
          given.map(([name, { value }]) => [name, name === 'missingWeight' ? Number(value) : value]),
        ),
      );
    });
  }

  /** Where the file's `headers` are known, columns are picked from a menu. */
  show(choices: ReadChoices, headers?: readonly string[]): void {
    // A header that is blank or comes twice can only be picked by its number.
    const menu = headers?.map((header, index): [string, string] =>
      header && headers.indexOf(header) === headers.lastIndexOf(header)
        ? [header, header]
        : [String(index + 1), `${index + 1}: ${header}`],
    );
    const columns = Object.entries(COLUMNS).map(([name, label]): [string, FieldSpec] => [
      name,
      { label, placeholder: 'name or number', choices: menu && [AUTOMATIC, ...menu] },
    ]);
    this.fields = new Map(
      [...columns, ...Object.entries(OTHERS)].map(([name, spec]) => [name, new Field(name, spec)]),
    );
    for (const [name, { control }] of this.fields)
      control.value = String(choices[name as keyof ReadChoices] ?? '');
    this.grid.replaceChildren(...[...this.fields.values()].map(({ element }) => element));
  }

  offers(option = ''): boolean {
    return this.fields.has(option);
  }
}
