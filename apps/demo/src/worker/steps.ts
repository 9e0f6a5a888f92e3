// The layers, one after another, on one instance. Each step gives its picture and the numbers of its inequality.
import { type Plan, planPatrol } from '@sweepcover/bsc';
import type { Places } from '@sweepcover/formats';
import { spanPoints } from '@sweepcover/kminwp';
import { solveMop } from '@sweepcover/mop';
import { prizeCollectingForest } from '@sweepcover/pcf-lmp';
import { prizeCollectingPaths } from '@sweepcover/pcp-paths';
import { allocateSensors } from '@sweepcover/sweep-line';
import { type Drawing, drawingOf, type Ground, legsAlong, patrolOf } from '@sweepcover/viewer/scene';
import type { Inequality, Side } from '../inequality.js';

/** The plain problem: equal sensors, one period, and places with no rules of their own. */
export interface Instance {
  readonly places: Places;
  readonly ground: Ground;
  readonly sensors: number;
  readonly speed: number;
  readonly period: number;
}

export interface Step {
  readonly drawing: Drawing;
  /** The instance's own figures, by name. */
  readonly facts: Readonly<Record<string, number>>;
  /** Says what unit the figures are in. */
  readonly note: string;
  readonly inequalities: readonly Inequality[];
}

const side = (words: string, value: number, factor = 1): Side => ({ words, terms: [[factor, value]] });

function lengthUnit({ unit }: Places, budget: number): [size: number, note: string] {
  if (unit === 'metres' && budget >= 10_000) return [1000, 'Lengths are in kilometres.'];
  return [1, `Lengths are in ${unit === 'own' ? "the file's own unit" : unit}.`];
}

function lmp(
  result: { length: number; missedPenalty: number; lowerBound: number },
  perUnit: number,
): Inequality {
  const terms = [
    [1, result.length / perUnit],
    [2, result.missedPenalty / perUnit],
  ] as const;
  return [
    { words: 'length + 2 × missed penalty', terms },
    side('2 × lower bound', result.lowerBound / perUnit, 2),
  ];
}

function ratio(result: { upperBound: number; coveredWeight: number }, factor: number): Inequality {
  return [side('upper bound', result.upperBound), side(`${factor} × covered`, result.coveredWeight, factor)];
}

function pathsDrawing({ places, ground }: Instance, paths: readonly { stops: readonly number[] }[]): Drawing {
  return drawingOf(
    places,
    ground,
    paths.map(({ stops }) => ({ points: stops, legs: legsAlong(stops) })),
  );
}

/** Each path as a line. A shuttle travels a leg both ways, and no stretch spans a leg of a whole reach. */
function allocate(
  { places, sensors, speed, period }: Instance,
  paths: readonly { stops: readonly number[] }[],
): { weight: number; stretches: { stops: number[] }[] } {
  const { metric, weights } = places;
  const reach = speed * period;
  const lines = paths.map(({ stops }) => {
    const positions = [0];
    for (const [i, [a, b]] of legsAlong(stops).entries()) {
      positions.push(positions[i] + Math.min(reach, (metric.distance(a, b) + metric.distance(b, a)) / 2));
    }
    return { positions, weights: weights && stops.map((point) => weights[point]) };
  });
  const allocation = allocateSensors(lines, { sensors, reach });
  const stretches = allocation.lines.flatMap((line, index) =>
    line.stretches.map((stretch) => ({ stops: stretch.map((place) => paths[index].stops[place]) })),
  );
  return { weight: allocation.coveredWeight, stretches };
}

export function solvePlain(
  { places, sensors, speed, period }: Instance,
  method: Plan['method'],
  signal: AbortSignal,
): Promise<Plan> {
  const { metric, ids, weights } = places;
  return planPatrol(metric, { ids, weights, sensors, speed, period, method, signal });
}

/** Forest, paths, k-MinWP, MOP, line allocation and schedule. */
export async function* stepsOf(instance: Instance, signal: AbortSignal): AsyncGenerator<Step> {
  const { places, ground, sensors, speed, period } = instance;
  const { metric, weights } = places;
  const reach = speed * period;
  const budget = sensors * reach;
  // MOP goes first, since its answer tells which penalty and which k make the earlier pictures worth seeing.
  const mop = await solveMop(metric, { paths: sensors, budget, weights, method: 'certified', signal });
  const [perUnit, note] = lengthUnit(places, budget);
  const price = budget / (mop.coveredWeight || 1);
  const penalties = Float64Array.from(places.ids, (_, point) => price * (weights?.[point] ?? 1));

  const forest = prizeCollectingForest(metric, {
    trees: sensors,
    penalties: penalties.map((p) => p / 2),
    signal,
  });
  yield {
    drawing: drawingOf(
      places,
      ground,
      forest.trees.map(({ points, edges }) => ({ points, legs: edges })),
    ),
    facts: { Trees: forest.trees.length, 'Penalty for a weight of 1': price / 2 / perUnit },
    note,
    inequalities: [lmp(forest, perUnit)],
  };

  const prize = prizeCollectingPaths(metric, { paths: sensors, penalties, signal });
  yield {
    drawing: pathsDrawing(instance, prize.paths),
    facts: { Paths: prize.paths.length, 'Penalty for a weight of 1': price / perUnit },
    note,
    inequalities: [lmp(prize, perUnit)],
  };

  const span = await spanPoints(metric, { paths: sensors, points: mop.coveredCount, signal });
  yield {
    drawing: pathsDrawing(instance, span.paths),
    facts: { Paths: span.paths.length, 'Points to span (k)': mop.coveredCount },
    note,
    inequalities: [[side('lower bound', span.lowerBound / perUnit), side('length', span.length / perUnit)]],
  };

  const mopDrawing = pathsDrawing(instance, mop.paths);
  const length = mop.paths.reduce((sum, path) => sum + path.length, 0);
  yield {
    drawing: mopDrawing,
    facts: { Paths: mop.paths.length, 'Reach (speed × period)': reach / perUnit },
    note,
    inequalities: [
      [side('length', length / perUnit), side('sensors × reach', reach / perUnit, sensors)],
      ratio(mop, 3.03),
    ],
  };

  const { weight, stretches } = allocate(instance, mop.paths);
  yield {
    drawing: { ...pathsDrawing(instance, stretches), guides: mopDrawing.strokes },
    facts: { Stretches: stretches.length, 'Longest allowed (reach ÷ 2)': reach / 2 / perUnit },
    note,
    inequalities: [[side('on the paths', mop.coveredWeight), side('3 × on the stretches', weight, 3)]],
  };

  const plan = await solvePlain(instance, 'certified', signal);
  const patrol = patrolOf(plan, places, ground);
  const wait = patrol.longestWaits.reduce((most: number, longest) => Math.max(most, longest ?? 0), 0);
  yield {
    drawing: patrol,
    facts: { Routes: plan.routes.length, 'Points covered': plan.coveredCount },
    note: places.unit === 'own' ? '' : 'Times are in seconds.',
    inequalities: [[side('longest wait', wait), side('period', period)], ratio(plan, 5.05)],
  };
}
