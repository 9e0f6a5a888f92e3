import { type ShortestPeriod, shortestPeriod } from '@sweepcover/bsc';
import type { Places } from '@sweepcover/formats';
import { formatRounded, type Values } from '@sweepcover/settings';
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

function words({ factor }: Figures, value: number, direction: 1 | -1, { unit }: Places): string {
  return formatRounded(value, direction, factor === undefined ? unit : 'own');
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
  const from = await loadEarlierPlan(flags);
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
      summary: () => [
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
