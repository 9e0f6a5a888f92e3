import type { DistanceUnit } from '@sweepcover/formats';
import { InputError } from '@sweepcover/graph-metric';
import { byLabel, type Key, parseSettings, SETTINGS } from '@sweepcover/settings';
import { html } from '@sweepcover/viewer';
import { understood } from '../understood.js';
import { shownText, type Texts } from '../work/work.js';
import type { Failure } from '../worker/messages.js';
import { Field, type FieldSpec } from './field.js';

/** A grid with a field for each of some rows of the table of settings. */
export class SettingFields {
  readonly element = html('div', { class: 'fields' });
  readonly fields: ReadonlyMap<Key, Field>;
  private unit: DistanceUnit = 'metres';

  constructor(keys: readonly Key[], specOf: (key: Key) => Partial<FieldSpec> | undefined = () => undefined) {
    this.fields = new Map(keys.map((key) => [key, Field.of(key, specOf(key))]));
    this.element.append(...[...this.fields.values()].map(({ element }) => element));
    this.on('input', () => this.echo());
  }

  /** Blank ones too. */
  get texts(): Texts {
    return Object.fromEntries([...this.fields].map(([key, { value }]) => [key, value]));
  }

  on(type: 'input' | 'change', listener: (texts: Texts) => void): this {
    for (const [key, field] of this.fields)
      field.control.addEventListener(type, () => listener({ [key]: field.value }));
    return this;
  }

  show(texts: Texts, unit: DistanceUnit): void {
    this.unit = unit;
    for (const [key, field] of this.fields) field.value = shownText(texts[key]);
    this.echo();
  }

  /** Whether the texts can be parsed, and are not nothing. If not, the field says why. */
  accepts(texts: Texts): boolean {
    try {
      const zero = Object.entries(parseSettings(texts, byLabel)).find(([, value]) => value === 0)?.[0] as Key;
      return !this.showFailure(zero && { message: `${byLabel(zero)} must be above 0`, option: zero });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return !this.showFailure({ message: error.message, option: error.location.option });
    }
  }

  /** Whether it was laid at one of these fields. With no failure, the errors are cleared. */
  showFailure(failure: Failure | undefined): boolean {
    const at = this.fields.get(failure?.option as Key);
    const field = at?.element.hidden ? undefined : at;
    for (const other of this.fields.values())
      other.setError(failure && other === field ? failure.message : '');
    return field !== undefined;
  }

  private echo(): void {
    for (const [key, field] of this.fields) {
      if (SETTINGS[key].unit !== 'ids') field.setEcho(understood(SETTINGS[key], field.value, this.unit));
    }
  }
}
