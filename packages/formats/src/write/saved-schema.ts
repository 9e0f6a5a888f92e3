// The shape of the saved formats. Whether the values make a feasible plan is for `verify` to say.
import * as z from 'zod/mini';

const about = <T extends z.ZodMiniType>(description: string, schema: T): T =>
  schema.check(z.describe(description));
const number = (description: string): z.ZodMiniNumber<number> => about(description, z.number());
const ids = z.array(z.string());
const column = z.optional(z.string());

const corner = about('x and y, or longitude and latitude.', z.tuple([z.number(), z.number()]));

const zone = z.looseObject({
  name: z.string(),
  inclusion: about('True to stay inside, and false to keep out.', z.boolean()),
  polygons: about(
    'Each is an outer ring and then its holes. The zone is their union.',
    z.array(z.array(z.array(corner))),
  ),
  circle: z.optional(z.looseObject({ centre: corner, radius: z.number() })),
});

const coverage = {
  version: z.literal(1),
  method: z.enum(['search', 'certified', 'paper']),
  pointCount: z.int(),
  coveredCount: z.int(),
  coveredWeight: z.number(),
  upperBound: number('No solution covers more weight than this.'),
  guarantee: about(
    "Whether the method's share of the optimum was established, or else why not.",
    z.discriminatedUnion('established', [
      z.looseObject({ established: z.literal(true), ratio: z.number() }),
      z.looseObject({
        established: z.literal(false),
        reason: z.enum(['stopped', 'rules', 'one-way', 'triangle-inequality']),
      }),
    ]),
  ),
  searchSteps: z.int(),
  cutShort: z.optional(
    about(
      'What ended the run before its usual work was done, or false if nothing did.',
      z.union([z.literal(false), z.enum(['time-limit', 'signal'])]),
    ),
  ),
  readAs: z.optional(
    about(
      'What reading made of the files. A plan without it may have been made by the first edition of the rules.',
      z.looseObject({
        edition: z.int(),
        crs: z.optional(about('The system that the points were converted from.', z.string())),
        networkCrs: z.optional(z.string()),
        rowsLeftOut: z.optional(about('The ids of the rows with no position.', ids)),
        pointsLeftOut: z.optional(
          about(
            'The points that are in a zone or a wall, or walled off.',
            z.array(z.looseObject({ id: z.string(), reason: z.string() })),
          ),
        ),
        waysLeftOut: z.optional(
          about('How many lines were left out, by reason.', z.record(z.string(), z.int())),
        ),
        lengthUnit: z.optional(about('The unit that lengths were converted from.', z.string())),
      }),
    ),
  ),
  input: z.optional(
    about(
      'How the file of points was read: the options that were given, the files of the roads, and the zones.',
      z.looseObject({
        id: column,
        lat: column,
        lon: column,
        x: column,
        y: column,
        name: column,
        position: column,
        axisOrder: z.optional(z.enum(['lat,lon', 'lon,lat'])),
        crs: z.optional(z.string()),
        skipBadRows: z.optional(z.boolean()),
        dwellColumn: column,
        periodColumn: column,
        requiredColumn: column,
        layer: z.optional(z.string()),
        networkLayer: z.optional(z.string()),
        travel: z.optional(z.enum(['car', 'bike', 'foot', 'any'])),
        weight: column,
        missingWeight: z.optional(z.number()),
        decimal: z.optional(z.enum(['point', 'comma'])),
        encoding: z.optional(z.string()),
        sheet: z.optional(z.string()),
        costs: z.optional(z.enum(['durations', 'distances'])),
        network: z.optional(z.array(z.string())),
        avoid: z.optional(z.array(z.string())),
        within: z.optional(z.array(z.string())),
        zones: z.optional(
          about('What the files of the zones held, in the coordinates of the points.', z.array(zone)),
        ),
        rallyPoints: z.optional(
          about('Longitude, latitude and height.', z.array(z.tuple([z.number(), z.number(), z.number()]))),
        ),
        clearance: z.optional(z.union([z.number(), z.string()])),
        spacing: z.optional(z.union([z.number(), z.string()])),
      }),
    ),
  ),
};

const route = z.looseObject({
  stops: about('Ids. From the last stop the route returns to the first.', ids),
  length: z.number(),
  lapTime: number('Travel, dwell and recharging. 0 for a parked sensor.'),
  speed: number('The speed of the slowest member of the team.'),
  sensors: z.array(
    z.looseObject({
      number: about('Which sensor of the fleet this is, from 1.', z.int()),
      offset: number('The time since it arrived at the first stop, at time 0.'),
    }),
  ),
});

const plan = z.looseObject({
  format: z.literal('sweepcover-plan'),
  ...coverage,
  settings: z.looseObject({
    fleet: z.array(z.looseObject({ count: z.int(), speed: z.number() })),
    period: z.optional(z.number()),
    periodFactor: z.optional(number("What every period, a point's own too, is multiplied by.")),
    dwell: z.optional(z.number()),
    required: z.optional(ids),
    bases: z.optional(ids),
    endurance: z.optional(z.number()),
    recharge: z.optional(z.number()),
    reserve: z.optional(number('The share of the endurance that is kept back.')),
    aircraft: z.optional(
      about(
        'The aircraft whose braking, climb and descent are charged, in metres and seconds.',
        z.looseObject({
          model: z.optional(z.string()),
          acceleration: z.number(),
          climb: z.number(),
          descent: z.number(),
          altitude: z.optional(z.number()),
          topSpeed: z.optional(z.number()),
        }),
      ),
    ),
  }),
  routes: z.array(route),
});

const paths = z.looseObject({
  format: z.literal('sweepcover-paths'),
  ...coverage,
  settings: z.looseObject({ paths: z.int(), budget: z.number() }),
  paths: z.array(z.looseObject({ stops: about('Ids, in the order travelled.', ids), length: z.number() })),
});

const fleet = z.looseObject({
  format: z.literal('sweepcover-fleet'),
  version: z.literal(1),
  sensors: about('The fewest sensors found that cover the share, or all that is within range.', z.int()),
  lowerBound: about('No schedule does that with fewer.', z.int()),
  curve: z.array(z.looseObject({ sensors: z.int(), coveredWeight: z.number(), upperBound: z.number() })),
  plan,
});

const period = z.looseObject({
  format: z.literal('sweepcover-period'),
  version: z.literal(1),
  period: z.optional(number('The shortest period found, if no point has one of its own.')),
  factor: z.optional(number('Otherwise, the least factor found on every period.')),
  lowerBound: number('No schedule covers the share with a period, or a factor, below this.'),
  plan,
});

export const SCHEMAS = {
  'sweepcover-plan': about('A patrol: closed routes, and where each sensor starts.', plan),
  'sweepcover-paths': about('Disjoint open paths within a total budget.', paths),
  'sweepcover-fleet': about('How many sensors are needed, and their patrol.', fleet),
  'sweepcover-period': about('How often a fleet can cover its points, and its patrol.', period),
};
