import { planPatrol } from '@sweepcover/bsc';
import type { Values } from '@sweepcover/settings';
import { inputOf, loadEarlierPlan, type Source } from '../input.js';
import { runJob } from '../job.js';
import { fileFacts, planSummary } from '../summary.js';

export async function plan(flags: Values, source: Source): Promise<void> {
  const from = await loadEarlierPlan(flags);
  await runJob(source, flags, {}, async (request, options) => {
    const { places } = request;
    const fleet = request.fleet();
    const found = await planPatrol(places.metric, { fleet, ...request.patrolRules(), from, ...options });
    return {
      result: { ...found, input: inputOf(flags) },
      summary: () => [...fileFacts(source.path, places, flags.network), ...planSummary(found, places)],
    };
  });
}
