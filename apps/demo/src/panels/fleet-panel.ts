import type { CurvePoint, FleetSize } from '@sweepcover/bsc';
import { fleetChart, formatNumber } from '@sweepcover/formats';
import { button, html, svg } from '@sweepcover/viewer';
import { counted, type Patrol, roundStep } from '@sweepcover/viewer/scene';
import type { Shown } from '../state.js';
import { sentence } from '../wording.js';
import type { Answer } from '../work/work.js';
import { Lane } from '../worker/client.js';
import { save } from './downloads.js';
import { fold } from './field.js';

const [LEFT, RIGHT, TOP, BOTTOM] = [40, 292, 10, 124];

function marks(most: number, least: number): number[] {
  const step = Math.max(least, roundStep(most / 2.5));
  return Array.from({ length: Math.floor(most / step) + 1 }, (_, index) => index * step);
}

/** Small and in the page's colours, with the plan on the map marked on it. */
function chart({ curve }: FleetSize, { plan }: Patrol): SVGElement {
  const { fleet } = plan.settings;
  const own = fleet.length === 1 ? [{ ...plan, sensors: fleet[0].count }] : [];
  const mostSensors = Math.max(...[...curve, ...own].map(({ sensors }) => sensors));
  const mostWeight = Math.max(...curve.map(({ upperBound }) => upperBound)) || 1;
  const x = (sensors: number): number => LEFT + ((RIGHT - LEFT) * sensors) / mostSensors;
  const y = (weight: number): number => BOTTOM - ((BOTTOM - TOP) * weight) / mostWeight;
  const line = (key: keyof CurvePoint): SVGElement =>
    svg('path', {
      class: key,
      d: `M${LEFT} ${BOTTOM}${curve.map((point) => `L${x(point.sensors)} ${y(point[key])}`).join('')}`,
    });
  const words = ({ sensors, coveredWeight, upperBound }: CurvePoint): string =>
    `${counted(sensors, 'sensor')}: ${formatNumber(coveredWeight)} of at most ${formatNumber(upperBound)}`;
  const dot = (point: CurvePoint, name: string, r: number): SVGElement =>
    svg(
      'circle',
      { class: name, cx: x(point.sensors), cy: y(point.coveredWeight), r },
      svg('title', {}, words(point)),
    );
  return svg(
    'svg',
    {
      class: 'chart',
      viewBox: '0 0 300 144',
      role: 'img',
      'aria-label': `Coverage against fleet size. ${curve.map(words).join('; ')}`,
    },
    ...marks(mostWeight, 0).flatMap((weight) => [
      svg('path', { class: 'rule', d: `M${LEFT} ${y(weight)}H${RIGHT}` }),
      svg('text', { x: LEFT - 6, y: y(weight) + 4, 'text-anchor': 'end' }, formatNumber(weight)),
    ]),
    ...marks(mostSensors, 1).map((count) =>
      svg('text', { x: x(count), y: BOTTOM + 16, 'text-anchor': 'middle' }, formatNumber(count)),
    ),
    svg('text', { x: RIGHT, y: BOTTOM - 6, 'text-anchor': 'end' }, 'sensors'),
    line('upperBound'),
    line('coveredWeight'),
    ...curve.map((point) => dot(point, 'found', 2.5)),
    ...own.map((point) => dot(point, 'own', 4.5)),
  );
}

/** Coverage against fleet size. Unless that was the question, other sizes are tried once it is unfolded. */
export class FleetPanel {
  private readonly body = html('div', { class: 'fleet', id: 'fleet' });
  readonly element = fold('Coverage by fleet size', this.body);
  private readonly lane = new Lane();
  private shown: Shown | undefined;
  private charted: Answer | undefined;

  constructor() {
    this.element.addEventListener('toggle', () => void this.chart());
  }

  /** Give nothing while the worker is needed for the plan. */
  show(shown: Shown | undefined): void {
    if (shown?.answer === this.shown?.answer) return;
    // What was unfolded for the one question should not set the worker going for the next.
    if (this.shown?.answer.brief.question === 'fleet') this.element.open = false;
    if (shown?.answer.brief.question === 'fleet') this.element.open = true;
    this.shown = shown;
    this.charted = undefined;
    this.lane.cancel();
    this.body.replaceChildren(html('p', { class: 'hint waiting' }, 'This follows the plan.'));
    void this.chart();
  }

  private async chart(): Promise<void> {
    const { shown } = this;
    if (!shown || !this.element.open || shown.answer === this.charted) return;
    const { source, answer, patrol } = shown;
    this.charted = answer;
    if (answer.sought && 'curve' in answer.sought)
      return this.draw({ ...answer.sought, plan: answer.plan }, patrol, '');
    this.body.replaceChildren(html('p', { class: 'hint waiting' }, 'Trying other fleet sizes…'));
    const outcome = await this.lane.run('curve', { source, answer });
    if ('failure' in outcome)
      return this.body.replaceChildren(
        html('p', { class: 'hint' }, `There is no chart. ${sentence(outcome.failure.message)}.`),
      );
    const { sensors, lowerBound, plan } = outcome.result;
    const kind = patrol.plan.settings.fleet.length > 1 ? ' of the slowest speed' : '';
    const all =
      plan.coveredWeight < (patrol.totalWeight ?? plan.pointCount) * (1 - 1e-9)
        ? 'all that is in range'
        : 'it all';
    const limit = lowerBound < sensors ? `Fewer than ${formatNumber(lowerBound)} cannot.` : 'Fewer cannot.';
    this.draw(
      outcome.result,
      patrol,
      `${counted(sensors, 'sensor')}${kind} can cover ${all}. ${sensors > 1 ? limit : ''} `,
    );
  }

  private draw(size: FleetSize, patrol: Patrol, words: string): void {
    const key = (name: string, text: string): HTMLElement =>
      html('span', {}, html('i', { class: name }), text);
    const own = patrol.plan.settings.fleet.length > 1 ? '' : key('key-own', 'This plan');
    const saver = button(
      { class: 'link' },
      () => save(new File([fleetChart(size)], 'fleet.svg')),
      'Save the chart',
    );
    this.body.replaceChildren(
      chart(size, patrol),
      html('p', { class: 'legend' }, key('key-found', 'Found'), key('key-bound', 'Upper bound'), own),
      html('p', { class: 'hint' }, words, saver),
    );
  }
}
