import {
  type FleetSize,
  InfeasibleError,
  type Plan,
  type Progress,
  planPatrol,
  type SolveOptions,
  shortestPeriod,
  sizeFleet,
  verify,
} from '@sweepcover/bsc';
import { checkLegs, type Places } from '@sweepcover/formats';
import { InputError } from '@sweepcover/graph-metric';
import { linearProver } from '@sweepcover/lp-bound';
import { type ShiftOptions, speedWarnings } from '@sweepcover/missions';
import { byLabel, parseSettings } from '@sweepcover/settings';
import { type Patrol, patrolOf } from '@sweepcover/viewer/scene';
import type { Problem } from '../settings.js';
import type { Source } from '../work/source.js';
import {
  type Answer,
  type Brief,
  type Figures,
  figuresOf,
  gapOf,
  type Sought,
  type Texts,
} from '../work/work.js';
import type { JobContext } from './messages.js';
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

export interface SolveUpdate {
  readonly fraction: number;
  readonly figures?: Figures;
  /** Only when there is a better plan or bound to show. */
  readonly best?: Solved;
}

const UPDATE_MS = 200;
/** Showing the best plan so far may take this share of the time. */
const SHOWING_SHARE = 0.1;
const NO_PROVER =
  'the linear solver did not load, so the bound is the weaker one: reload the page to try again';

let proverFailed = false;
const prover = linearProver({
  onLoadError() {
    proverFailed = true;
  },
});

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
/** The other questions report their own figures too, and try plans on their way that are no answers. */
type Report = Progress<Plan> & Partial<Record<'sensors' | 'period' | 'factor' | 'lowerBound', number>>;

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
  let due = 0;
  let shown: Pick<Plan, 'coveredWeight' | 'upperBound'> = proving?.plan ?? {
    coveredWeight: -1,
    upperBound: Infinity,
  };
  const onProgress = (progress: Report): void => {
    const start = performance.now();
    if (start < due) return;
    const { fraction, coveredWeight, upperBound, lowerBound } = progress;
    const direct = brief.question === 'coverage';
    const isBetter =
      coveredWeight > shown.coveredWeight ||
      (coveredWeight === shown.coveredWeight && upperBound < shown.upperBound);
    const better = direct && isBetter ? progress.best() : undefined;
    shown = better ?? shown;
    const found = progress.sensors ?? progress.period ?? progress.factor;
    const figures =
      found === undefined || lowerBound === undefined ? undefined : { found, bound: lowerBound };
    report({
      fraction,
      figures: direct
        ? { found: shown.coveredWeight, bound: Math.min(upperBound, shown.upperBound) }
        : figures,
      best: better && { patrol: patrolOf(better, places, ground, shiftOf(shift)) },
    });
    due = start + Math.max(UPDATE_MS, (performance.now() - start) / SHOWING_SHARE);
  };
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
  // A proof that is stopped early may not have come as far as the one before.
  const { plan, sought } =
    proving && gapOf(proving) < gapOf(found) && figuresOf(proving).found === figuresOf(found).found
      ? proving
      : found;
  await checkHolds(plan, places);
  return {
    patrol: patrolOf(plan, places, ground, shiftOf(shift)),
    sought,
    warnings: [
      ...request.warnings,
      ...(found.warnings ?? []),
      ...speedWarnings(plan),
      ...(proverFailed ? [NO_PROVER] : []),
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
