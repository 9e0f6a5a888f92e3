import type { CurvePoint, FleetSize } from '@sweepcover/bsc';
import {
  checkList,
  checkNonNegative,
  checkObject,
  checkOptions,
  checkText,
  type Known,
} from '@sweepcover/graph-metric/internal';
import { counted, formatNumber } from '../../units.js';
import type { Position } from '../sphere.js';
import { dots } from './marks.js';
import { colourOf, haloText, INK, MUTED, picture, polyline, RULE, roundDown, stroke, text } from './svg.js';

export interface FleetChartOptions {
  /** The weight that was to be covered, to be drawn as a line. */
  readonly target?: number;
  /** What the vertical axis counts. Default "Weight covered". */
  readonly label?: string;
}

const OPTIONS: Known<FleetChartOptions> = { target: true, label: true };

const [WIDTH, HEIGHT] = [760, 480];
const [LEFT, RIGHT, TOP, BOTTOM] = [84, 730, 112, 420];
const DASHED = { 'stroke-dasharray': '6 6' };

/** Round values from 0 to `most` or just past it. */
function ticks(most: number, leastStep: number): number[] {
  const step = Math.max(leastStep, roundDown((most || 1) / 4));
  return Array.from({ length: Math.max(1, Math.ceil(most / step - 1e-9)) + 1 }, (_, index) => index * step);
}

function checkSize(size: FleetSize): void {
  checkObject('size', size, 'what sizeFleet gives');
  checkList('size.curve', size.curve, '{ sensors, coveredWeight, upperBound }');
  for (const [i, point] of size.curve.entries()) {
    for (const key of ['sensors', 'coveredWeight', 'upperBound'] as const)
      checkNonNegative(`size.curve[${i}].${key}`, point?.[key]);
  }
  for (const key of ['sensors', 'lowerBound'] as const) checkNonNegative(`size.${key}`, size[key]);
  checkNonNegative('size.plan.coveredWeight', size.plan?.coveredWeight);
}

/** Coverage against fleet size, beside its upper bound, as the text of an SVG picture. */
export function fleetChart(size: FleetSize, options: FleetChartOptions = {}): string {
  checkSize(size);
  checkOptions(options, OPTIONS);
  const { curve, sensors, lowerBound, plan } = size;
  const { target, label = 'Weight covered' } = options;
  checkNonNegative('target', target ?? 0);
  checkText('label', label);
  const whole = curve.every(({ coveredWeight }) => Number.isInteger(coveredWeight));
  const across = ticks(Math.max(sensors, ...curve.map((point) => point.sensors)), 1);
  const up = ticks(Math.max(target ?? 0, ...curve.map((point) => point.upperBound)), whole ? 1 : 0);
  const x = (count: number): number => LEFT + ((RIGHT - LEFT) * count) / across[across.length - 1];
  const y = (weight: number): number => BOTTOM - ((BOTTOM - TOP) * weight) / up[up.length - 1];
  const level = (weight: number): string =>
    polyline([
      [LEFT, y(weight)],
      [RIGHT, y(weight)],
    ]);
  const series = (key: keyof CurvePoint): Position[] =>
    curve.map((point) => [x(point.sensors), y(point[key])]);
  const answer: Position = [x(sensors), y(plan.coveredWeight)];
  const key = (left: number, words: string, colour: string, dashes = {}): string =>
    stroke(`M${left} 86h30`, colour, 2, dashes) + text(left + 38, 90.5, words);
  const headings = [
    `${counted(sensors, 'sensor')} will do`,
    lowerBound >= sensors
      ? 'No schedule does it with fewer'
      : `No schedule does it with fewer than ${formatNumber(lowerBound)}`,
  ];
  return picture(WIDTH, HEIGHT, headings, [
    key(LEFT, 'Best plan found', colourOf(0)),
    key(LEFT + 170, 'The most that any schedule could cover', MUTED, DASHED),
    stroke(up.map(level).join(''), RULE, 1),
    ...up.map((weight) =>
      text(LEFT - 8, y(weight) + 4.5, formatNumber(weight), { 'text-anchor': 'end', fill: MUTED }),
    ),
    ...across.map((count) =>
      text(x(count), BOTTOM + 20, formatNumber(count), { 'text-anchor': 'middle', fill: MUTED }),
    ),
    text((LEFT + RIGHT) / 2, BOTTOM + 44, 'Sensors', { 'text-anchor': 'middle' }),
    text(0, 0, label, {
      'text-anchor': 'middle',
      transform: `translate(24 ${(TOP + BOTTOM) / 2}) rotate(-90)`,
    }),
    target === undefined
      ? ''
      : stroke(level(target), colourOf(1), 1.5) + key(LEFT + 480, 'Target', colourOf(1)),
    stroke(polyline(series('upperBound')), MUTED, 2, DASHED),
    stroke(polyline(series('coveredWeight')), colourOf(0), 2.5),
    dots(series('coveredWeight'), curve.length > 60 ? 2 : 3.5, colourOf(0)),
    stroke(polyline([answer, [answer[0], BOTTOM]]), INK, 1, { 'stroke-dasharray': '2 4' }),
    dots([answer], 6, INK),
    haloText(answer[0] - 8, BOTTOM - 10, counted(sensors, 'sensor'), {
      'text-anchor': 'end',
      'font-weight': 600,
    }),
  ]);
}
