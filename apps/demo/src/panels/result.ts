import { type DistanceUnit, formatDuration, formatNumber } from '@sweepcover/formats';
import { button, coverageReport, html, svg } from '@sweepcover/viewer';
import { counted, describeSettings } from '@sweepcover/viewer/scene';
import type { Session } from '../session.js';
import type { Closing, Shown, State } from '../state.js';
import { type Answer, figuresOf, gapOf } from '../work/work.js';

const [LEFT, RIGHT, TOP, BOTTOM] = [2, 298, 5, 55];

function formatterOf({ sought }: Answer, unit: DistanceUnit): (figure: number) => string {
  if (sought && 'period' in sought) return (period) => formatDuration(period, unit);
  return sought && 'factor' in sought ? (factor) => `× ${formatNumber(factor)}` : formatNumber;
}

/** The answer to a question that is not about coverage, and how far it can be from the best. */
function soughtLines({ answer, patrol: { unit, plan } }: Shown): HTMLElement[] {
  const { sought } = answer;
  if (!sought) return [];
  const format = formatterOf(answer, unit);
  const { found, bound } = figuresOf(answer);
  const [words, less] =
    'sensors' in sought
      ? [` sensor${found === 1 ? '' : 's'} will do`, 'with fewer']
      : ['period' in sought ? ' between visits' : ' on every period', 'in less'];
  const verdict =
    gapOf(answer) === 0
      ? `This is optimal: no schedule does it ${less}.`
      : `No schedule does it ${less} than ${format(bound)}.`;
  return [
    html('p', { class: 'headline' }, html('strong', {}, format(found)), words),
    html(
      'p',
      { class: 'hint' },
      `${formatNumber(plan.coveredCount)} of ${counted(plan.pointCount, 'point')} covered. ${verdict}${plan.cutShort ? ' The run was cut short.' : ''}`,
    ),
  ];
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
    this.settings.textContent = shown ? describeSettings(shown.answer.plan.settings, shown.patrol.unit) : '';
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
    const format = formatterOf(answer, patrol.unit);
    const [first, last] = [closing[0], closing[closing.length - 1]];
    const change = (key: 'found' | 'bound'): string =>
      [...new Set([first[key], last[key]].map(format))].join(' → ');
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
