import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { checkLegs, type SavedInput } from '@sweepcover/formats';
import { byFlag, Request, type Values } from '@sweepcover/settings';
import { namesFile } from '../beside.js';
import { checkInEdition } from '../editions.js';
import { EXIT } from '../failure.js';
import {
  inputOf,
  loadPlaces,
  loadSaved,
  nameOf,
  recorded,
  requestOf,
  siteFiles,
  sourceAt,
} from '../input.js';
import { Outputs } from '../outputs.js';
import { recheck } from '../recheck.js';
import { shareTable } from '../site-facts.js';
import { coveredFact, fact, fileFacts, percent, ruleFact } from '../summary.js';
import { print, printJson, warn } from '../terminal.js';

const joined = (a: readonly string[] = [], b: readonly string[] = []): string[] | undefined =>
  a.length + b.length > 0 ? [...new Set([...a, ...b])] : undefined;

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
    avoid: joined(saved.avoid, flags.avoid),
    within: joined(saved.within, flags.within),
  });
}

/** The zones that the plan records stand in for their files, and those of the flags count as well. */
function zonesFor({ zones, rallyPoints }: SavedInput = {}, { avoid, within }: SavedInput): SavedInput {
  return (zones ?? rallyPoints) ? { zones, rallyPoints, avoid, within } : {};
}

export async function verifySaved(flags: Values, path: string, planPath: string): Promise<void> {
  const saved = await loadSaved(planPath);
  const input = inputFor(saved.input ?? {}, flags, [planPath, path]);
  const inputs = [path, planPath, ...siteFiles(input)];
  const outputs = await Outputs.open(
    flags,
    saved.format === 'sweepcover-paths'
      ? { inputs, openPaths: true }
      : { inputs, aircraft: saved.settings.aircraft },
  );
  const source = await sourceAt(path);
  const checked = await checkInEdition(saved, async (edition) => {
    const read = await loadPlaces(source, { ...input, ...zonesFor(saved.input, flags), edition });
    const replayed = recheck(saved, new Request(flags, read, byFlag), flags);
    const trespasses = await checkLegs({ ...saved, input }, read);
    const problems = [...trespasses, ...replayed.problems];
    return { read, ...replayed, problems, ok: replayed.ok && trespasses.length === 0 };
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
    ...(ok ? shareTable(result, places, percent) : []),
  ];
  if (ok)
    return outputs.deliver(
      { places, result: recorded({ ...result, input }, places), summary: () => summary },
      report,
    );
  process.exitCode = EXIT.noPlan;
  if (flags.out ?? flags.timetable) warn(['a plan that fails is not written']);
  if (flags.json) printJson(report);
  else print(summary);
}
