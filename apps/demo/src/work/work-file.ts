// The work as one file of JSON, with the user's own files inside it.
import { parsePlan } from '@sweepcover/formats';
import { InputError } from '@sweepcover/graph-metric';
import { isKey } from '@sweepcover/settings';
import * as z from 'zod/mini';
import { sourceOf, stemOf } from './source.js';
import type { Sought, Work } from './work.js';

export const WORK_FORMAT = 'sweepcover-work';
const VERSION = 1;
const BYTES_AT_ONCE = 3 * 4096;

const optional = z.optional;
const position = z.tuple([z.number(), z.number()]);
const lines = z.array(z.array(position).check(z.minLength(1)));
const packed = z.union([
  z.object({ name: z.string(), text: z.string() }),
  z.object({ name: z.string(), base64: z.base64() }),
]);
const key = z.string().check(z.refine(isKey));
const texts = z.record(key, z.union([z.string(), z.array(z.string())]));
const time = optional(z.nullable(z.number()));
const values = { weight: optional(z.number()), period: time, dwell: time };
const brief = z.object({
  question: z.enum(['coverage', 'fleet', 'period']),
  texts,
  values: z.array(z.tuple([z.string(), z.object({ ...values, required: optional(z.literal(false)) })])),
});
const edit = z.union([
  z.object({ kind: z.enum(['add', 'move']), id: z.string(), position }),
  z.object({ kind: z.literal('remove'), id: z.string() }),
  z.object({
    kind: z.literal('figure'),
    id: z.string(),
    figure: z.object({
      name: optional(z.string()),
      polygons: optional(z.array(lines)),
      lines: optional(lines),
      ...values,
    }),
  }),
]);
const zone = z.object({
  name: z.string(),
  inclusion: z.boolean(),
  polygons: z.array(lines),
  circle: optional(z.object({ centre: position, radius: z.number() })),
});
const curve = z.array(z.object({ sensors: z.number(), coveredWeight: z.number(), upperBound: z.number() }));
const lowerBound = z.number();
const sought = z.union([
  z.object({ sensors: z.number(), lowerBound, curve }),
  z.object({ period: z.number(), lowerBound }),
  z.object({ factor: z.number(), lowerBound }),
]);
const SCHEMA = z.object({
  source: z.object({
    file: packed,
    beside: z.array(packed),
    attached: z.record(key, z.array(packed)),
    choices: texts,
    edits: z.array(edit),
    zones: optional(z.array(zone)),
    rallyPoints: optional(z.array(z.tuple([z.number(), z.number(), z.number()]))),
    edition: optional(z.literal(1)),
    example: optional(z.string()),
  }),
  brief,
  typed: z.array(key),
  answer: optional(
    z.object({
      brief,
      plan: z.looseObject({ format: z.literal('sweepcover-plan') }),
      sought: optional(sought),
      opened: optional(z.boolean()),
    }),
  ),
});

type Packed = z.infer<typeof packed>;

/** Text stays readable. Either way the bytes come back as they were. */
async function pack(file: File): Promise<Packed> {
  const { name } = file;
  const bytes = new Uint8Array(await file.arrayBuffer());
  const text = new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);
  if (!text.includes('\uFFFD') && !text.includes('\0')) return { name, text };
  let base64 = '';
  for (let at = 0; at < bytes.length; at += BYTES_AT_ONCE)
    base64 += btoa(String.fromCharCode(...bytes.subarray(at, at + BYTES_AT_ONCE)));
  return { name, base64 };
}

function unpack(file: Packed): File {
  if ('text' in file) return new File([file.text], file.name);
  const binary = atob(file.base64);
  return new File([new Uint8Array(binary.length).map((_, at) => binary.charCodeAt(at))], file.name);
}

export async function workFile({ source, ...rest }: Work): Promise<File> {
  const attached: Record<string, Packed[]> = {};
  for (const [name, files] of Object.entries(source.attached))
    attached[name] = await Promise.all(files.map(pack));
  const saved = {
    ...source,
    key: undefined,
    frame: undefined,
    file: await pack(source.file),
    beside: await Promise.all(source.beside.map(pack)),
    attached,
  };
  const text = JSON.stringify({ format: WORK_FORMAT, version: VERSION, ...rest, source: saved });
  return new File([`${text}\n`], `${stemOf(source.file)}.sweepcover.json`);
}

/** The figures round the plan in a saved fleet size or period. */
export const parseSought = (json: unknown): Sought | undefined => sought.safeParse(json).data;

/** Checks the shape only. Whether its plan holds is found when it is shown. */
export async function parseWork(json: { readonly version?: unknown }): Promise<Work> {
  if (json.version !== VERSION)
    throw new InputError(`it was saved by another release, and this one reads version ${VERSION}`);
  const parsed = SCHEMA.safeParse(json);
  if (!parsed.success) throw new InputError(`it is damaged at ${parsed.error.issues[0].path.join('.')}`);
  const { source, answer } = parsed.data;
  const attached = Object.entries(source.attached).map(([name, files]) => [name, files.map(unpack)]);
  return {
    ...parsed.data,
    source: sourceOf({
      ...source,
      file: unpack(source.file),
      beside: source.beside.map(unpack),
      attached: Object.fromEntries(attached),
    }),
    answer: answer && { ...answer, plan: await parsePlan(JSON.stringify(answer.plan)) },
  } as Work;
}
