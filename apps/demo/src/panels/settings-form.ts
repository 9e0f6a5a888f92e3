import { button, html } from '@sweepcover/viewer';
import { BLANK_SETTINGS, type Settings } from '../settings.js';
import type { Failure } from '../worker/messages.js';
import { errorLine, Field, type FieldSpec, fold, sentence } from './field.js';
import { withFieldNames } from './read-form.js';

type Name = keyof Settings;

const SPECS: Record<Name, FieldSpec> = {
  sensors: { label: 'Sensors' },
  speed: { label: 'Speed', placeholder: '60 km/h' },
  period: { label: 'Period', placeholder: '45 min' },
  dwell: { label: 'Time on site', placeholder: 'e.g. 2 min' },
  required: { label: 'Must visit', placeholder: 'ids: A, B' },
  fleet: {
    label: 'Mixed fleet, in place of sensors and speed',
    placeholder: 'e.g. 3x12m/s, 2x20m/s',
    wide: true,
  },
  bases: { label: 'Bases', placeholder: 'ids: A, B', wide: true },
  endurance: { label: 'Endurance', placeholder: 'e.g. 25 min' },
  recharge: { label: 'Recharge', placeholder: 'e.g. 10 min' },
  method: {
    label: 'Method',
    wide: true,
    choices: [
      ['search', 'search: covers the most'],
      ['certified', 'certified: fastest'],
      ['paper', 'paper: as published'],
    ],
  },
  timeLimit: { label: 'Time limit', placeholder: 'e.g. 10 s' },
  seed: { label: 'Seed', placeholder: '1' },
};
const BASICS = ['sensors', 'speed', 'period'] as const;
const RULES = ['dwell', 'required', 'fleet', 'bases', 'endurance', 'recharge'] as const;
const SOLVER = ['method', 'timeLimit', 'seed'] as const;

/** The fleet, the rules and the solver, with the buttons that start and stop it. */
export class SettingsForm {
  readonly element: HTMLFormElement;
  private readonly fields = new Map(
    Object.entries(SPECS).map(([name, spec]) => [name, new Field(name, spec)]),
  );
  private readonly rules = fold('Further rules', this.grid(RULES));
  private readonly start = html('button', { type: 'submit', class: 'primary' }, 'Plan patrol');
  private readonly stop: HTMLButtonElement;
  private readonly progress = html('progress', { 'aria-label': 'Progress' });
  private readonly status = html('p', { class: 'hint', id: 'status', role: 'status' });
  private readonly error = errorLine('error-plan');
  /** What the user has typed since the form was last filled for them. */
  private readonly typed = new Set<string>();

  constructor(onPlan: () => void, onStop: () => void) {
    this.stop = button({}, onStop, 'Stop');
    const basics = this.grid(BASICS);
    basics.classList.add('three');
    this.element = html(
      'form',
      { class: 'settings' },
      html('h2', {}, 'Patrol'),
      basics,
      html('p', { class: 'hint' }, 'A point is covered if a sensor comes by at least once in every period.'),
      html('div', {}, this.rules, fold('Solver', this.grid(SOLVER))),
      html('div', { class: 'actions' }, this.start, this.stop, this.progress, this.status, this.error),
    );
    this.element.addEventListener('submit', (event) => {
      event.preventDefault();
      onPlan();
    });
    for (const [name, { control }] of this.fields) {
      control.addEventListener('input', () => {
        this.typed.add(name);
        if (this.stop.disabled) this.status.textContent = 'Press “Plan patrol” to apply your changes.';
      });
    }
  }

  get settings(): Settings {
    return Object.fromEntries([...this.fields].map(([name, { value }]) => [name, value])) as Settings;
  }

  /** Fields that are not given go blank. */
  fill(given: Partial<Settings>): void {
    this.typed.clear();
    this.write(given);
  }

  /** The same, but what the user has typed stays. */
  suggest(given: Partial<Settings>): void {
    const typed = Object.entries(this.settings).filter(([name]) => this.typed.has(name));
    this.write({ ...given, ...Object.fromEntries(typed) });
  }

  /** Without a fraction it is not known how far the work is. */
  showBusy(words: string, fraction?: number): void {
    this.showState(words, true);
    if (fraction === undefined) this.progress.removeAttribute('value');
    else this.progress.value = fraction;
  }

  showIdle(words: string): void {
    // A button that is disabled under the focus would strand the keyboard.
    if (document.activeElement === this.stop) this.start.focus();
    this.showState(words, false);
  }

  showFailure({ message, option = '' }: Failure): void {
    const field = this.fields.get(option.replace(/\W.*/, ''));
    if (field) field.setError(withFieldNames(message).replace(/^timeLimit/, 'the time limit'));
    else this.error.textContent = sentence(message);
  }

  clearErrors(): void {
    this.error.textContent = '';
    for (const field of this.fields.values()) field.setError('');
  }

  private showState(words: string, busy: boolean): void {
    if (this.status.textContent !== words) this.status.textContent = words;
    this.stop.disabled = !busy;
    this.progress.hidden = !busy;
  }

  private write(given: Partial<Settings>): void {
    const settings = { ...BLANK_SETTINGS, ...given };
    for (const [name, { control }] of this.fields) control.value = settings[name as Name];
    this.rules.open = RULES.some((name) => settings[name] !== '');
  }

  private grid(names: readonly Name[]): HTMLElement {
    return html('div', { class: 'fields' }, ...names.map((name) => (this.fields.get(name) as Field).element));
  }
}
