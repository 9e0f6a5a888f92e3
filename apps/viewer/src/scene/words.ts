// A point, and a plan's settings, in words.
import type { PlanSettings, UncoveredReason } from '@sweepcover/bsc';
import { type DistanceUnit, formatDuration, formatNumber } from '@sweepcover/formats';
import { counted } from '../numbers.js';
import { type Ground, spotOf } from './ground.js';
import type { Patrol } from './patrol.js';

const TIMES = {
  period: 'period',
  dwell: 'time on site',
  endurance: 'endurance',
  recharge: 'recharge',
} as const;

const REASONS: Readonly<Record<UncoveredReason, string>> = {
  'cut-off': 'cut off, with no way there and back',
  'out-of-range': 'out of range of every base',
  'not-worth-it': 'not worth its cost',
};

/** Its route, or why it has none. */
export function stateOf({ groups, reasons }: Patrol, point: number): string {
  if (groups[point] >= 0) return `Route ${groups[point] + 1}`;
  const reason = reasons[point];
  return reason ? `Not covered: ${REASONS[reason]}` : 'Not covered';
}

export function describePoint(ground: Ground, patrol: Patrol | undefined, point: number): string[] {
  const { reason } = spotOf(ground, point);
  if (reason) return [`Left out: it is ${reason}`];
  if (!patrol) return [];
  if (patrol.groups[point] < 0) return [stateOf(patrol, point)];
  const wait = patrol.longestWaits[point];
  return [
    stateOf(patrol, point),
    wait ? `Longest wait ${formatDuration(wait, patrol.unit)}` : 'Watched without a break',
  ];
}

export function formatSpeed(speed: number, unit: DistanceUnit): string {
  if (unit === 'metres') return `${formatNumber(speed)} m/s (${formatNumber(3.6 * speed)} km/h)`;
  return unit === 'seconds' && speed === 1 ? "the file's travel times" : `speed ${formatNumber(speed)}`;
}

export function describeSettings(settings: PlanSettings, unit: DistanceUnit): string {
  const fleet = settings.fleet.map(
    ({ count, speed }) => `${counted(count, 'sensor')} at ${formatSpeed(speed, unit)}`,
  );
  const times = (Object.keys(TIMES) as (keyof typeof TIMES)[]).flatMap((name) =>
    settings[name] ? `${TIMES[name]} ${formatDuration(settings[name], unit)}` : [],
  );
  const reserve = settings.reserve ? `reserve ${formatNumber(100 * settings.reserve)}%` : '';
  const factor = settings.periodFactor ? `all periods × ${formatNumber(settings.periodFactor)}` : '';
  return [...fleet, ...times, factor, reserve, settings.aircraft?.model].filter(Boolean).join(' · ');
}
