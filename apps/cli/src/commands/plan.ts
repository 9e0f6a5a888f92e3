import { planPatrol } from '@sweepcover/bsc';
import type { Flags } from '../flags.js';
import { inputOf, loadEarlierPlan, type Source } from '../input.js';
import { runJob } from '../job.js';
import { fleetOf, patrolRules } from '../rules.js';
import { fileFacts, planSummary } from '../summary.js';

export async function plan(source: Source, flags: Flags): Promise<void> {
  const from = await loadEarlierPlan(flags.from);
  await runJob(source, flags, {}, async (places, options) => {
    const fleet = fleetOf(flags, places);
    const found = await planPatrol(places.metric, { fleet, ...patrolRules(flags, places), from, ...options });
    return {
      result: { ...found, input: inputOf(flags) },
      summary: [...fileFacts(source.path, places, flags.network), ...planSummary(found, places)],
    };
  });
}
