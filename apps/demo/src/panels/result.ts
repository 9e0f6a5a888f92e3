import type { PlanSettings } from '@sweepcover/bsc';
import { type DistanceUnit, formatNumber } from '@sweepcover/formats';
import { formatRounded } from '@sweepcover/settings';
import { button, coverageReport, html, svg } from '@sweepcover/viewer';
import { counted, describeSettings } from '@sweepcover/viewer/scene';
import type { Session } from '../session.js';
import type { Closing, Shown, State } from '../state.js';
import { type Answer, type Figures, figuresOf, gapOf } from '../work/work.js';

const [LEFT, RIGHT, TOP, BOTTOM] = [2, 298, 5, 55];

/** A period is rounded so that it still holds, and its limit so that it stays true. */
function wordsFor(key: keyof Figures, figures: Figures, { sought }: Answer, unit: DistanceUnit): string {
  const direction = key === 'found' ? 1 : -1;
  if (!sought || 'sensors' in sought) return formatNumber(figures[key]);
  return 'period' in sought
    ? formatRounded(figures[key], direction, unit)
    : `× ${formatRounded(figures[key], direction, 'own')}`;
}

/** The answer to a question that is not about coverage, and how far it can be from the best. */
function soughtLines({ answer, patrol: { unit, plan } }: Shown): HTMLElement[] {
  const { sought } = answer;
  if (!sought) return [];
  const figures = figuresOf(answer);
  const { found } = figures;
  const format = (key: keyof Figures): string => wordsFor(key, figures, answer, unit);
  if (found === 0 && !('sensors' in sought)) {
    return [
      html('p', { class: 'headline' }, html('strong', {}, 'Any'), ' period will do'),
      html(
        'p',
        { class: 'hint' },
        `Parked sensors watch ${counted(plan.coveredCount, 'point')} without a break.`,
      ),
    ];
  }
  const [words, less] =
    'sensors' in sought
      ? [` sensor${found === 1 ? '' : 's'} will do`, 'with fewer']
      : ['period' in sought ? ' between visits' : ' on every period', 'in less'];
  const verdict =
    gapOf(answer) === 0
      ? `This is optimal: no schedule does it ${less}.`
      : `No schedule does it ${less} than ${format('bound')}.`;
  return [
    html('p', { class: 'headline' }, html('strong', {}, format('found')), words),
    html(
      'p',
      { class: 'hint' },
      `${formatNumber(plan.coveredCount)} of ${counted(plan.pointCount, 'point')} covered. ${verdict}${plan.cutShort ? ' The run was cut short.' : ''}`,
    ),
  ];
}

/** The settings, less a period or a factor that was sought, which has a line of its own. */
function givenOf({ plan: { settings }, sought }: Answer): PlanSettings {
  if (sought && 'period' in sought) return { ...settings, period: undefined };
  return sought && 'factor' in sought ? { ...settings, periodFactor: undefined } : settings;
}

/** The answer and its bound against time, each as a staircase. */
function closingChart(steps: readonly Closing[]): SVGElement {
  const figures = steps.flatMap(({ found, bound }) => [found, bound]);
  const [least, most] = [Math.min(...figures), Math.max(...figures)];
  const seconds = steps[steps.length - 1].seconds || 1;
  const y = (figure: number): number => BOTTOM - ((BOTTOM - TOP) * (figure - least)) / (most - least || 1);
  const line = (key: 'found' | 'bound', name: string): SVGElement => {
    const stairs = steps.map(
      (step) => `H${LEFT + ((RIGHT - LEFT) * step.seconds) / seconds}V${y(step[key])}`,
    );
    return svg('path', { class: name, d: `M${LEFT} ${y(steps[0][key])}${stairs.join('')}` });
  };
  return svg(
    'svg',
    { class: 'chart', viewBox: '0 0 300 60', 'aria-hidden': 'true' },
    line('bound', 'upperBound'),
    line('found', 'coveredWeight'),
  );
}

/** The answer against its bound, and the button that brings the two together. */
export class Result {
  private readonly report = html('div', { id: 'coverage', class: 'stack' });
  private readonly settings = html('p', { class: 'hint', id: 'settings' });
  private readonly closing = html('div', { id: 'closing', hidden: '' });
  private readonly prove: HTMLButtonElement;
  private readonly next: HTMLElement;
  readonly element: HTMLElement;
  private proving = false;

  constructor(session: Session) {
    this.prove = button({}, () => (this.proving ? session.stop() : void session.prove()), 'Prove further');
    this.next = button(
      { class: 'link' },
      () => void session.revise({ ...session.state.work.brief, question: 'period' }),
      'All is covered. How often could it be?',
    );
    this.element = html(
      'section',
      { class: 'result' },
      this.report,
      this.settings,
      this.closing,
      this.prove,
      this.next,
    );
  }

  show(shown: Shown | undefined): void {
    this.settings.textContent = shown ? describeSettings(givenOf(shown.answer), shown.patrol.unit) : '';
    if (!shown) this.report.replaceChildren(html('p', { class: 'hint' }, 'These points have no plan yet.'));
    else
      this.report.replaceChildren(
        ...(shown.answer.sought ? soughtLines(shown) : [coverageReport(shown.patrol)]),
      );
  }

  showProof({ shown, closing, activity }: State): void {
    const { answer, patrol } = shown ?? {};
    this.proving = activity.busy && closing.length > 0;
    this.prove.textContent = this.proving ? 'Stop proving' : 'Prove further';
    this.prove.hidden = !this.proving && (!answer || gapOf(answer) === 0);
    this.prove.disabled = activity.busy && !this.proving;
    this.next.hidden =
      activity.busy ||
      !answer ||
      answer.sought !== undefined ||
      answer.plan.coveredCount < answer.plan.pointCount;
    this.closing.hidden = closing.length === 0;
    if (!answer || !patrol || closing.length === 0) return;
    const [first, last] = [closing[0], closing[closing.length - 1]];
    const change = (key: 'found' | 'bound'): string =>
      [...new Set([first, last].map((figures) => wordsFor(key, figures, answer, patrol.unit)))].join(' → ');
    const key = (name: string, words: string): HTMLElement =>
      html('span', {}, html('i', { class: name }), words);
    this.closing.replaceChildren(
      closingChart(closing),
      html(
        'p',
        { class: 'legend' },
        key('key-bound', `Bound ${change('bound')}`),
        key('key-found', `Found ${change('found')}`),
        `${last.seconds.toFixed(0)} s`,
      ),
    );
  }
}
