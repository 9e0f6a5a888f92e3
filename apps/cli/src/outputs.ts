import { readdirSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import {
  checkExport,
  type Export,
  type ExportOptions,
  exportPlan,
  type Places,
  type SavedPlan,
  type SavedResult,
} from '@sweepcover/formats';
import { InputError } from '@sweepcover/graph-metric';
import { need, type Values } from '@sweepcover/settings';
import { reportFailure, within } from './failure.js';
import { checkWritable, writeWhole } from './files.js';
import { jsonText, print, printJson, warn } from './terminal.js';

/** Each format, and about how many microseconds a point takes to write in it. */
const COSTS = { json: 2, csv: 15, geojson: 12, gpx: 15, svg: 10, html: 10, plan: 10 } as const;
type Format = keyof typeof COSTS;
/** Both show sensors that go round and round. */
const PATROLS_ONLY: readonly Format[] = ['html', 'plan'];

interface Target {
  readonly path: string;
  readonly format: Format;
}

/** What a command has to give. */
export interface Answer {
  readonly places: Places;
  readonly result: SavedResult;
  readonly summary: readonly string[];
  /** What `--json` prints and a `.json` file holds. Default: the result. */
  readonly json?: object;
  /** What an `.svg` file holds. Default: the map. */
  readonly chart?: string;
}

export interface OutputContext {
  /** The files that must not be written over. */
  readonly inputs: readonly string[];
  readonly openPaths?: boolean;
  /** Whether an `.svg` file gets a chart, which needs no coordinates. */
  readonly charted?: boolean;
}

function formatOf(path: string, openPaths = false): Format {
  const format = extname(path).slice(1).toLowerCase() as Format;
  const formats = (Object.keys(COSTS) as Format[]).filter(
    (known) => !(openPaths && PATROLS_ONLY.includes(known)),
  );
  if (formats.includes(format)) return format;
  const reason = PATROLS_ONLY.includes(format)
    ? `.${format} is for patrols, not open paths`
    : 'the extension picks the format';
  throw new InputError(`${reason}, so use one of .${formats.join(', .')}`);
}

const stemOf = (path: string): string => path.slice(0, -extname(path).length);

/** The missions of any number of sensors that are already there under this name. */
function missionsAt(path: string): string[] {
  const stem = basename(stemOf(path));
  return readdirSync(dirname(path))
    .filter((name) => name.startsWith(stem) && /^(-\d+)?\.plan$/.test(name.slice(stem.length)))
    .map((name) => join(dirname(path), name));
}

/** Where the answer goes. All that can be wrong with that is found before any solving. */
export class Outputs {
  private constructor(
    private readonly targets: readonly Target[],
    private readonly options: ExportOptions,
    private readonly context: OutputContext,
    private readonly printsJson: boolean,
  ) {}

  static async open(flags: Values, context: OutputContext): Promise<Outputs> {
    const { out = [], altitude, laps, json = false } = flags;
    const check = (path: string): Target => {
      const format = formatOf(path, context.openPaths);
      checkWritable(path, context.inputs);
      if (format === 'plan') {
        need(flags, 'altitude', 'a mission needs its height above take-off, such as --altitude 40m');
        for (const mission of missionsAt(path)) checkWritable(mission, context.inputs);
      }
      return { path, format };
    };
    const targets: Target[] = [];
    for (const path of new Set(out)) targets.push(await within(`cannot write ${path}`, () => check(path)));
    if ((altitude ?? laps) !== undefined && !targets.some(({ format }) => format === 'plan')) {
      warn(['--altitude and --laps have no effect without --out NAME.plan']);
    }
    return new Outputs(targets, { altitude, laps }, context, json);
  }

  /** Throws if a format cannot hold these places. */
  async check(places: Places): Promise<void> {
    for (const { path, format } of this.targets) {
      if (format === 'svg' && this.context.charted) continue;
      // The page needs what the picture needs: coordinates.
      await within(`cannot write ${path}`, () =>
        checkExport(format === 'html' ? 'svg' : format, places, this.options),
      );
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
    const written: string[] = [];
    for (const target of this.targets) {
      try {
        written.push(...(await within(`cannot write ${target.path}`, () => this.write(target, answer))));
      } catch (error) {
        reportFailure(error);
      }
    }
    if (this.printsJson) printJson(printed);
    else print(written.length > 0 ? [...answer.summary, '', `Wrote ${written.join(', ')}`] : answer.summary);
  }

  private async write({ path, format }: Target, answer: Answer): Promise<string[]> {
    const rendered = await this.render({ path, format }, answer);
    const files = rendered.files.map(({ suffix, text }) => ({
      path: suffix === `.${format}` ? path : stemOf(path) + suffix,
      text,
    }));
    writeWhole(files);
    warn(rendered.warnings);
    const paths = files.map((file) => file.path);
    if (format === 'plan') {
      const fresh = new Set(paths.map((name) => basename(name)));
      const stale = missionsAt(path).filter((name) => !fresh.has(basename(name)));
      if (stale.length > 0)
        warn([`these missions are not part of this plan, so do not fly them with it: ${stale.join(', ')}`]);
    }
    return paths.length > 3 ? [`${paths[0]} to ${paths.at(-1)} (${paths.length} files)`] : paths;
  }

  private async render({ path, format }: Target, { result, places, json, chart }: Answer): Promise<Export> {
    const file = (text: string): Export => ({ files: [{ suffix: `.${format}`, text }], warnings: [] });
    if (format === 'json') return file(jsonText(json ?? result));
    if (format === 'svg' && chart) return file(chart);
    if (format !== 'html') return exportPlan(format, result, places, this.options);
    const { planPage } = await import('@sweepcover/viewer/page');
    return file(planPage(result as SavedPlan, places, { title: basename(stemOf(path)) }));
  }
}
