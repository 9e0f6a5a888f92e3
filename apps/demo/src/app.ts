import type { Plan } from '@sweepcover/bsc';
import type { Patrol } from '@sweepcover/viewer/scene';
import { Editor } from './editor.js';
import type { Example } from './examples.js';
import { LayersScreen } from './layers-screen.js';
import { sentence } from './panels/field.js';
import { PointsPanel } from './panels/points-panel.js';
import { SettingsForm } from './panels/settings-form.js';
import { PlanScreen } from './plan-screen.js';
import { type Edit, edited, type PointTable, tableText } from './point-table.js';
import type { Shown } from './shown.js';
import { type Source, sourceOf, stemOf } from './source.js';
import { Lane } from './worker/client.js';
import type { Reading } from './worker/read.js';

export type View = 'plan' | 'layers';

/** Points as they stand after some edits. They may not have been read yet. */
interface Draft {
  readonly source: Source;
  readonly table: PointTable;
}

/** Wires the forms, the worker and the two views together. */
export class App {
  readonly points = new PointsPanel({
    onExample: (example) => void this.openExample(example),
    onSource: (source, fresh) => void this.openFile(source, fresh),
  });
  readonly form = new SettingsForm(
    () => void this.plan(),
    () => this.stop(),
  );
  readonly screens = { plan: new PlanScreen(), layers: new LayersScreen() };
  private readonly editor = new Editor(
    this.screens.plan.view,
    (edit) => this.edit(edit),
    () => void this.redraft(this.drafts.slice(0, -1)),
  );
  private readonly reader = new Lane();
  private readonly solver = new Lane();
  private view: View = 'plan';
  /** The last points that could be read. */
  private open: { readonly source: Source; readonly reading: Reading } | undefined;
  private shown: Shown | undefined;
  /** The plan for which other fleet sizes were tried. */
  private charted: Shown | undefined;
  private drafts: readonly Draft[] = [];
  private stopped = false;

  async openExample(example: Example): Promise<void> {
    if (!(await this.read(example.source(), example))) return;
    this.form.fill(example.settings);
    await this.plan();
  }

  setView(view: View): void {
    this.view = view;
    for (const [name, { stage, side }] of Object.entries(this.screens)) {
      stage.hidden = name !== view;
      side.hidden = name !== view;
    }
    this.followUp();
  }

  private async openFile(source: Source, fresh: boolean): Promise<void> {
    const reading = await this.read(source);
    if (!reading) return;
    if (fresh) this.form.suggest(reading.suggested);
    await this.plan();
  }

  private async read(source: Source, example?: Example): Promise<Reading | undefined> {
    this.solver.cancel();
    this.form.showBusy('Reading…');
    const outcome = await this.reader.run('read', source);
    if ('failure' in outcome) {
      this.points.showFailure(source, outcome.failure);
      this.drafts = this.drafts.filter((draft) => draft.source !== source);
      this.settle(this.shown ? 'The last good plan stays.' : '');
      return undefined;
    }
    const reading = outcome.result;
    this.open = { source, reading };
    if (source !== this.drafts.at(-1)?.source)
      this.drafts = reading.table ? [{ source, table: reading.table }] : [];
    this.points.showReading(source, reading, example);
    return reading;
  }

  private async plan(from?: Plan): Promise<void> {
    // A file that is being read is planned as soon as that is done.
    if (!this.open || this.reader.busy) return;
    const { source, reading } = this.open;
    const request = { source, settings: this.form.settings };
    const show = (patrol: Patrol): void => {
      this.shown = { request, reading, patrol };
      this.screens.plan.show(this.shown);
      this.offerEditing();
    };
    this.stopped = false;
    this.charted = undefined;
    this.screens.plan.fleet.clear();
    this.screens.layers.pause();
    this.form.clearErrors();
    this.form.showBusy('Planning…');
    const outcome = await this.solver.run('plan', { ...request, from }, ({ fraction, patrol }) => {
      if (patrol) show(patrol);
      if (!this.stopped) this.form.showBusy('Improving the routes…', fraction);
    });
    if ('failure' in outcome) {
      this.form.showFailure(outcome.failure);
      return this.settle(this.shown ? 'The last good plan stays.' : '');
    }
    show(outcome.result.patrol);
    const verdict = this.stopped ? 'Stopped: this is the best plan so far.' : 'Planned and verified.';
    this.settle([verdict, ...outcome.result.warnings.map(sentence)].join(' '));
  }

  private stop(): void {
    this.stopped = true;
    this.form.showBusy('Stopping…');
    this.reader.stop();
    this.solver.stop();
  }

  private settle(words: string): void {
    this.form.showIdle(words);
    this.offerEditing();
    this.followUp();
  }

  /** Starts what the view needs besides the plan, once the worker is free. */
  private followUp(): void {
    const { shown, screens } = this;
    if (!shown || this.solver.busy || this.reader.busy) return;
    if (this.view === 'layers') void screens.layers.show(shown);
    else if (this.charted !== shown) {
      this.charted = shown;
      void screens.plan.fleet.show(shown);
    }
  }

  /** Only the points that are on the map can be edited, which those of a file with no plan yet are not. */
  private offerEditing(): void {
    const [onMap, open] = [this.shown, this.open].map((points) =>
      JSON.stringify(points?.reading.ground.frame),
    );
    this.editor.allow(this.drafts.length > 0 && onMap === open, this.drafts.length > 1);
  }

  private edit(edit: Edit): void {
    const last = this.drafts.at(-1);
    if (!last || !this.open) return;
    const table = edited(last.table, edit);
    const file = new File(
      [tableText(table)],
      `${stemOf(last.source.file).replace(/-edited$/, '')}-edited.csv`,
    );
    const source = sourceOf({ file, roads: last.source.roads, frame: this.open.reading.ground.frame });
    void this.redraft([...this.drafts, { source, table }]);
  }

  private async redraft(drafts: readonly Draft[]): Promise<void> {
    this.drafts = drafts;
    this.offerEditing();
    if (await this.read(drafts[drafts.length - 1].source)) await this.plan(this.shown?.patrol.plan);
  }
}
