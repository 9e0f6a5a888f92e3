import { InputError } from '@sweepcover/graph-metric';
import { checkText } from '@sweepcover/graph-metric/internal';
import type { SavedResult } from './saved.js';

function parseObject(text: string): Record<string, unknown> {
  try {
    return Object(JSON.parse(text.replace(/^\uFEFF/, '')));
  } catch (error) {
    throw new InputError(
      `not a saved plan, as it is not JSON: ${(error as Error).message.replace(/\s+/g, ' ')}`,
    );
  }
}

function describe(value: unknown): string {
  return value === undefined ? 'missing' : JSON.stringify(value).slice(0, 60);
}

const FORMATS = ['sweepcover-plan', 'sweepcover-paths', 'sweepcover-fleet', 'sweepcover-period'] as const;

/**
 * Reads saved paths, a saved plan, or the plan within a saved fleet size or period. Fields that it does not know
 * are kept. It checks the shape only: `verify` says whether the plan is feasible.
 */
export async function parsePlan(text: string): Promise<SavedResult> {
  const outer = parseObject(checkText('text', text));
  // A fleet size may also come with no format, around its plan.
  const saved: Record<string, unknown> = 'format' in outer ? outer : Object(outer.plan);
  const format = FORMATS.find((known) => known === saved.format);
  if (!format) {
    throw new InputError(
      `not a saved plan: its format is ${describe(saved.format)}, not one of ${FORMATS.join(', ')}`,
    );
  }
  const isWrapped = format === 'sweepcover-fleet' || format === 'sweepcover-period';
  for (const { version } of isWrapped ? [saved, Object(saved.plan)] : [saved]) {
    if (typeof version !== 'number' || version <= 1) continue;
    throw new InputError(
      `the plan has version ${version}, and this release reads version 1: update sweepcover`,
    );
  }
  // Loaded on demand, to keep it out of the start-up of a run that reads no plan.
  const { SCHEMAS } = await import('./saved-schema.js');
  const parsed = SCHEMAS[format].safeParse(saved, { reportInput: true });
  if (parsed.success) return (isWrapped ? parsed.data.plan : parsed.data) as SavedResult;
  const [issue] = parsed.error.issues;
  const field = issue.path
    .map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`))
    .join('')
    .slice(1);
  const expected =
    issue.code === 'invalid_type' ? `of type ${issue.expected}` : "as the format's schema says";
  throw new InputError(`the plan's ${field} must be ${expected}, but is ${describe(issue.input)}`);
}
