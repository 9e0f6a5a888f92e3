import { type ShortestPeriod, shortestPeriod } from '@sweepcover/bsc';
import { formatDuration, formatNumber, type Places } from '@sweepcover/formats';
import type { Values } from '@sweepcover/settings';
import { inputOf, loadEarlierPlan } from '../input.js';
import { runJob } from '../job.js';
import {
  coveredFact,
  cutShortFacts,
  fact,
  fileFacts,
  goalWords,
  routeTable,
  ruleFact,
  sensorFact,
} from '../summary.js';

type Figures = Omit<ShortestPeriod, 'plan'>;

/** Rounded to what is shown: up, so that the period still holds when it is typed back, or down for a limit. */
function words({ factor }: Figures, value: number, direction: 1 | -1, { unit }: Places): string {
  const isTime = factor === undefined && unit !== 'own';
  const digits = (count: number): number => 10 ** (Math.floor(Math.log10(value || 1)) + 1 - count);
  const timeStep = value < 60 ? digits(3) : value < 3600 ? 1 : 60;
  const step = isTime ? timeStep : Math.min(1, digits(4));
  const rounded = direction * step * Math.ceil((direction * value) / step - 1e-9) + 0;
  return isTime ? formatDuration(rounded, unit) : formatNumber(rounded);
}

function periodFacts(answer: Figures, places: Places, cover: number): string[] {
  const { factor, period = factor ?? 0, lowerBound } = answer;
  const label = factor === undefined ? 'Period' : 'Factor';
  const goal = goalWords(places, cover);
  if (period === 0) return [fact(label, `any will do: parked sensors watch ${goal} without a break`)];
  const found = words(answer, period, 1, places);
  const limit = words(answer, lowerBound, -1, places);
  return [
    fact(label, `${factor === undefined ? found : `every period × ${found}`} is enough to cover ${goal}`),
    fact(
      'Bound',
      lowerBound >= period * (1 - 1e-6)
        ? 'no schedule can do it with less, so this is optimal'
        : `no schedule can do it with less than ${factor === undefined ? '' : '× '}${limit}`,
    ),
  ];
}

export async function period(flags: Values, path: string): Promise<void> {
  const from = await loadEarlierPlan(flags.from);
  const { cover = 1 } = flags;
  await runJob({ path }, flags, {}, async (request, options, show) => {
    const { places } = request;
    const { plan, ...figures } = await shortestPeriod(places.metric, {
      fleet: request.fleet(),
      ...request.patrolRules({ findsPeriod: true }),
      cover,
      from,
      ...options,
      onProgress: (now) => {
        const found = words(now, now.factor ?? now.period ?? 0, 1, places);
        show(`${found} will do, and no less than ${words(now, now.lowerBound, -1, places)}`);
      },
    });
    const result = { ...plan, input: inputOf(flags) };
    // The answer has a line of its own.
    const rules = {
      ...plan.settings,
      periodFactor: undefined,
      ...('period' in figures && { period: undefined }),
    };
    return {
      result,
      json: { format: 'sweepcover-period', version: 1, ...figures, plan: result },
      summary: [
        ...fileFacts(path, places, flags.network),
        ...[ruleFact(rules, places)].filter((line) => line !== fact('Rules', '')),
        sensorFact(plan, places),
        ...periodFacts(figures, places, cover),
        coveredFact(plan, places),
        ...cutShortFacts(plan),
        ...routeTable(plan, places),
      ],
    };
  });
}
