import { type FleetSize, sizeFleet } from '@sweepcover/bsc';
import { fleetChart, formatNumber, type Places } from '@sweepcover/formats';
import type { Values } from '@sweepcover/settings';
import { inputOf, loadEarlierPlan } from '../input.js';
import { runJob } from '../job.js';
import { coveredFact, fact, fileFacts, isWeighted, percent, ruleFact, totalWeight } from '../summary.js';
import { table } from '../terminal.js';

const MOST_ROWS = 25;

function fleetSummary(
  { sensors, lowerBound, curve, plan }: FleetSize,
  places: Places,
  cover: number,
): string[] {
  const total = totalWeight(places);
  const goal = `${cover === 1 ? 'all' : `${formatNumber(100 * cover)}%`} of the ${isWeighted(places) ? 'weight' : 'points'}`;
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
    '',
    ...table([['Sensors', 'Covered', 'Share', 'At most'], ...rows]),
  ];
}

export async function fleet(flags: Values, path: string): Promise<void> {
  const from = await loadEarlierPlan(flags.from);
  const { cover = 1 } = flags;
  await runJob({ path }, flags, { charted: true }, async (request, options) => {
    const { places } = request;
    const speed = request.speed();
    const size = await sizeFleet(places.metric, {
      speed,
      ...request.patrolRules(),
      cover,
      from,
      ...options,
    });
    const result = { ...size.plan, input: inputOf(flags) };
    const label = isWeighted(places) ? 'Weight covered' : 'Points covered';
    return {
      result,
      json: { ...size, plan: result },
      chart: fleetChart(size, { target: cover * totalWeight(places), label }),
      summary: [...fileFacts(path, places, flags.network), ...fleetSummary(size, places, cover)],
    };
  });
}
