import type { Plan } from '@sweepcover/bsc';
import { type Key, keysOf, SETTINGS } from '@sweepcover/settings';
import { EXAMPLES, type Example } from './examples.js';
import { Solver, UNAPPLIED } from './solver.js';
import { busy, idle, type Ready, type State } from './state.js';
import { guessedFor, isSameSite, keptFor } from './work/moving-on.js';
import { CHOICE_KEYS, inMemory, isOfFloor, isSidecar, type Source, sourceOf } from './work/source.js';
import { Store } from './work/store.js';
import { type Answer, type Brief, type Texts, type Work, withTexts } from './work/work.js';
import { Lane } from './worker/client.js';
import type { Failure } from './worker/messages.js';
import type { Reading } from './worker/read.js';

const CLEAN = { failure: undefined, refusal: undefined, warnings: [], closing: [] };

/** All that the user can do to the work. Points enter it only once they could be read. */
export class Session {
  private readonly store: Store;
  private readonly reader = new Lane();
  private readonly solver: Solver;
  private started: Promise<void> | undefined;
  /** The source that is being read, on which a quick next edit builds. */
  private pending: Source | undefined;
  /** Whether the last step is some typing, which more typing joins. */
  private typing = false;

  constructor(render: (state: State) => void) {
    this.store = new Store(render);
    this.solver = new Solver(this.store);
  }

  get state(): Ready {
    return this.store.state as Ready;
  }

  /** The source with every edit so far. */
  get source(): Source {
    return this.pending ?? this.state.work.source;
  }

  start(): void {
    this.started = this.restore();
  }

  private async restore(): Promise<void> {
    const work = await this.store.load();
    if (work) await this.resume(work, 'Your work is back.');
    if (!this.store.state.work) await this.openExample(EXAMPLES[0], this.state.refusal);
  }

  async clear(): Promise<void> {
    this.reader.cancel();
    this.solver.lane.cancel();
    await this.store.clear();
    this.store.set({ awaited: undefined });
    await this.openExample(EXAMPLES[0]);
  }

  async openExample(example: Example, refusal?: State['refusal']): Promise<void> {
    const source = sourceOf({ ...example.source(), example: example.title });
    const { awaited } = this.state;
    if (awaited && (await this.adopt(awaited.file, source))) return;
    const reading = await this.read(source);
    if (!reading) return;
    const brief: Brief = { question: 'coverage', texts: example.texts, values: [] };
    this.step({ source, brief, typed: [] }, { reading, refusal, awaited: undefined });
    await this.solve();
  }

  /** Saved work, a saved plan, points, a floor map, or a plan together with the files that it needs. */
  async open(files: readonly File[]): Promise<void> {
    if (!this.store.state.work) await this.started;
    this.solver.lane.cancel();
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
    if (!this.solver.lane.busy && !this.reader.busy) await this.solver.show('');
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
    this.solver.lane.cancel();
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
    await (work.answer ? this.solver.show(words) : this.solve());
  }

  private async solve(from?: Plan, proving?: Answer): Promise<void> {
    this.typing = false;
    // A file that is being read is planned as soon as that is done.
    if (!this.reader.busy) await this.solver.solve(from, proving);
  }
}
