// What some files are, whether they were dropped or picked, and the work that a saved plan stands for.
import { parsePlan, type SavedInput, type SavedPlan } from '@sweepcover/formats';
import { InputError } from '@sweepcover/graph-metric';
import { textsOf } from '../settings.js';
import { unitInUse } from '../understood.js';
import { withValues } from '../work/picks.js';
import {
  CHOICE_KEYS,
  FILE_KEYS,
  inMemory,
  isOfFloor,
  isSidecar,
  type Source,
  sourceOf,
} from '../work/source.js';
import { type Brief, SHIFT_KEYS, type Sought, type Texts, textsAmong, type Work } from '../work/work.js';
import { parseSought, parseWork, WORK_FORMAT } from '../work/work-file.js';
import { bareFloor } from './floor.js';
import type { JobContext } from './messages.js';
import { checkHolds } from './plan.js';
import { bytesOf, load } from './read.js';

export interface Opened {
  readonly work?: Work;
  readonly plan?: File;
  readonly source?: Source;
  /** Roads or a floor map that came with no points. */
  readonly network?: readonly File[];
  /** That floor map, with a point of ours. */
  readonly floor?: Source;
}

/** Our own formats name themselves near their start. The fleet size of the first release did so after its curve. */
const SNIFFED_BYTES = 2 ** 18;
const OURS = /^\s*\{[\s\S]*?"format"\s*:\s*"(sweepcover-[a-z]+)"/;
const SEVERAL = 'open one file of points at a time; roads and zones go in under “Site”';

/** Windows PowerShell saves what a command prints as UTF-16. */
const decode = (bytes: Uint8Array): string =>
  new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : 'utf-8').decode(bytes);
const baseName = (path: string): string => path.replace(/^.*[\\/]/, '');

/** Runs `read` on a file's text, and puts the file's name in front of its errors. */
async function within<T>(file: File, read: (text: string) => Promise<T>): Promise<T> {
  const text = decode(await bytesOf(file));
  try {
    return await read(text);
  } catch (error) {
    if (error instanceof SyntaxError) throw new InputError(`${file.name}: it is damaged or cut short`);
    throw error instanceof InputError ? new InputError(`${file.name}: ${error.message}`) : error;
  }
}

function savedIn(file: File): Promise<{ saved: SavedPlan; outer: Record<string, unknown> }> {
  return within(file, async (text) => {
    const saved = await parsePlan(text);
    if (saved.format === 'sweepcover-plan') return { saved, outer: JSON.parse(text) };
    throw new InputError('it holds open paths, and the planner shows patrols: "sweepcover verify" draws it');
  });
}

export async function open({
  files: given,
  awaited,
}: {
  files: readonly File[];
  awaited?: File;
}): Promise<Opened> {
  const files = await inMemory(given);
  const formats = await Promise.all(
    files.map(
      async (file) =>
        OURS.exec(decode(new Uint8Array(await file.slice(0, SNIFFED_BYTES).arrayBuffer())))?.[1],
    ),
  );
  const [own, ...more] = files.filter((_, index) => formats[index]);
  if (more.length > 0) throw new InputError('open one saved plan at a time');
  if (formats.includes(WORK_FORMAT)) {
    if (files.length > 1) throw new InputError(`${own.name} holds all of its files, so open it alone`);
    return { work: await within(own, (text) => parseWork(JSON.parse(text))) };
  }
  const plan = own ?? awaited;
  const input = plan && (await savedIn(plan)).saved.input;
  const beside = files.length > 1 ? files.filter(isSidecar) : [];
  let rest = files.filter((file) => file !== own && !beside.includes(file));
  const take = (wanted: (file: File) => boolean): File[] => {
    const taken = rest.filter(wanted);
    rest = rest.filter((file) => !taken.includes(file));
    return taken;
  };
  const named = (key: string): readonly string[] => (input?.[key as 'network'] ?? []).map(baseName);
  const network = take(({ name }) => named('network').includes(name) || isOfFloor(name));
  // The plan holds its zones, so their files are not needed.
  take(({ name }) => FILE_KEYS.some((key) => named(key).includes(name)));
  if (rest.length > 1) throw new InputError(SEVERAL);
  if (rest.length === 1)
    return {
      plan,
      source: sourceOf({ file: rest[0], beside, attached: network.length > 0 ? { network } : {} }),
    };
  if (!own && network.length === 0)
    throw new InputError('these files go with another, such as a .shp: open them all together');
  if (network.length === 0) return { plan };
  const isFloor = network.some(({ name }) => isOfFloor(name));
  return { plan, network, floor: isFloor ? await bareFloor(network) : undefined };
}

/** A source that is read as the plan's points were. */
function asRecorded(source: Source, { input = {} }: SavedPlan, edition?: 1): Source {
  const recorded = CHOICE_KEYS.flatMap((key) => {
    const value = input[key as keyof SavedInput];
    return value === undefined || value === false ? [] : [[key, String(value)]];
  });
  const { zones, rallyPoints } = input;
  return sourceOf({
    ...source,
    choices: Object.fromEntries(recorded),
    attached: { network: source.attached.network ?? [] },
    zones,
    rallyPoints,
    edition,
    frame: undefined,
  });
}

/** What a saved file answers, from the figures round its plan. The share that was asked for is not among them. */
function questionOf(
  outer: Record<string, unknown>,
  { settings, coveredWeight }: SavedPlan,
  total: number,
): { question: Brief['question']; sought?: Sought; told: Texts } {
  const sought = 'plan' in outer ? parseSought(outer) : undefined;
  if (!sought) return { question: settings.periodFactor === undefined ? 'coverage' : 'period', told: {} };
  const share = Math.floor((1e4 * coveredWeight) / total + 1e-6) / 100;
  return {
    question: 'sensors' in sought ? 'fleet' : 'period',
    sought,
    told: share < 100 ? { cover: `${share}%` } : {},
  };
}

async function workOn(
  source: Source,
  { values, texts }: Pick<Brief, 'values' | 'texts'>,
  file: File,
  signal: AbortSignal,
): Promise<Work> {
  const { saved, outer } = await savedIn(file);
  const { input, ...plan } = saved;
  const places = withValues((await load(source, signal)).places, values);
  const ids = new Set(places.ids);
  const stranger = plan.routes.flatMap(({ stops }) => stops).find((id) => !ids.has(id));
  if (stranger !== undefined || plan.pointCount !== ids.size) {
    const example = stranger === undefined ? '' : `, such as ${JSON.stringify(stranger)}`;
    throw new InputError(`it was made for ${plan.pointCount} other points${example}`);
  }
  const roads = input?.network?.map(baseName).join(' and ');
  if (roads && !source.attached.network?.length)
    throw new InputError(`it travels along ${roads}, which goes in under “Site”`);
  await checkHolds(plan, places);
  const { question, sought, told } = questionOf(
    outer,
    plan,
    places.ids.reduce((sum, _, point) => sum + (places.weights?.[point] ?? 1), 0),
  );
  const unit = unitInUse(places.unit, texts);
  const brief: Brief = {
    question,
    values,
    texts: { ...textsAmong(texts, SHIFT_KEYS), ...textsOf(plan.settings, places, unit), ...told },
  };
  return { source, brief, typed: [], answer: { brief, plan, sought, opened: true } };
}

/** The plan on the given points, or else on those of the work. Throws unless it holds there. */
export async function adopt(
  { file, work, source }: { file: File; work: Work; source?: Source },
  { signal }: JobContext,
): Promise<Work> {
  const { saved } = await savedIn(file);
  const base = source ?? work.source;
  const texts = base.file === work.source.file ? work.brief.texts : {};
  const tries: (readonly [Source, Brief['values']])[] = [
    [asRecorded(base, saved), []],
    ...(saved.readAs ? [] : [[asRecorded(base, saved, 1), []] as const]),
    // A plan of edited points records how their own file is read, and not the work's.
    ...(source ? [] : [[base, work.brief.values] as const]),
  ];
  let refusal: InputError | undefined;
  for (const [tried, values] of tries) {
    try {
      return await workOn(tried, { texts, values }, file, signal);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refusal = tried.edition ? refusal : error;
    }
  }
  throw refusal;
}
