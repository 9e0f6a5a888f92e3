import { basename } from 'node:path';
import type { Aircraft } from '@sweepcover/bsc';
import {
  checkExport,
  type ExportFormat,
  exportPlan,
  type Places,
  type SavedPlan,
  type SavedResult,
} from '@sweepcover/formats';
import {
  checkPatrolExport,
  exportPatrol,
  type PatrolExport,
  type PatrolExportOptions,
  type PatrolFormat,
  speedWarnings,
  timetable,
} from '@sweepcover/missions';
import { aircraftFrom, byFlag, fastestOf, need, type Values } from '@sweepcover/settings';
import { launchTable, shiftFacts } from './briefing.js';
import { reportFailure, within } from './failure.js';
import { writeWhole } from './files.js';
import { COSTS, isMission, missionsAt, stemOf, type Target, targetsOf } from './targets.js';
import { jsonText, print, printJson, warn } from './terminal.js';

/** What a command has to give. */
export interface Answer {
  readonly places: Places;
  readonly result: SavedResult;
  /** It takes time on many points, and `--json` has no use for it. */
  summary(): readonly string[];
  /** What `--json` prints and a `.json` file holds. Default: the result. */
  readonly json?: object;
  /** What an `.svg` file holds. Default: the map. */
  readonly chart?: string;
}

export interface OutputContext {
  /** The files that must not be written over. */
  readonly inputs: readonly string[];
  readonly openPaths?: boolean;
  /** That of a saved plan. */
  readonly aircraft?: Aircraft;
  /** Whether an `.svg` file gets a chart, which needs no coordinates. */
  readonly charted?: boolean;
}

const flies = ({ format }: Target): boolean => isMission(format) && format !== 'yaml';

function idleFlags(flags: Values, targets: readonly Target[], aircraft: Aircraft | undefined): string[] {
  const timed = ({ format, timetable }: Target): boolean =>
    timetable || isMission(format) || format === 'html' || format === 'gpx';
  const used = {
    altitude: aircraft !== undefined || targets.some((target) => flies(target) || target.format === 'kml'),
    laps: targets.some(flies),
    start: targets.some(timed),
    duration: targets.some(timed),
  };
  return (Object.keys(used) as (keyof typeof used)[])
    .filter((key) => flags[key] !== undefined && !used[key])
    .map((key) => {
      const needed = key === 'start' || key === 'duration' ? '--timetable FILE.csv' : '--out NAME.plan';
      return `${byFlag(key)} has no effect without ${needed}`;
    });
}

/** Where the answer goes. All that can be wrong with that is found before any solving. */
export class Outputs {
  /** Its `missions` is the first set of them that has been written. */
  private options: PatrolExportOptions;
  private readonly warned = new Set<string>();

  private constructor(
    private readonly targets: readonly Target[],
    private readonly flags: Values,
    private readonly context: OutputContext,
  ) {
    const { altitude, laps, start, duration } = flags;
    this.options = { altitude, laps, start, duration };
  }

  static async open(flags: Values, context: OutputContext): Promise<Outputs> {
    const targets = await targetsOf(flags, context.inputs, context.openPaths);
    const aircraft = context.openPaths ? undefined : aircraftFrom(flags, byFlag, context.aircraft);
    const flown = targets.find(flies);
    if (flown && aircraft?.altitude === undefined) {
      await within(`cannot write ${flown.path}`, () =>
        need(flags, 'altitude', 'a mission needs its height above take-off, such as --altitude 40m'),
      );
    }
    warn(idleFlags(flags, targets, aircraft));
    return new Outputs(targets, flags, { ...context, aircraft });
  }

  /** Throws if a format cannot hold these places. */
  async check(places: Places): Promise<void> {
    const { flags, context } = this;
    for (const target of this.targets) {
      const { path, format } = target;
      if (format === 'svg' && context.charted) continue;
      await within(`cannot write ${path}`, () => {
        // The page needs what the picture needs: coordinates.
        if (!this.isHandover(target))
          return checkExport(format === 'html' ? 'svg' : (format as ExportFormat), places);
        const speed = Math.min(fastestOf(flags, byFlag), flags.topSpeed ?? Infinity);
        checkPatrolExport(format as PatrolFormat, places, {
          ...this.options,
          aircraft: context.aircraft,
          speed,
        });
      });
    }
  }

  /** How long to keep back from a time limit for writing. */
  secondsNeeded({ ids }: Places): number {
    return (
      1e-6 * ids.length * this.targets.reduce<number>((sum, { format }) => sum + COSTS[format], COSTS.json)
    );
  }

  /** Writes the files and prints the answer. A file that fails is reported, and costs none of the rest. */
  async deliver(answer: Answer, printed: object = answer.json ?? answer.result): Promise<void> {
    if (answer.result.format === 'sweepcover-plan') this.warnOnce(speedWarnings(answer.result));
    const written: string[] = [];
    let timed = false;
    for (const target of this.targets) {
      try {
        written.push(...(await within(`cannot write ${target.path}`, () => this.write(target, answer))));
        timed ||= target.timetable;
      } catch (error) {
        reportFailure(error);
      }
    }
    if (this.flags.json) return printJson(printed);
    const files = written.length > 0 ? ['', `Wrote ${written.join(', ')}`] : [];
    print([...answer.summary(), ...this.briefing(answer, timed), ...files]);
  }

  /** Whether a file tells the crews or the vehicles what to do. */
  private isHandover({ format, timetable }: Target): boolean {
    return (
      timetable || isMission(format) || format === 'kml' || (format === 'gpx' && !this.context.openPaths)
    );
  }

  private briefing({ result, places }: Answer, timed: boolean): string[] {
    const { start, duration, missions } = this.options;
    if (result.format !== 'sweepcover-plan' || !(timed || missions)) return [];
    return [
      ...launchTable(result, places, this.options),
      ...(timed ? shiftFacts(timetable(result, places, { start, duration }), places, start) : []),
    ];
  }

  private warnOnce(warnings: readonly string[]): void {
    warn(warnings.filter((warning) => !this.warned.has(warning)));
    for (const warning of warnings) this.warned.add(warning);
  }

  private async write(target: Target, answer: Answer): Promise<string[]> {
    const { path, format } = target;
    const rendered = await this.render(target, answer);
    const files = rendered.files.map(({ suffix, content }) => ({
      path: suffix === `.${format}` ? path : stemOf(path) + suffix,
      text: content,
    }));
    writeWhole(files);
    this.warnOnce(rendered.warnings);
    const paths = files.map((file) => file.path);
    if (isMission(format)) {
      this.options = { missions: basename(path), ...this.options };
      const fresh = new Set(paths.map((name) => basename(name)));
      const stale = missionsAt(target).filter((name) => !fresh.has(basename(name)));
      if (stale.length > 0)
        warn([`these missions are not part of this plan, so do not fly them with it: ${stale.join(', ')}`]);
    }
    return paths.length > 3 ? [`${paths[0]} to ${paths.at(-1)} (${paths.length} files)`] : paths;
  }

  private async render(target: Target, { result, places, json, chart }: Answer): Promise<PatrolExport> {
    const { path, format } = target;
    const file = (content: string): PatrolExport => ({
      files: [{ suffix: `.${format}`, content }],
      warnings: [],
    });
    if (this.isHandover(target))
      return exportPatrol(format as PatrolFormat, result as SavedPlan, places, this.options);
    if (format === 'json') return file(jsonText(json ?? result));
    if (format === 'svg' && chart) return file(chart);
    if (format !== 'html') {
      const { files, warnings } = exportPlan(format as ExportFormat, result, places);
      return { ...file(files[0].text), warnings };
    }
    const { planPage } = await import('@sweepcover/viewer/page');
    const { start, duration } = this.options;
    const title = this.context.inputs[0] ?? path;
    return file(planPage(result as SavedPlan, places, { title, start, duration }));
  }
}
