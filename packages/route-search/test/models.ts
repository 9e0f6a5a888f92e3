import { matrixMetric, nearestNeighbours, planarMetric } from '@sweepcover/graph-metric';
import { seededRandom, uniformPoints } from '@sweepcover/testkit';
import { expect } from 'vitest';
import { Model } from '../src/internal.js';

export const KINDS = ['plain', 'paths', 'one-way', 'rules', 'bases', 'battery'];

/** A made-up problem of 40 points, and rough loops over some of them. */
export function sample(kind, seed) {
  const random = seededRandom(seed);
  const points = uniformPoints(40, seed, 100);
  const plane = planarMetric(points);
  const metric =
    kind === 'one-way'
      ? matrixMetric(points.map((_, i) => points.map((_, j) => plane.distance(i, j) * (1 + random()))))
      : plane;
  const ruled = ['rules', 'bases', 'battery'].includes(kind);
  const each = (value) => Float64Array.from(points, value);
  const model = new Model({
    metric: metric.data,
    neighbours: nearestNeighbours(metric, { count: 10 }),
    weights: each(() => Math.floor(5 * random())),
    speeds: kind === 'paths' ? [1] : [ruled ? 2 : 1, 1, 1],
    periods: each(() => (ruled && random() < 0.2 ? 90 : 130)),
    services: each(() => (ruled ? 3 * random() : 0)),
    required: kind === 'rules' ? [5] : [],
    unreachable: [],
    bases: kind === 'bases' || kind === 'battery' ? [38, 39] : [],
    endurance: kind === 'battery' ? 80 : Infinity,
    breaks: kind === 'paths' ? 3 : 0,
  });
  return { model, loops: [0, 10, 20].map((first) => Array.from({ length: 10 }, (_, i) => first + i)) };
}

/** How much longer a team's lap, and the longest of its trips, take than is allowed. In units of length. */
export function overruns({ metric, problem }, { stops, speeds }) {
  const speed = Math.min(...speeds);
  const first = Math.max(
    0,
    stops.findIndex((stop) => problem.bases.includes(stop)),
  );
  const trips = [0];
  let lap = 0;
  for (let i = first; i < first + stops.length; i++) {
    const [from, to] = [stops[i % stops.length], stops[(i + 1) % stops.length]];
    const leg = from < 0 || to < 0 ? 0 : metric.distance(from, to);
    const stay = speed * (problem.services[to] ?? 0);
    lap += leg + stay;
    trips[0] += leg;
    if (problem.bases.includes(to)) trips.unshift(0);
    else trips[0] += stay;
  }
  const period = Math.min(...stops.map((stop) => problem.periods[stop] ?? Infinity));
  return {
    lap,
    spare: speeds.length * speed * period - (stops.length > 1 ? lap : 0),
    trip: Math.max(...trips) - speed * problem.endurance,
  };
}

export function expectSound(model, { teams, weight }) {
  const { speeds, bases, breaks, weights } = model.problem;
  const stops = teams.flatMap((team) => team.stops);
  const points = stops.filter((stop) => stop >= 0 && !bases.includes(stop));
  expect(new Set(points).size).toBe(points.length);
  expect(stops.filter((stop) => stop < 0)).toHaveLength(breaks);
  expect(weight).toBe([...new Set(stops)].reduce((sum, stop) => sum + (weights[stop] ?? 0), 0));
  for (const speed of speeds) {
    const count = (list) => list.filter((other) => other === speed).length;
    expect(count(teams.flatMap((team) => team.speeds))).toBeLessThanOrEqual(count(speeds));
  }
  for (const team of teams) {
    const { spare, trip } = overruns(model, team);
    expect(Math.max(-spare, trip)).toBeLessThan(1e-6);
    expect(team.stops.some((stop) => bases.includes(stop))).toBe(bases.length > 0);
  }
}
