import { type FleetSize, InfeasibleError, sizeFleet } from '@sweepcover/bsc';
import { fleetChart, formatNumber, type Places } from '@sweepcover/formats';
import type { Values } from '@sweepcover/settings';
import { inputOf, loadEarlierPlan } from '../input.js';
import { runJob } from '../job.js';
import {
  coveredFact,
  cutShortFacts,
  fact,
  fileFacts,
  goalWords,
  isWeighted,
  percent,
  ruleFact,
  totalWeight,
} from '../summary.js';
import { table } from '../terminal.js';

const MOST_ROWS = 25;

function fleetSummary(
  { sensors, lowerBound, curve, plan }: FleetSize,
  places: Places,
  goal: string,
): string[] {
  const total = totalWeight(places);
  const step = Math.ceil(curve.length / MOST_ROWS);
  const rows = curve
    .filter((point, index) => index % step === 0 || point.sensors === sensors)
    .map(({ sensors: count, coveredWeight, upperBound }) => [
      formatNumber(count),
      formatNumber(coveredWeight),
      percent(coveredWeight, total),
      formatNumber(upperBound),
    ]);
  return [
    ruleFact(plan.settings, places),
    fact('Sensors', `${formatNumber(sensors)} will cover ${goal}`),
    fact(
      'Bound',
      `no schedule can do it with fewer${lowerBound < sensors ? ` than ${formatNumber(lowerBound)}` : ''}`,
    ),
    coveredFact(plan, places),
    ...cutShortFacts(plan),
    '',
    ...table([['Sensors', 'Covered', 'Share', 'At most'], ...rows]),
  ];
}

export async function fleet(flags: Values, path: string): Promise<void> {
  const from = await loadEarlierPlan(flags);
  const { cover = 1 } = flags;
  let beyondRange: InfeasibleError | undefined;
  await runJob({ path }, flags, { charted: true }, async (request, options, show) => {
    const { places } = request;
    const speed = request.speed();
    const size = await sizeFleet(places.metric, {
      speed,
      ...request.patrolRules(),
      cover,
      from,
      ...options,
      onProgress: ({ sensors, lowerBound }) => {
        const found = sensors === undefined ? 'no fleet yet' : `${formatNumber(sensors)} will do`;
        show(`${found}, and no fewer than ${formatNumber(lowerBound)}`);
      },
    }).catch((error: unknown) => {
      if (!(error instanceof InfeasibleError && error.shortfall.withinRange)) throw error;
      beyondRange = error;
      return error.shortfall.withinRange;
    });
    const goal = beyondRange ? 'all that is within range' : goalWords(places, cover);
    const result = { ...size.plan, input: inputOf(flags) };
    const label = isWeighted(places) ? 'Weight covered' : 'Points covered';
    return {
      result,
      json: { format: 'sweepcover-fleet', version: 1, ...size, plan: result },
      chart: fleetChart(size, { target: cover * totalWeight(places), label }),
      summary: () => [...fileFacts(path, places, flags.network), ...fleetSummary(size, places, goal)],
    };
  });
  if (beyondRange) throw beyondRange;
}
