import { type FleetSize, type Plan, type Progress, planPatrol, sizeFleet } from '@sweepcover/bsc';
import { type Patrol, patrolOf } from '@sweepcover/viewer/scene';
import type { JobContext } from './messages.js';
import { pose, type Request } from './read.js';

export interface PlanUpdate {
  readonly fraction: number;
  /** Only when there is a better plan to show. */
  readonly patrol?: Patrol;
}

const UPDATE_MS = 200;
/** Showing the best plan so far may take this share of the time. */
const SHOWING_SHARE = 0.1;

export async function plan(
  request: Request & { readonly from?: Plan },
  { signal, report }: JobContext<PlanUpdate>,
): Promise<{ patrol: Patrol; warnings: readonly string[] }> {
  const { places, ground, options, warnings } = await pose(request, signal);
  let [due, shownWeight] = [0, -1];
  const onProgress = ({ fraction, coveredWeight, best }: Progress<Plan>): void => {
    const start = performance.now();
    if (start < due) return;
    const better = coveredWeight > shownWeight ? best() : undefined;
    if (better) shownWeight = coveredWeight;
    report({ fraction, patrol: better && patrolOf(better, places, ground) });
    due = start + Math.max(UPDATE_MS, (performance.now() - start) / SHOWING_SHARE);
  };
  const from = options.method === 'search' ? request.from : undefined;
  const found = await planPatrol(places.metric, { ...options, from, signal, onProgress });
  return { patrol: patrolOf(found, places, ground), warnings };
}

/** Coverage against fleet size, for sensors of the fleet's slowest speed. */
export async function fleet(
  request: Request & { readonly from: Plan },
  { signal }: JobContext,
): Promise<FleetSize> {
  const { places, options } = await pose(request, signal);
  const { fleet: groups, ...rules } = options;
  const speed = Math.min(...groups.map((group) => group.speed));
  const timeLimit = Math.min(30, 2 + places.metric.size / 400);
  return sizeFleet(places.metric, {
    ...rules,
    speed,
    method: 'search',
    from: request.from,
    signal,
    timeLimit,
  });
}
