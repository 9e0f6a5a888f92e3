import type { Plan } from '@sweepcover/bsc';
import { keysOf, SETTINGS } from '@sweepcover/settings';
import { busy, idle, type Ready, type State } from './state.js';
import type { Store } from './work/store.js';
import {
  type Answer,
  type Brief,
  type Figures,
  figuresOf,
  SHIFT_KEYS,
  type Texts,
  textsAmong,
  type Work,
} from './work/work.js';
import { Lane } from './worker/client.js';
import type { Solved } from './worker/plan.js';

export const UNAPPLIED = 'Press “Plan patrol” to apply your changes.';

const shiftOf = ({ brief }: Work): Texts => textsAmong(brief.texts, SHIFT_KEYS);
const digest = ({ texts, ...rest }: Brief): string =>
  JSON.stringify([
    rest.question,
    rest.values,
    keysOf(SETTINGS).map((key) => SHIFT_KEYS.includes(key) || texts[key]),
  ]);
const isApplied = ({ brief, answer }: Work): boolean =>
  answer !== undefined && digest(brief) === digest(answer.brief);

/** Has the worker answer the work's brief, and puts each better answer into the work. */
export class Solver {
  readonly lane = new Lane();
  private stopped = false;

  constructor(private readonly store: Store) {}

  private get state(): Ready {
    return this.store.state as Ready;
  }

  stop(): void {
    this.stopped = true;
    this.lane.stop();
  }

  /** Verifies the answer that the work has, and shows it. */
  async show(words: string): Promise<void> {
    const { work, reading } = this.state;
    const { source, answer } = work;
    if (!answer) return;
    const outcome = await this.lane.run('show', { source, answer, shift: shiftOf(work) });
    if ('failure' in outcome)
      return this.store.set({ failure: outcome.failure, shown: undefined, ...idle('') });
    const { patrol, warnings } = outcome.result;
    const verdict = isApplied(this.state.work) ? 'The plan is verified.' : UNAPPLIED;
    this.store.set({
      shown: { source, answer, ground: reading.ground, patrol },
      warnings,
      ...idle(`${words} ${verdict}`.trim()),
    });
  }

  /** `proving` is an answer to go on from, under its own brief. */
  async solve(from?: Plan, proving?: Answer): Promise<void> {
    const { work, reading } = this.state;
    const { source } = work;
    const { brief } = proving ?? work;
    const shift = shiftOf(work);
    const began = performance.now();
    const closing = (figures: Figures | undefined): Partial<State> =>
      proving && figures
        ? { closing: [...this.state.closing, { ...figures, seconds: (performance.now() - began) / 1000 }] }
        : {};
    const take = ({ patrol, sought }: Solved, changes: Partial<State>): void => {
      const answer = { brief, plan: patrol.plan, sought };
      this.store.amend(
        { ...this.state.work, answer },
        { shown: { source, answer, ground: reading.ground, patrol }, ...changes },
      );
    };
    this.stopped = false;
    const first = proving ? [{ ...figuresOf(proving), seconds: 0 }] : [];
    this.store.set({
      failure: undefined,
      warnings: [],
      closing: first,
      ...busy(proving ? 'Proving…' : 'Planning…'),
    });
    const outcome = await this.lane.run(
      'solve',
      { source, brief, shift, from, proving },
      ({ fraction, figures, best }) => {
        const changes = {
          ...(this.stopped ? {} : busy(proving ? 'Proving…' : 'Improving the routes…', fraction)),
          ...closing(figures),
        };
        if (best) take(best, changes);
        else this.store.set(changes);
      },
    );
    if ('failure' in outcome) {
      const shown = this.state.shown?.source === source ? this.state.shown : undefined;
      return this.store.set({
        failure: outcome.failure,
        shown,
        ...idle(shown ? 'The last good plan stays.' : ''),
      });
    }
    const { patrol, sought, warnings } = outcome.result;
    const verdict = this.stopped ? 'Stopped: this is the best plan so far.' : 'Planned and verified.';
    const unapplied = digest(brief) === digest(this.state.work.brief) ? '' : ` ${UNAPPLIED}`;
    take(outcome.result, {
      warnings,
      ...closing(figuresOf({ plan: patrol.plan, sought })),
      ...idle(verdict + unapplied),
    });
    if (JSON.stringify(shift) !== JSON.stringify(shiftOf(this.state.work))) await this.show('');
  }
}
