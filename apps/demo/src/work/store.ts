import type { State } from '../state.js';
import { History } from './history.js';
import { Storage } from './storage.js';
import type { Work } from './work.js';

/** The page's state. Each change of the work goes into the history and into the browser's storage. */
export class Store {
  state: State = {
    activity: { words: 'Reading…', busy: true },
    closing: [],
    warnings: [],
    kept: 'no',
    canUndo: false,
    canRedo: false,
  };
  private readonly history = new History<Work>();
  private readonly storage = new Storage();
  /** Off until the user does something, so that to look at the page leaves nothing behind. */
  private keeping = false;
  private writing = false;

  constructor(private readonly render: (state: State) => void) {}

  set(changes: Partial<State>): void {
    const { work } = this.state;
    const { canUndo, canRedo } = this.history;
    this.state = { ...this.state, ...changes, canUndo, canRedo };
    if (this.state.work !== work) void this.keep();
    this.render(this.state);
  }

  /** A step that can be undone. */
  push(work: Work, changes: Partial<State> = {}): void {
    this.keeping ||= this.history.present !== undefined;
    this.history.push(work);
    this.set({ ...changes, work });
  }

  /** Completes the last step. */
  amend(work: Work, changes: Partial<State> = {}): void {
    this.history.amend(work);
    this.set({ ...changes, work });
  }

  /** The work one step back or forward. It is not shown until it is `set`. */
  go(step: -1 | 1): Work | undefined {
    return this.history.go(step);
  }

  async load(): Promise<Work | undefined> {
    const work = await this.storage.load().catch(() => undefined);
    this.keeping = work !== undefined;
    return work;
  }

  async clear(): Promise<void> {
    this.keeping = false;
    this.history.clear();
    await this.storage.clear().catch(() => undefined);
    this.set({ kept: 'no' });
  }

  /** One write at a time, of the newest work. */
  private async keep(): Promise<void> {
    if (this.writing) return;
    this.writing = true;
    let [written, kept]: [Work | undefined, State['kept']] = [undefined, 'no'];
    while (this.keeping && this.state.work !== written) {
      written = this.state.work as Work;
      kept = await this.storage.save(written).then(
        (): State['kept'] => 'yes',
        (): State['kept'] => 'failed',
      );
    }
    this.writing = false;
    if (this.keeping && kept !== this.state.kept) this.set({ kept });
  }
}
