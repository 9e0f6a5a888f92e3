import { AIRCRAFT, type Key, keysOf, RULES, SOLVER } from '@sweepcover/settings';
import { button, html } from '@sweepcover/viewer';
import { counted } from '@sweepcover/viewer/scene';
import type { Session } from '../session.js';
import { isAsked } from '../settings.js';
import type { Ready, State } from '../state.js';
import { understoodPoints, unitInUse } from '../understood.js';
import { sentence } from '../wording.js';
import { namedPoints, withValues } from '../work/picks.js';
import { QUESTIONS, type Question } from '../work/work.js';
import { type Choice, errorLine, type FieldSpec, fold, Switch, warningLines } from './field.js';
import { SettingFields } from './setting-fields.js';

const HINTS: Readonly<Record<Question, string>> = {
  coverage: 'What can this fleet visit at least once in every period?',
  fleet: 'How many sensors does it take to keep the period?',
  period: 'How often can this fleet see everything?',
};
/** A page has one worker, and proving has a button of its own. */
const SOLVER_KEYS = keysOf(SOLVER).filter((key) => key !== 'threads' && key !== 'prove');
/** Some keys first, and then the rest of a group. */
const inOrder = (first: readonly Key[], all: readonly Key[]): Key[] => [...new Set([...first, ...all])];
const SPECS: { readonly [K in Key]?: Partial<FieldSpec> } = {
  method: {
    wide: true,
    choices: [
      ['', 'search: covers the most'],
      ['certified', 'certified: fastest'],
      ['paper', 'paper: as published'],
    ],
  },
  aircraft: {
    choices: [['', 'none'], ...(AIRCRAFT.aircraft.choices?.map((model): Choice => [model, model]) ?? [])],
  },
  dwell: { placeholder: 'e.g. 2 min' },
  endurance: { placeholder: 'e.g. 25 min' },
  recharge: { placeholder: 'e.g. 10 min' },
  timeLimit: { placeholder: 'e.g. 10 s' },
};

/** The question, the fleet, the rules and the solver, with the buttons that start and stop it. */
export class QuestionForm {
  readonly element: HTMLFormElement;
  private readonly switch: Switch<Question>;
  private readonly hint = html('p', { class: 'hint' });
  private readonly basics = new SettingFields(['sensors', 'speed', 'period', 'cover']);
  private readonly rules = new SettingFields(
    inOrder(['bases', 'endurance', 'recharge', 'reserve', 'dwell', 'required'], [...keysOf(RULES), 'fleet']),
    (key) => SPECS[key],
  );
  readonly aircraft = new SettingFields(
    inOrder(['aircraft', 'altitude'], keysOf(AIRCRAFT)),
    (key) => SPECS[key],
  );
  private readonly solver = new SettingFields(SOLVER_KEYS, (key) => SPECS[key]);
  private readonly groups = [this.basics, this.rules, this.aircraft, this.solver];
  private readonly rulesFold = fold('Further rules', this.rules.element);
  private readonly start = html('button', { type: 'submit', class: 'primary' }, 'Plan patrol');
  private readonly stop: HTMLButtonElement;
  private readonly progress = html('progress', { 'aria-label': 'Progress' });
  private readonly status = html('p', { class: 'hint', id: 'status', role: 'status' });
  private readonly error = errorLine('error-plan');
  private readonly warnings = html('div', { class: 'notes' });
  private hadRules = false;

  constructor(session: Session) {
    this.stop = button({}, () => session.stop(), 'Stop');
    this.switch = new Switch(
      'Question',
      QUESTIONS,
      (question) => void session.revise({ ...session.state.work.brief, question }),
    );
    this.element = html(
      'form',
      { class: 'settings' },
      html('h2', {}, 'Patrol'),
      this.switch.element,
      this.hint,
      this.basics.element,
      html(
        'div',
        { class: 'folds' },
        this.rulesFold,
        fold('Aircraft', this.aircraft.element),
        fold('Solver', this.solver.element),
      ),
      this.warnings,
      html('div', { class: 'actions' }, this.start, this.stop, this.progress, this.status, this.error),
    );
    this.element.addEventListener('submit', (event) => {
      event.preventDefault();
      void session.plan();
    });
    for (const group of this.groups) group.on('input', (texts) => session.type(texts));
  }

  showBrief({ work: { brief }, reading }: Ready): void {
    const { question, texts } = brief;
    const { points } = reading;
    const { periods } = withValues(points, brief.values);
    const ownPeriods = periods !== undefined;
    this.switch.show(question);
    this.hint.textContent = HINTS[question];
    for (const group of this.groups) {
      group.show(
        texts,
        group === this.solver || group === this.aircraft ? 'metres' : unitInUse(reading.unit, texts),
      );
      for (const [key, { element }] of group.fields) element.hidden = !isAsked(key, brief, ownPeriods);
    }
    if (periods && !texts.period) {
      const blanks = Array.from(periods).filter((period) => period === null).length;
      const words = blanks > 0 ? `For the ${counted(blanks, 'point')} with none` : 'Each point has its own';
      this.basics.fields.get('period')?.setEcho({ words });
    }
    for (const role of ['bases', 'required'] as const) {
      const names = namedPoints(texts[role], points).map((point) =>
        typeof point === 'number' ? points.names?.[point] || points.ids[point] : undefined,
      );
      this.rules.fields.get(role)?.setEcho(understoodPoints(names));
    }
    const hasRules = [...this.rules.fields.keys()].some((key) => texts[key]);
    if (hasRules && !this.hadRules) this.rulesFold.open = true;
    this.hadRules = hasRules;
  }

  /** `placed` says that the failure is shown at a field of another form. */
  showOutcome({ failure, warnings }: State, placed: boolean): void {
    const atField = this.groups.map((group) => group.showFailure(failure)).includes(true);
    this.error.textContent = failure && !atField && !placed ? sentence(failure.message) : '';
    this.warnings.replaceChildren(...warningLines(warnings));
  }

  showActivity({ activity: { words, busy, fraction } }: State): void {
    // A button that is disabled under the focus would strand the keyboard.
    if (!busy && document.activeElement === this.stop) this.start.focus();
    if (this.status.textContent !== words) this.status.textContent = words;
    this.stop.disabled = !busy;
    this.progress.hidden = !busy;
    if (fraction === undefined) this.progress.removeAttribute('value');
    else this.progress.value = fraction;
  }
}
