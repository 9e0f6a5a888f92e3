const MOST_STEPS = 100;

/** The states that undo and redo go through. */
export class History<State> {
  private states: State[] = [];
  private index = -1;

  get present(): State | undefined {
    return this.states[this.index];
  }

  get canUndo(): boolean {
    return this.index > 0;
  }

  get canRedo(): boolean {
    return this.index < this.states.length - 1;
  }

  /** A step of its own. What was undone can no longer be redone. */
  push(state: State): void {
    this.states = [...this.states.slice(0, this.index + 1), state].slice(-MOST_STEPS);
    this.index = this.states.length - 1;
  }

  /** Completes the present step, as a plan does the change that called for it. */
  amend(state: State): void {
    this.states[this.index] = state;
  }

  /** One step back or forward, if there is one. */
  go(step: -1 | 1): State | undefined {
    if (!(step < 0 ? this.canUndo : this.canRedo)) return undefined;
    this.index += step;
    return this.present;
  }

  clear(): void {
    this.states = [];
    this.index = -1;
  }
}
