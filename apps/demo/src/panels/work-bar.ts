import { button, html, icon, keepTileAddress } from '@sweepcover/viewer';
import type { Session } from '../session.js';
import type { State } from '../state.js';
import { Lane } from '../worker/client.js';
import { save } from './downloads.js';

const UNDO_ICON = 'M5.5 3L2.5 6l3 3M2.5 6H10a3.5 3.5 0 010 7H7';
const REDO_ICON = 'M10.5 3l3 3-3 3M13.5 6H6a3.5 3.5 0 000 7h3';
const KEPT: Readonly<Record<State['kept'], string>> = {
  no: 'Your data stays in this browser.',
  yes: 'Your work is kept in this browser.',
  failed: 'This browser cannot keep your work: save it.',
};
const CLEAR = 'Remove the work that this browser keeps, and start again? Files that you saved stay.';

/** Undo and redo, saving the work as a file, and clearing what the browser keeps. */
export class WorkBar {
  readonly element: HTMLElement;
  private readonly kept = html('p', { id: 'kept', role: 'status' });
  private readonly undo: HTMLButtonElement;
  private readonly redo: HTMLButtonElement;
  /** The field whose text has changed since it was last applied. Ctrl+Z there is the browser's own. */
  private typedIn: EventTarget | null = null;

  constructor(private readonly session: Session) {
    const stepper = (label: string, keys: string, step: -1 | 1, path: string): HTMLButtonElement =>
      button({ 'aria-label': label, title: `${label} (${keys})` }, () => void session.go(step), icon(path));
    this.undo = stepper('Undo', 'Ctrl+Z', -1, UNDO_ICON);
    this.redo = stepper('Redo', 'Ctrl+Shift+Z', 1, REDO_ICON);
    const clear = (): void => {
      if (!confirm(CLEAR)) return;
      keepTileAddress('');
      void session.clear();
    };
    this.element = html(
      'div',
      { class: 'work-bar' },
      this.kept,
      this.undo,
      this.redo,
      button({ title: 'Points, site, rules and plan, as one file' }, () => void this.save(), 'Save work'),
      button({ title: 'Remove what this browser keeps' }, clear, 'Clear'),
    );
    window.addEventListener('input', ({ target }) => {
      this.typedIn = target;
    });
    for (const type of ['change', 'submit']) {
      window.addEventListener(type, () => {
        this.typedIn = null;
      });
    }
    window.addEventListener('keydown', (event) => this.onKey(event));
  }

  show({ kept, canUndo, canRedo }: State): void {
    if (this.kept.textContent !== KEPT[kept]) this.kept.textContent = KEPT[kept];
    this.kept.className = kept === 'failed' ? 'error' : 'hint';
    // Unlike `disabled`, this leaves the keyboard's focus where it is.
    this.undo.ariaDisabled = String(!canUndo);
    this.redo.ariaDisabled = String(!canRedo);
  }

  private onKey(event: KeyboardEvent): void {
    const key = event.key?.toLowerCase();
    if (!(event.ctrlKey || event.metaKey) || event.altKey || (key !== 'z' && key !== 'y')) return;
    if (event.target === this.typedIn) return;
    event.preventDefault();
    void this.session.go(key === 'y' || event.shiftKey ? 1 : -1);
  }

  private async save(): Promise<void> {
    const { work } = this.session.state;
    if (!work) return;
    const outcome = await new Lane().run('pack', work);
    if ('result' in outcome) save(outcome.result);
    else alert(`The work could not be saved: ${outcome.failure.message}`);
  }
}
