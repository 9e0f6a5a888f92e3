import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { SavedInput } from '@sweepcover/formats';
import { byFlag, Request, type Values } from '@sweepcover/settings';
import { namesFile } from '../beside.js';
import { checkInEdition } from '../editions.js';
import { EXIT } from '../failure.js';
import { inputOf, loadPlaces, loadSaved, nameOf, requestOf, sourceAt } from '../input.js';
import { Outputs } from '../outputs.js';
import { recheck } from '../recheck.js';
import { coveredFact, fact, fileFacts, ruleFact } from '../summary.js';
import { print, printJson, warn } from '../terminal.js';

/** How to read the points: as the plan records, but for what the flags say. */
function inputFor(
  saved: SavedInput,
  flags: SavedInput,
  neighbours: readonly string[],
): SavedInput | undefined {
  // The roads were named from the folder in which the plan was made, and may have moved along with the rest.
  const locate = (road: string): string =>
    [road, ...neighbours.map((file) => join(dirname(file), basename(road)))].find(existsSync) ?? road;
  const planar =
    (flags.x ?? flags.y) === undefined ? {} : { lat: undefined, lon: undefined, position: undefined };
  const geographic =
    (flags.lat ?? flags.lon) === undefined ? {} : { x: undefined, y: undefined, position: undefined };
  return inputOf({
    ...saved,
    network: saved.network?.map(locate),
    crs: saved.crs && namesFile(saved.crs) ? locate(saved.crs) : saved.crs,
    ...planar,
    ...geographic,
    ...inputOf(flags),
  });
}

export async function verifySaved(flags: Values, path: string, planPath: string): Promise<void> {
  const saved = await loadSaved(planPath);
  const input = inputFor(saved.input ?? {}, flags, [planPath, path]);
  const inputs = [path, planPath, ...(input?.network ?? [])];
  const outputs = await Outputs.open(
    flags,
    saved.format === 'sweepcover-paths'
      ? { inputs, openPaths: true }
      : { inputs, aircraft: saved.settings.aircraft },
  );
  const source = await sourceAt(path);
  const checked = await checkInEdition(saved, async (edition) => {
    const read = await loadPlaces(source, { ...input, edition });
    return { read, ...recheck(saved, new Request(flags, read, byFlag), flags) };
  });
  const { result, ok, problems, coveredCount, coveredWeight, caveat } = checked;
  const { places } = requestOf(flags, checked.read);
  if (caveat) warn([caveat]);
  await outputs.check(places);

  const report = { ok, problems, pointCount: places.ids.length, coveredCount, coveredWeight };
  const summary = [
    ...fileFacts(path, places, input?.network),
    ...(result.format === 'sweepcover-plan' ? [ruleFact(result.settings, places)] : []),
    coveredFact(report, places),
    fact(
      'Verdict',
      `the plan in ${nameOf(planPath)} ${ok ? `is valid${caveat ? ', as the files were read when it was made' : ''}` : 'fails:'}`,
    ),
    ...problems.map((problem) => `  ${problem}`),
  ];
  if (ok)
    return outputs.deliver({ places, result: { ...result, input, readAs: places.readAs }, summary }, report);
  process.exitCode = EXIT.noPlan;
  if (flags.out ?? flags.timetable) warn(['a plan that fails is not written']);
  if (flags.json) printJson(report);
  else print(summary);
}
