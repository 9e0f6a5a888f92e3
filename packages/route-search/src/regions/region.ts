import { metricFromData, nearestNeighbours, type StopOptions } from '@sweepcover/graph-metric';
import { Clock } from '@sweepcover/graph-metric/internal';
import { Annealer, type Schedule } from '../anneal/annealer.js';
import { fillRings, shed } from '../anneal/descent.js';
import type { Frame } from '../anneal/frame.js';
import { Rings } from '../anneal/rings.js';
import { teamsOf } from '../anneal/snapshot.js';
import { Model } from '../model.js';
import type { Problem, Team } from '../problem.js';
import { Random } from '../random.js';

/** The points of one region, numbered afresh, and the loops through them, as a small problem of its own. */
export interface Region {
  readonly problem: Omit<Problem, 'neighbours'>;
  readonly teams: readonly Team[];
  readonly frame: Frame;
}

export interface RegionTask {
  readonly region: Region;
  readonly seed: number;
  readonly schedule: Schedule;
}

export interface RegionOutcome {
  /** Absent if the region is best left as it was. */
  readonly change?: {
    readonly loops: readonly (readonly number[])[];
    /** By team: the workload that it may still gain. */
    readonly slack: Float64Array;
  };
  /** By team: how much workload it could have here, and what a unit of that was worth in the end. */
  readonly market?: { readonly capacities: Float64Array; readonly prices: Float64Array };
  readonly steps: number;
}

const NEIGHBOURS = 12;
/** About what it takes to cut and fill the loops after annealing. */
const CLOSING_SECONDS_PER_POINT = 5e-7;

export async function runRegion(
  { region, seed, schedule }: RegionTask,
  stop: StopOptions,
): Promise<RegionOutcome> {
  const clock = new Clock(stop);
  if (clock.expired) return { steps: 0 };
  const own = new Clock({ timeLimit: schedule.seconds < Infinity ? schedule.seconds : undefined });
  const { problem, teams, frame } = region;
  const neighbours = nearestNeighbours(metricFromData(problem.metric), { count: NEIGHBOURS });
  const rings = new Rings(new Model({ ...problem, neighbours }), teams, frame);
  const slackOf = (): Float64Array => rings.ledger.excess.slice(0, teams.length).map((excess) => -excess);
  const worth = (): number =>
    slackOf().reduce(
      (sum, slack, team) => sum + (frame.prices[team] + 1e-9 / rings.capacity[team]) * slack,
      rings.weight[0],
    );
  const before = worth();

  const random = new Random(seed);
  const left = Math.min(own.secondsLeft, clock.secondsLeft) - CLOSING_SECONDS_PER_POINT * rings.size;
  const steps = left > 0 ? schedule.steps : rings.size >> 2;
  const annealed = await new Annealer(rings, [...teams.keys()], random).run(
    { ...schedule, steps, seconds: left > 0 ? left : Infinity },
    clock,
  );
  const outcome = { steps: annealed.steps, market: { capacities: rings.capacity, prices: annealed.prices } };
  if (!shed(rings)) return outcome;
  fillRings(rings, random);
  if (rings.ledger.overdrawn > 0 || (worth() < before && (!schedule.cold || clock.expired))) return outcome;
  return { ...outcome, change: { loops: teamsOf(rings).map(({ stops }) => stops), slack: slackOf() } };
}
