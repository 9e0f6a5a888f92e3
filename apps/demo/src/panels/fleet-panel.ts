import type { CurvePoint, FleetSize } from '@sweepcover/bsc';
import { fleetChart, formatNumber } from '@sweepcover/formats';
import { button, html, svg } from '@sweepcover/viewer';
import { counted, type Patrol, roundStep } from '@sweepcover/viewer/scene';
import type { Shown } from '../shown.js';
import { Lane } from '../worker/client.js';
import { save } from './downloads.js';
import { sentence } from './field.js';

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

/** Coverage against fleet size. */
export class FleetPanel {
  private readonly body = html('div', { class: 'fleet', id: 'fleet' });
  readonly element = html('section', {}, html('h2', {}, 'Coverage by fleet size'), this.body);
  private readonly lane = new Lane();

  clear(): void {
    this.lane.cancel();
    this.body.replaceChildren(html('p', { class: 'hint waiting' }, 'This follows the plan.'));
  }

  async show({ request, patrol }: Shown): Promise<void> {
    this.body.replaceChildren(html('p', { class: 'hint waiting' }, 'Trying other fleet sizes…'));
    const outcome = await this.lane.run('fleet', { ...request, from: patrol.plan });
    if ('failure' in outcome) {
      this.body.replaceChildren(
        html('p', { class: 'hint' }, `There is no chart. ${sentence(outcome.failure.message)}.`),
      );
      return;
    }
    const { sensors, lowerBound } = outcome.result;
    const mixed = patrol.plan.settings.fleet.length > 1;
    const key = (name: string, words: string): HTMLElement =>
      html('span', {}, html('i', { class: name }), words);
    const limit = lowerBound < sensors ? `Fewer than ${formatNumber(lowerBound)} cannot.` : 'Fewer cannot.';
    this.body.replaceChildren(
      chart(outcome.result, patrol),
      html(
        'p',
        { class: 'legend' },
        key('key-found', 'Found'),
        key('key-bound', 'Upper bound'),
        mixed ? '' : key('key-own', 'This plan'),
      ),
      html(
        'p',
        { class: 'hint' },
        `${counted(sensors, 'sensor')}${mixed ? ' of the slowest speed' : ''} can cover it all. ${sensors > 1 ? limit : ''} `,
        button(
          { class: 'link' },
          () => save(new File([fleetChart(outcome.result)], 'fleet.svg')),
          'Save the chart',
        ),
      ),
    );
  }
}
