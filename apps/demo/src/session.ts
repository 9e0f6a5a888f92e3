import type { Plan } from '@sweepcover/bsc';
import { type Key, keysOf, SETTINGS } from '@sweepcover/settings';
import { EXAMPLES, type Example } from './examples.js';
import type { Ready, State } from './state.js';
import { guessedFor, isSameSite, keptFor } from './work/moving-on.js';
import { CHOICE_KEYS, inMemory, isOfFloor, isSidecar, type Source, sourceOf } from './work/source.js';
import { Store } from './work/store.js';
import {
  type Answer,
  type Brief,
  type Figures,
  figuresOf,
  SHIFT_KEYS,
  type Texts,
  textsAmong,
  type Work,
  withTexts,
} from './work/work.js';
import { Lane } from './worker/client.js';
import type { Failure } from './worker/messages.js';
import type { Solved } from './worker/plan.js';
import type { Reading } from './worker/read.js';

const UNAPPLIED = 'Press “Plan patrol” to apply your changes.';
const CLEAN = { failure: undefined, refusal: undefined, warnings: [], closing: [] };

const idle = (words: string): Pick<State, 'activity'> => ({ activity: { words, busy: false } });
const busy = (words: string, fraction?: number): Pick<State, 'activity'> => ({
  activity: { words, busy: true, fraction },
});
const shiftOf = ({ brief }: Work): Texts => textsAmong(brief.texts, SHIFT_KEYS);
const digest = ({ texts, ...rest }: Brief): string =>
  JSON.stringify([
    rest.question,
    rest.values,
    keysOf(SETTINGS).map((key) => SHIFT_KEYS.includes(key) || texts[key]),
  ]);
const isApplied = ({ brief, answer }: Work): boolean =>
  answer !== undefined && digest(brief) === digest(answer.brief);

/** All that the user can do to the work. Points enter it only once they could be read. */
export class Session {
  private readonly store: Store;
  private readonly reader = new Lane();
  private readonly solver = new Lane();
  /** The source that is being read, on which a quick next edit builds. */
  private pending: Source | undefined;
  /** Whether the last step is some typing, which more typing joins. */
  private typing = false;
  private stopped = false;

  constructor(render: (state: State) => void) {
    this.store = new Store(render);
  }

  get state(): Ready {
    return this.store.state as Ready;
  }

  /** The source with every edit so far. */
  get source(): Source {
    return this.pending ?? this.state.work.source;
  }

  async start(): Promise<void> {
    const work = await this.store.load();
    if (work) await this.resume(work, 'Your work is back.');
    if (!this.store.state.work) await this.openExample(EXAMPLES[0], this.state.refusal);
  }

  async clear(): Promise<void> {
    this.reader.cancel();
    this.solver.cancel();
    await this.store.clear();
    await this.openExample(EXAMPLES[0]);
  }

  async openExample(example: Example, refusal?: State['refusal']): Promise<void> {
    const source = sourceOf({ ...example.source(), example: example.title });
    const reading = await this.read(source);
    if (!reading) return;
    const brief: Brief = { question: 'coverage', texts: example.texts, values: [] };
    this.step({ source, brief, typed: [] }, { reading, refusal, awaited: undefined });
    await this.solve();
  }

  /** Saved work, a saved plan, points, a floor map, or a plan together with the files that it needs. */
  async open(files: readonly File[]): Promise<void> {
    this.solver.cancel();
    this.store.set(busy('Reading…'));
    const outcome = await this.reader.run('open', { files, awaited: this.state.awaited?.file });
    if ('failure' in outcome) return this.refuse(outcome.failure);
    const { work, plan, source, network, floor } = outcome.result;
    if (work) return this.resume(work, 'Opened.');
    const joined =
      network &&
      sourceOf({ ...this.source, attached: { ...this.source.attached, network }, frame: undefined });
    if ((plan && (await this.adopt(plan, source ?? joined))) || (!source && !joined)) return;
    if (source) return this.openPoints(source);
    const mayFit = this.state.reading.ground.frame.kind === 'plane' && !this.source.example;
    if (joined && (mayFit || !floor)) await this.edit(joined);
    if (floor && (!mayFit || this.state.refusal)) await this.openPoints(floor);
  }

  /** Gives the files of a setting: roads, a floor map or zones. More zones join those that are there. */
  async attach(key: Key, given: readonly File[]): Promise<void> {
    if (key === 'network' && given.some(({ name }) => isOfFloor(name))) return this.open(given);
    const files = await inMemory(given);
    const { attached, beside } = this.state.refusal?.source ?? this.source;
    const own = files.filter((file) => files.length === 1 || !isSidecar(file));
    const kept =
      key === 'network'
        ? []
        : (attached[key] ?? []).filter(({ name }) => own.every((file) => file.name !== name));
    const others = files.filter((file) => !own.includes(file));
    await this.amendSource({
      attached: { ...attached, [key]: [...kept, ...own] },
      beside: [...beside, ...others],
    });
  }

  /** Reads the points in another way, or on another site. It applies to a file that was refused for want of that. */
  async amendSource({ choices = {}, ...rest }: Partial<Source>): Promise<void> {
    const base = this.state.refusal?.source ?? this.source;
    const source = sourceOf({
      ...base,
      ...rest,
      choices: withTexts(base.choices, choices),
      frame: undefined,
    });
    const { awaited, work } = this.state;
    if (awaited && (await this.adopt(awaited.file, source))) return;
    await (source.file === work.source.file ? this.edit(source) : this.openPoints(source));
  }

  /** Changes the points or the site, and with them the brief. */
  async edit(changes: Partial<Source>, revise = (brief: Brief): Brief => brief): Promise<void> {
    const source = sourceOf({ ...this.source, frame: this.state.reading.ground.frame, ...changes });
    const reading = await this.read(source);
    if (!reading) return;
    const { brief, typed, answer } = this.state.work;
    this.step({ source, brief: revise(brief), typed }, { reading });
    await this.solve(answer?.plan);
  }

  async revise(brief: Brief, typed: readonly Key[] = []): Promise<void> {
    const { work } = this.state;
    this.step({ ...work, brief, typed: [...new Set([...work.typed, ...typed])] });
    await this.solve();
  }

  /** Typing is kept at once, and planned when the user says so. */
  type(texts: Texts): void {
    const { work, activity } = this.state;
    const typed = keysOf(SETTINGS).filter((key) => key in texts || work.typed.includes(key));
    const next = { ...work, typed, brief: { ...work.brief, texts: withTexts(work.brief.texts, texts) } };
    this.store[this.typing ? 'amend' : 'push'](next, activity.busy ? {} : idle(UNAPPLIED));
    this.typing = true;
  }

  /** Changes the shift, for which the plan need not be made again. */
  async retime(texts: Texts): Promise<void> {
    const { work, warnings } = this.state;
    const typed = keysOf(SETTINGS).filter((key) => key in texts || work.typed.includes(key));
    this.step(
      { ...work, typed, brief: { ...work.brief, texts: withTexts(work.brief.texts, texts) } },
      { warnings },
    );
    if (!this.solver.busy && !this.reader.busy) await this.showAnswer('');
  }

  plan(): Promise<void> {
    this.store.set({ refusal: undefined, awaited: undefined });
    return this.solve();
  }

  /** Goes on from the answer until the bound meets it. */
  prove(): Promise<void> {
    return this.solve(undefined, this.state.work.answer);
  }

  stop(): void {
    this.stopped = true;
    this.store.set(busy('Stopping…'));
    this.reader.stop();
    this.solver.stop();
  }

  /** Undoes or redoes. */
  async go(step: -1 | 1): Promise<void> {
    // An edit that is still being read is the last thing that was done.
    const work = this.pending && step < 0 ? this.state.work : this.store.go(step);
    if (work) await this.resume(work, step < 0 ? 'Undone.' : 'Redone.', false);
  }

  private step(work: Work, changes: Partial<State> = {}): void {
    this.typing = false;
    this.store.push(work, { ...CLEAN, ...changes });
  }

  private refuse(failure: Failure, source?: Source): void {
    const mendable = failure.headers !== undefined || CHOICE_KEYS.includes(failure.option as Key);
    const refusal = { failure, source: mendable ? source : undefined };
    this.store.set({ refusal, ...idle(this.state.shown ? 'The last good plan stays.' : '') });
  }

  private async read(source: Source, isEdit = true): Promise<Reading | undefined> {
    this.solver.cancel();
    if (source === this.store.state.work?.source && !this.reader.busy) return this.state.reading;
    this.pending = isEdit && source.file === this.store.state.work?.source.file ? source : undefined;
    this.store.set(busy('Reading…'));
    const outcome = await this.reader.run('read', source);
    this.pending = undefined;
    if ('result' in outcome) return outcome.result;
    this.refuse(outcome.failure, source);
    return undefined;
  }

  private async openPoints(source: Source): Promise<void> {
    const reading = await this.read(source);
    if (!reading) return;
    const { work, reading: earlier } = this.store.state;
    if (!work || !earlier || !isSameSite(earlier, reading)) {
      this.step({ source, ...guessedFor(work, reading.suggested) }, { reading });
      return this.solve();
    }
    const { attached, zones, rallyPoints, choices } = work.source;
    const onSite = sourceOf({
      ...source,
      zones,
      rallyPoints,
      attached: { ...attached, ...source.attached },
      choices: withTexts(source.choices, { clearance: choices.clearance }),
    });
    const again = await this.read(onSite);
    if (!again) return;
    this.step({ source: onSite, ...keptFor(work, earlier, again) }, { reading: again });
    await this.solve(work.answer?.plan);
  }

  /** Shows a saved plan on some points, or on those in use. One that does not fit them waits for others. */
  private async adopt(file: File, source?: Source): Promise<boolean> {
    const { work } = this.state;
    const outcome = await this.reader.run('adopt', { file, work, source });
    if ('failure' in outcome) {
      this.store.set({ awaited: { file, why: outcome.failure.message }, refusal: undefined, ...idle('') });
      return false;
    }
    await this.resume(outcome.result, 'Opened.');
    return true;
  }

  /** Shows work as it was left. Its answer is verified, and not sought again. */
  private async resume(work: Work, words: string, isStep = true): Promise<void> {
    const reading = await this.read(work.source, false);
    if (!reading) return;
    const changes = { ...CLEAN, reading, awaited: undefined };
    this.typing = false;
    if (isStep) this.store.push(work, changes);
    else this.store.set({ ...changes, work });
    await (work.answer ? this.showAnswer(words) : this.solve());
  }

  private async showAnswer(words: string): Promise<void> {
    const { work, reading } = this.state;
    const { source, answer } = work;
    if (!answer) return;
    const outcome = await this.solver.run('show', { source, answer, shift: shiftOf(work) });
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

  private async solve(from?: Plan, proving?: Answer): Promise<void> {
    // A file that is being read is planned as soon as that is done.
    if (this.reader.busy) return;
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
    this.typing = false;
    const first = proving ? [{ ...figuresOf(proving), seconds: 0 }] : [];
    this.store.set({
      failure: undefined,
      warnings: [],
      closing: first,
      ...busy(proving ? 'Proving…' : 'Planning…'),
    });
    const outcome = await this.solver.run(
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
    if (JSON.stringify(shift) !== JSON.stringify(shiftOf(this.state.work))) await this.showAnswer('');
  }
}
