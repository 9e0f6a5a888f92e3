import type { Coverage } from '@sweepcover/mop';

/** Sensors of one speed. */
export interface SensorGroup {
  readonly count: number;
  readonly speed: number;
}

/**
 * An aircraft, in metres and seconds. It comes to rest at each stop and at each corner of a way, and holds there
 * for whole seconds, at least one. With an endurance or a recharge time it lands at each base.
 */
export interface Aircraft {
  /** Which kind it is, for its missions. The planner does not read this. */
  readonly model?: string;
  readonly acceleration: number;
  /** The speeds at which it goes up and down. */
  readonly climb: number;
  readonly descent: number;
  /** Its height above the pads. Needed if it lands. */
  readonly altitude?: number;
  /** No sensor may be faster. */
  readonly topSpeed?: number;
}

/** The rules that a plan was made under: all that `verify` needs besides the points. */
export interface PlanSettings {
  /** The sensors on offer. They are numbered from 1, group after group. */
  readonly fleet: readonly SensorGroup[];
  /** The period of each point that has none of its own. Absent if all have their own. */
  readonly period?: number;
  /** What every period, a point's own too, is multiplied by. Default 1. */
  readonly periodFactor?: number;
  /** The time on site of each point that has none of its own. Default 0. */
  readonly dwell?: number;
  readonly required?: readonly string[];
  readonly bases?: readonly string[];
  readonly endurance?: number;
  readonly recharge?: number;
  readonly reserve?: number;
  readonly aircraft?: Aircraft;
}

export interface Sensor {
  /** Which sensor of the fleet this is, from 1. */
  readonly number: number;
  /** How far into the lap it is at time 0, in time. A lap begins on arrival at the first stop. */
  readonly offset: number;
}

/**
 * A closed walk: from its last stop it returns to its first. A stop may come many times, as on a shuttle,
 * at a base, or if it is urgent. At every stop a sensor stays for the point's dwell, and at a base for the recharge time as well.
 * A route of one stop is a parked sensor: its length and lap time are 0, and it watches without a break.
 */
export interface Route {
  readonly stops: readonly string[];
  readonly length: number;
  readonly lapTime: number;
  /** The speed of the team, which is that of its slowest member. */
  readonly speed: number;
  readonly sensors: readonly Sensor[];
}

/** A patrol schedule. It is plain JSON, and this is also its saved form. */
export interface Plan extends Coverage {
  readonly format: 'sweepcover-plan';
  readonly version: 1;
  readonly settings: PlanSettings;
  readonly routes: readonly Route[];
}

/** What is known of the points besides their distances. Arrays run in the metric's order. */
export interface PointData {
  /** Default: "1", "2", … */
  readonly ids?: readonly string[];
  /** Default: all 1. */
  readonly weights?: ArrayLike<number>;
  /** Each point's own period, or null to use `period`. */
  readonly periods?: ArrayLike<number | null>;
  /** Each point's own time on site, or null to use `dwell`. */
  readonly dwells?: ArrayLike<number | null>;
  /** The ids of the points that must be covered. */
  readonly required?: readonly string[];
}
