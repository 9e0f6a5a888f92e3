// Checking a plan against its file as that was read when the plan was made.
import type { SavedResult } from '@sweepcover/formats';
import { InputError } from '@sweepcover/graph-metric';

interface Checked {
  readonly ok: boolean;
  readonly problems: readonly string[];
}

async function outcomeOf<T>(work: () => Promise<T>): Promise<T | InputError> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/**
 * Checks under the present rules of reading. A plan from before them that fails so is checked under those of its own
 * time, and if it then holds, `caveat` says what is different now.
 */
export async function checkInEdition<T extends Checked>(
  saved: SavedResult,
  check: (edition?: 1) => Promise<T>,
): Promise<T & { readonly caveat?: string }> {
  const now = await outcomeOf(() => check());
  const failure = now instanceof InputError ? now.message : now.problems[0];
  if (failure !== undefined && (saved.readAs?.edition ?? 1) === 1) {
    const then = await outcomeOf(() => check(1));
    const caveat = `the plan holds only as an earlier release read the files, so make it again before you use it; as they are read now, ${failure}`;
    if (!(then instanceof InputError) && then.ok) return { ...then, caveat };
    // A file that only the earlier rules can read leaves their verdict as the only one.
    if (now instanceof InputError && !(then instanceof InputError)) return then;
  }
  if (now instanceof InputError) throw now;
  return now;
}
