import {
  type FleetSize,
  InfeasibleError,
  type Plan,
  planPatrol,
  type SolveOptions,
  shortestPeriod,
  sizeFleet,
  verify,
} from '@sweepcover/bsc';
import { checkLegs, formatNumber, type Places } from '@sweepcover/formats';
import { InputError } from '@sweepcover/graph-metric';
import { linearProver } from '@sweepcover/lp-bound';
import { type ShiftOptions, speedWarnings } from '@sweepcover/missions';
import { byLabel, parseSettings } from '@sweepcover/settings';
import { type Patrol, patrolOf } from '@sweepcover/viewer/scene';
import type { Problem } from '../settings.js';
import type { Source } from '../work/source.js';
import type { Answer, Brief, Sought, Texts } from '../work/work.js';
import type { JobContext } from './messages.js';
import { bestOf, reporter, type SolveUpdate } from './progress.js';
import { pose } from './read.js';

export interface Solved {
  readonly patrol: Patrol;
  readonly sought?: Sought;
}

export interface SolveRequest {
  readonly source: Source;
  readonly brief: Brief;
  /** When the shift starts, and how long it lasts. */
  readonly shift: Texts;
  readonly from?: Plan;
  /** The answer to go on from, until the bound meets it. */
  readonly proving?: Answer;
}

const NO_PROVER =
  'the linear solver did not load, so the bound is the weaker one: reload the page to try again';

let proverFailed = false;
const prover = linearProver({
  onLoadError() {
    proverFailed = true;
  },
});
const TOO_MANY = `beyond ${formatNumber(prover.mostPoints.proving)} points the bound cannot be proven further, so only the search went on`;

function shiftOf(texts: Texts): ShiftOptions {
  const { start, duration } = parseSettings(texts, byLabel);
  return { start, duration };
}

/** Throws unless a replay finds that the plan keeps every rule. */
export async function checkHolds(plan: Plan, places: Places): Promise<void> {
  const [problem] = [...verify(places.metric, plan, places).problems, ...(await checkLegs(plan, places))];
  if (problem) throw new InputError(`the plan does not hold: ${problem}`);
}

type Found = Pick<Answer, 'plan' | 'sought'> & { readonly warnings?: readonly string[] };

async function answer(
  { question }: Brief,
  { places, request, values }: Problem,
  options: SolveOptions<Plan> & { from?: Plan },
): Promise<Found> {
  const { metric } = places;
  const { cover } = values;
  if (question === 'coverage')
    return {
      plan: await planPatrol(metric, { fleet: request.fleet(), ...request.patrolRules(), ...options }),
    };
  if (question === 'period') {
    const { plan, ...sought } = await shortestPeriod(metric, {
      fleet: request.fleet(),
      ...request.patrolRules({ findsPeriod: true }),
      cover,
      ...options,
    });
    return { plan, sought: sought as Sought };
  }
  const found = ({ plan, sensors, lowerBound, curve }: FleetSize): Found => ({
    plan,
    sought: { sensors, lowerBound, curve },
  });
  try {
    return found(
      await sizeFleet(metric, { speed: request.speed(), ...request.patrolRules(), cover, ...options }),
    );
  } catch (error) {
    if (!(error instanceof InfeasibleError && error.shortfall.withinRange)) throw error;
    return {
      ...found(error.shortfall.withinRange),
      warnings: [`${error.message}. The answer is for the other points`],
    };
  }
}

export async function solve(
  { source, brief, shift, from, proving }: SolveRequest,
  { signal, report }: JobContext<SolveUpdate>,
): Promise<Solved & { warnings: readonly string[] }> {
  const problem = await pose(source, brief, signal);
  const { places, ground, request, values } = problem;
  const { method = 'search', timeLimit, seed } = values;
  const toMap = (plan: Plan): Patrol => patrolOf(plan, places, ground, shiftOf(shift));
  const onProgress = reporter(brief.question, proving, toMap, report);
  const start = method === 'search' ? (proving?.plan ?? from) : undefined;
  const options = {
    method,
    timeLimit,
    seed,
    prover,
    prove: proving !== undefined,
    signal,
    onProgress,
    from: start,
  };
  const found = await answer(brief, problem, options);
  const { plan, sought } = bestOf(found, proving);
  await checkHolds(plan, places);
  return {
    patrol: toMap(plan),
    sought,
    warnings: [
      ...request.warnings,
      ...(found.warnings ?? []),
      ...speedWarnings(plan),
      ...(proverFailed ? [NO_PROVER] : []),
      ...(proving && places.ids.length > prover.mostPoints.proving ? [TOO_MANY] : []),
    ],
  };
}

/** An earlier answer, verified and ready for the map. */
export async function show(
  { source, answer: { brief, plan }, shift }: { source: Source; answer: Answer; shift: Texts },
  { signal }: JobContext,
): Promise<{ patrol: Patrol; warnings: readonly string[] }> {
  const { places, ground, request } = await pose(source, brief, signal);
  await checkHolds(plan, places);
  return {
    patrol: patrolOf(plan, places, ground, shiftOf(shift)),
    warnings: [...request.warnings, ...speedWarnings(plan)],
  };
}

/** Coverage against fleet size, for sensors of the plan's slowest speed. */
export async function curve(
  { source, answer: { brief, plan } }: { source: Source; answer: Answer },
  { signal }: JobContext,
): Promise<FleetSize> {
  const { places, request } = await pose(source, brief, signal);
  const { period, periodFactor } = plan.settings;
  const speed = Math.min(...plan.settings.fleet.map((group) => group.speed));
  const timeLimit = Math.min(30, 2 + places.metric.size / 400);
  return sizeFleet(places.metric, {
    ...request.patrolRules({ findsPeriod: true }),
    period,
    periodFactor,
    speed,
    from: plan,
    signal,
    timeLimit,
  }).catch((error) => {
    if (error instanceof InfeasibleError && error.shortfall.withinRange) return error.shortfall.withinRange;
    throw error;
  });
}
