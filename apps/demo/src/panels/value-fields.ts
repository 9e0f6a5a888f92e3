import { type DistanceUnit, parseDuration } from '@sweepcover/formats';
import { InputError } from '@sweepcover/graph-metric';
import { SETTINGS } from '@sweepcover/settings';
import { html } from '@sweepcover/viewer';
import { timeText, understood } from '../understood.js';
import type { PointValues } from '../work/work.js';
import { Field } from './field.js';

type Name = 'weight' | 'period' | 'dwell';
const LABELS: Record<Name, string> = {
  weight: 'Its weight',
  period: 'Its period',
  dwell: 'Its time on site',
};
const NAMES = Object.keys(LABELS) as Name[];

function parse(name: Name, text: string): number | null {
  if (name === 'weight')
    return text === '' ? 1 : (SETTINGS.missingWeight.parse(text, LABELS.weight) as number);
  const time = text === '' ? null : parseDuration(text, LABELS[name]);
  if (name === 'period' && time === 0) throw new InputError(`${LABELS.period} must be above 0`);
  return time;
}

/** The weight, period and dwell of a point, an area or a line. A blank time is the patrol's own. */
export class ValueFields {
  private readonly fields: Record<Name, Field>;
  readonly element: HTMLElement;
  private unit: DistanceUnit = 'metres';

  constructor(owner: string, onSet: (values: PointValues) => void) {
    const fieldOf = (name: Name): Field =>
      new Field(`${owner}-${name}`, {
        label: LABELS[name],
        placeholder: name === 'weight' ? '1' : 'as the rest',
      });
    this.fields = { weight: fieldOf('weight'), period: fieldOf('period'), dwell: fieldOf('dwell') };
    this.element = html('div', { class: 'fields values' }, ...NAMES.map((name) => this.fields[name].element));
    for (const name of NAMES) {
      const field = this.fields[name];
      field.control.addEventListener('input', () => this.echo());
      field.control.addEventListener('change', () => {
        try {
          const value = parse(name, field.value);
          field.setError('');
          onSet({ [name]: value });
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          field.setError(error.message);
        }
      });
    }
  }

  show(values: PointValues, unit: DistanceUnit): void {
    this.unit = unit;
    for (const name of NAMES) {
      const value = values[name] ?? null;
      this.fields[name].value =
        value === null ? '' : name === 'weight' ? String(value) : timeText(value, unit);
      this.fields[name].setError('');
    }
    this.echo();
  }

  private echo(): void {
    for (const name of ['period', 'dwell'] as const)
      this.fields[name].setEcho(understood(SETTINGS[name], this.fields[name].value, this.unit));
  }
}
