import type { SavedPaths } from '@sweepcover/formats';
import { solveMop } from '@sweepcover/mop';
import { need, type Values } from '@sweepcover/settings';
import { inputOf } from '../input.js';
import { runJob } from '../job.js';
import { fileFacts, pathsSummary } from '../summary.js';
import { warn } from '../terminal.js';

export async function mop(flags: Values, path: string): Promise<void> {
  const count = need(flags, 'paths', 'give how many paths to find');
  need(flags, 'budget', 'give the most that their lengths may add up to, such as --budget 20km');
  await runJob({ path }, flags, { openPaths: true }, async (request, options) => {
    const { places } = request;
    if (places.periods || places.dwells || places.required?.length) {
      warn(["the file's period, dwell and required columns are for patrols, and mop leaves them aside"]);
    }
    const settings = { paths: count, budget: request.budget() };
    const { paths, ...coverage } = await solveMop(places.metric, {
      ...settings,
      weights: places.weights,
      ...options,
    });
    const result: SavedPaths = {
      format: 'sweepcover-paths',
      version: 1,
      ...coverage,
      settings,
      paths: paths.map(({ stops, length }) => ({ stops: stops.map((point) => places.ids[point]), length })),
      input: inputOf(flags),
    };
    return {
      result,
      summary: () => [...fileFacts(path, places, flags.network), ...pathsSummary(result, places)],
    };
  });
}
