import type { Corner } from '@sweepcover/site';
import Flatbush from 'flatbush';
import type { DistanceUnit } from '../../places.js';
import { listOf, quote } from '../../read/reading.js';
import { formatLength } from '../../units.js';
import type { SiteFacts } from '../facts.js';
import { FloorGauge } from './floor-gauge.js';
import { type Line, Ruler } from './ruler.js';
import { gaugeOf, type ZoneGauge } from './zone-gauge.js';

/** A leg may stray this far into a zone: metres on the globe, and else a share of the site's size. */
const SLACK = { metres: 0.002, shareOfLeg: 1e-6, shareOfSite: 1e-9 };
/** A road along an edge, and a seam between two polygons to stay within, count as open to this depth. */
const SEAM = { metres: 0.25, shareOfSite: 1e-5 };
/** The model's rounded corners keep up to this many times the clearance, and its circles are wider by less. */
const ROUNDING = 1.03;

const CELLS = [
  'too near a wall of the floor map',
  'in a wall of the floor map',
  'on an unknown cell of the floor map',
];

/** All the zones and the floor of a site, for saying in words what is in the way. */
export class SiteGauge {
  readonly ruler: Ruler;
  /** How far apart two places may be, and count as one. */
  readonly seam: number;
  private readonly fences: readonly ZoneGauge[];
  private readonly obstacles: readonly ZoneGauge[];
  private readonly index: Flatbush | undefined;
  private readonly floor: FloorGauge | undefined;
  private readonly clearance: number;
  private readonly size: number;
  private readonly clearanceWords: string;

  constructor(
    site: Pick<SiteFacts, 'zones' | 'floor' | 'clearance'>,
    geographic: boolean,
    unit: DistanceUnit,
  ) {
    const ruler = new Ruler(geographic);
    const gauges = site.zones.map((zone) => gaugeOf(zone, ruler));
    this.ruler = ruler;
    this.fences = gauges.filter(({ zone }) => zone.inclusion);
    this.obstacles = gauges.filter(({ zone }) => !zone.inclusion);
    this.floor = site.floor && new FloorGauge(site.floor);
    this.clearance = site.clearance;
    this.clearanceWords = `the clearance of ${formatLength(site.clearance, unit)}`;
    const floorSize = site.floor
      ? site.floor.resolution * Math.hypot(site.floor.width, site.floor.height)
      : 0;
    this.size = gauges.reduce((most, { bounds }) => Math.max(most, ruler.between(...bounds)), floorSize);
    this.seam = (geographic ? SEAM.metres : 0) + SEAM.shareOfSite * this.size;
    if (this.obstacles.length === 0) return;
    this.index = new Flatbush(this.obstacles.length);
    for (const { bounds } of this.obstacles) this.index.add(...ruler.box(bounds, 0));
    this.index.finish();
  }

  /** Why a place is not open. The words follow "it is". */
  whyClosed(place: Corner): string {
    const closing = this.zonesNear([place], 0).find((gauge) => gauge.closes(place))?.zone;
    if (closing) return `${closing.inclusion ? 'outside' : 'in'} the zone ${quote(closing.name)}`;
    const cell = this.floor?.cellAt(place);
    if (this.floor && cell !== 0) return cell === undefined ? 'off the floor map' : CELLS[cell];
    const zone = this.nearest(place)?.zone;
    if (!zone || this.floor?.blocks([place, place], this.clearance))
      return this.floor ? `${CELLS[0]} for ${this.clearanceWords}` : 'at the edge of a zone';
    const name = quote(zone.name);
    return this.clearance > 0
      ? `too near the edge of the zone ${name} for ${this.clearanceWords}`
      : `at the edge of the zone ${name}`;
  }

  /** What shuts a place off, given some places along the wall. */
  whyWalledOff(wall: readonly Corner[]): string {
    const zones = new Set(wall.flatMap((place) => this.nearest(place)?.zone ?? []));
    const names = [...zones]
      .sort((a, b) => Number(a.inclusion) - Number(b.inclusion))
      .map(({ name }) => name);
    const causes = [
      ...(names.length > 0 ? [`the zone${names.length > 1 ? 's' : ''} ${listOf(names, 3)}`] : []),
      ...(this.floor ? ['the walls of the floor map'] : []),
    ];
    const by = causes.join(' and ') || 'the zones';
    return `walled off from the other points by ${by}${this.clearance > 0 ? `, with ${this.clearanceWords}` : ''}`;
  }

  /** What is wrong with going straight from one place to another, if anything. The words follow "the leg". */
  faultOf(from: Corner, to: Corner, onRoads: boolean): string | undefined {
    const { ruler, clearance, floor } = this;
    const slack = ruler.geographic
      ? Math.max(SLACK.metres, SLACK.shareOfLeg * ruler.between(from, to))
      : SLACK.shareOfSite * this.size;
    const depthFor = ({ zone }: ZoneGauge): number =>
      onRoads || (zone.inclusion && zone.polygons.length > 1) ? slack + this.seam : slack;
    const lines = ruler.follow(from, to, slack / 2);
    const blocking = (room: number): ZoneGauge | undefined => {
      for (const line of lines) {
        const found = this.zonesNear(line, room).find((gauge) => gauge.blocks(line, room, depthFor(gauge)));
        if (found) return found;
      }
      return undefined;
    };
    const crowding = blocking(clearance)?.zone;
    const crossed = crowding && blocking(0)?.zone;
    if (crossed) return `${crossed.inclusion ? 'leaves' : 'enters'} the zone ${quote(crossed.name)}`;
    if (crowding) return `passes the edge of the zone ${quote(crowding.name)} within ${this.clearanceWords}`;
    if (!floor?.blocks([from, to], clearance)) return undefined;
    return floor.blocks([from, to], 0)
      ? 'crosses a cell of the floor map that is not free'
      : `passes a wall of the floor map within ${this.clearanceWords}`;
  }

  private zonesNear(places: Line | readonly Corner[], length: number): ZoneGauge[] {
    const [west, south, east, north] = this.ruler.box(places, length);
    const turns = this.ruler.geographic ? [0, -360, 360] : [0];
    const found = turns.flatMap((turn) => this.index?.search(west + turn, south, east + turn, north) ?? []);
    return [...found.sort((a, b) => a - b).map((at) => this.obstacles[at]), ...this.fences];
  }

  /** The zone whose edge is nearest, of those that the model could have put here. */
  private nearest(place: Corner): ZoneGauge | undefined {
    let [best, least]: [ZoneGauge | undefined, number] = [undefined, Infinity];
    const room = ROUNDING * this.clearance + this.seam;
    for (const gauge of this.zonesNear([place], room + (ROUNDING - 1) * this.size)) {
      const gap = gauge.gap(place, room);
      if (gap < least && gap <= room + (ROUNDING - 1) * (gauge.zone.circle?.radius ?? 0))
        [best, least] = [gauge, gap];
    }
    return best;
  }
}
