// What every reading needs to know of a site. The rest loads only when there is one.
import { checkList, checkNonNegative, checkPositive, reject } from '@sweepcover/graph-metric/internal';
import type { Floor } from '@sweepcover/site';
import type { InputFile } from '../read/options.js';
import type { Reading } from '../read/reading.js';
import { parseLength } from '../units.js';
import type { SiteOptions } from './options.js';

const SITE_OPTIONS = ['avoid', 'within', 'zones', 'rallyPoints', 'clearance', 'spacing'] as const;
/** A floor map's YAML is a few lines. */
const LONGEST_YAML = 65_536;

export function lengthOption(options: SiteOptions, option: 'clearance' | 'spacing'): number | undefined {
  const given = options[option];
  if (given === undefined) return undefined;
  const length = typeof given === 'string' ? parseLength(given, option) : given;
  return (option === 'spacing' ? checkPositive : checkNonNegative)(option, length);
}

export function checkSiteOptions(options: SiteOptions): void {
  const { avoid = [], within = [], zones = [], rallyPoints = [] } = options;
  checkList('avoid', avoid, 'files');
  checkList('within', within, 'files');
  checkList('zones', zones, 'zones');
  checkList('rallyPoints', rallyPoints, 'positions');
  const bad = rallyPoints.findIndex((point) => ![0, 1, 2].every((axis) => Number.isFinite(point?.[axis])));
  if (bad >= 0) reject(`rallyPoints[${bad}]`, 'a longitude, a latitude and a height', rallyPoints[bad]);
  lengthOption(options, 'clearance');
  lengthOption(options, 'spacing');
}

/** The first of the site's options that is given. */
export function siteOption(options: SiteOptions): keyof SiteOptions | undefined {
  return SITE_OPTIONS.find((option) => [options[option] ?? []].flat().length > 0);
}

function isFloorYaml(file: InputFile): boolean {
  if (!ArrayBuffer.isView(file?.bytes) || file.bytes.length > LONGEST_YAML) return false;
  // Dropping the zero bytes reads UTF-16 well enough for this.
  const text = new TextDecoder('latin1').decode(file.bytes).replaceAll('\0', '');
  const has = (key: string): boolean =>
    new RegExp(String.raw`(^|[\s{,\xbf\xfe\xff])["']?${key}["']?[ \t]*:`).test(text);
  const keys = ['image', 'resolution', 'origin', 'free_thresh', 'occupied_thresh'].filter(has);
  return /\.ya?ml$/i.test(file.name ?? '')
    ? keys.length > 1
    : keys.length > 2 && keys.at(-1)?.endsWith('thresh') === true;
}

/** The floor map among the files of a network, if there is one. */
export async function floorAmong(files: readonly InputFile[], reading: Reading): Promise<Floor | undefined> {
  const at = files.findIndex(isFloorYaml);
  if (at < 0) return undefined;
  return (await import('./floor/ros-map.js')).readRosMap(files[at], files.toSpliced(at, 1), reading);
}
