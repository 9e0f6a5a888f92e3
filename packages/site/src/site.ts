import { InputError, type StopOptions } from '@sweepcover/graph-metric';
import {
  Clock,
  checkList,
  checkOptions,
  checkPositive,
  type Known,
  STOP_OPTIONS,
} from '@sweepcover/graph-metric/internal';
import { Chart } from './chart/chart.js';
import { Edges, type Stretch } from './chart/edges.js';
import { distance } from './chart/globe.js';
import { offset } from './chart/offset.js';
import { checkCorners, checkFigure, checkTerrain } from './checks.js';
import { type Ground, locate, meshed } from './ground/ground.js';
import { openGround } from './ground/open-ground.js';
import { scopeOf } from './ground/scope.js';
import { checkSpread } from './limits.js';
import type { Corner, Figure, Terrain, Zone } from './shapes.js';
import { type Draft, draftsOf, type Opening, PRECISION } from './spread/figure.js';
import { type Connection, connect } from './ways/connect.js';

export interface SiteOptions extends Terrain, StopOptions {
  /** The points, and any other places that will be asked about. */
  readonly points?: readonly Corner[];
  /** Areas and lines to turn into points. They need a `spacing`. */
  readonly figures?: readonly Figure[];
  readonly spacing?: number;
}

/** A site as it is modelled. It answers only for places among the points and figures that it was made for. */
export interface SiteModel {
  /** The zones that are near enough to matter. */
  readonly zones: readonly Zone[];
  /** The points of each figure. No spot of it in the open is farther than 0.75 spacings from one. */
  spread(): Corner[][];
  /** Whether a place is in the open. One on an edge is. */
  isOpen(place: Corner): boolean;
  /** The parts of a straight line, or of a great circle, that are in the open, as fractions of its length. */
  openStretches(from: Corner, to: Corner): [from: number, to: number][];
  /** The shortest ways among the largest group of points that can reach each other. Undefined if none is open. */
  connect(points: readonly Corner[]): Connection | undefined;
}

const OPTIONS: Known<SiteOptions> = {
  ...STOP_OPTIONS,
  geographic: true,
  zones: true,
  floor: true,
  clearance: true,
  points: true,
  figures: true,
  spacing: true,
};

class Model implements SiteModel {
  readonly zones: readonly Zone[];
  /** Absent if nothing is closed. */
  private readonly ground: Ground | undefined;
  private readonly geographic: boolean;
  private readonly clock: Clock;
  private trueEdges: Edges | undefined;
  private readonly lay: () => Ground;

  constructor(private readonly options: SiteOptions) {
    const { geographic = false, points = [], figures = [], spacing = Infinity, floor } = options;
    this.geographic = geographic;
    this.clock = new Clock(options);
    const places = points.concat(
      figures.flatMap(({ polygons, lines }) => [...polygons.flat(2), ...lines.flat()]),
    );
    if (places.length === 0) throw new InputError('a site needs points or figures', { option: 'points' });
    const scope = scopeOf(options, places);
    this.zones = scope.zones;
    const terrain = { ...options, zones: scope.zones };
    this.lay = () => {
      const chart = new Chart(scope, geographic);
      return meshed((slack) =>
        openGround(terrain, chart, { precision: PRECISION * spacing, slack, clock: this.clock }),
      );
    };
    this.ground = floor || this.zones.length > 0 ? this.lay() : undefined;
  }

  spread(): Corner[][] {
    const { figures = [], spacing } = this.options;
    const opening: Opening | undefined = this.ground && {
      ...this.ground,
      openStretches: (from, to) => this.stretches(from, to),
    };
    const drafts = figures.map((figure, index): Draft[] => {
      try {
        return draftsOf(figure, spacing as number, this.geographic, opening);
      } catch (error) {
        throw error instanceof InputError ? new InputError(error.message, { row: index + 1 }) : error;
      }
    });
    const estimate = drafts.flat().reduce((sum, draft) => sum + draft.estimate, 0);
    checkSpread(estimate, spacing as number, this.ground !== undefined);
    return drafts.map((parts) => parts.flatMap((draft) => draft.points(this.clock)));
  }

  isOpen(place: Corner): boolean {
    checkCorners('place', [place], this.geographic);
    return !this.ground || locate(this.ground, place) !== undefined;
  }

  openStretches(from: Corner, to: Corner): Stretch[] {
    checkCorners('ends', [from, to], this.geographic);
    const stretches = this.stretches(from, to);
    if (!this.ground || !this.geographic) return stretches;
    const { chart } = this.ground;
    const [a, b] = [chart.point(from), chart.point(to)];
    // The chart stretches what is far from its middle.
    const trueShare = (share: number): number =>
      share === 0 || share === 1
        ? share
        : distance(from, chart.corner({ x: a.x + share * (b.x - a.x), y: a.y + share * (b.y - a.y) }), true) /
          distance(from, to, true);
    return stretches.map(([start, end]) => [trueShare(start), trueShare(end)]);
  }

  connect(points: readonly Corner[]): Connection | undefined {
    checkCorners('points', points, this.geographic);
    return connect(this.ground ?? this.lay(), points, this.clock);
  }

  /** A line that runs along an edge is in the open, so it is cut against the ground with its margin given back. */
  private stretches(from: Corner, to: Corner): Stretch[] {
    if (!this.ground) return [[0, 1]];
    const { chart, region, margin } = this.ground;
    if (!chart.shows(from) || !chart.shows(to)) return [];
    this.trueEdges ??= new Edges(offset(region, chart, -2 * margin));
    return this.trueEdges.inside(chart.point(from), chart.point(to));
  }
}

/**
 * Models the open ground of a site. What is modelled as open is truly so: circles and the rounded corners of a
 * clearance become polygons that lie on their open side. Throws StoppedError when stopped.
 */
export function modelSite(options: SiteOptions): SiteModel {
  checkOptions(options, OPTIONS);
  checkTerrain(options);
  const { geographic = false, points = [], figures = [], spacing } = options;
  checkCorners('points', points, geographic);
  checkList('figures', figures, 'areas and lines');
  for (const [index, figure] of figures.entries()) checkFigure(`figures[${index}]`, figure, geographic);
  if (figures.length > 0 || spacing !== undefined) checkPositive('spacing', spacing);
  return new Model(options);
}
