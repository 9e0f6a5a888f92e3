// Lower limits on the fleet and on the periods. Both come from the least scale κ at which a share can be covered.
import type { Demand, Limit, PatrolSubject } from '@sweepcover/mop/internal';
import type { Highs } from 'highs';
import { type Program, rowOn, termsOf } from './program.js';
import { ratesProgram } from './programs/rates.js';
import { periodsInPlay } from './programs/rules.js';
import { tourProgram } from './programs/tour.js';
import { branchAndBound, type Question } from './solve/branching.js';
import type { Budget } from './solve/budget.js';
import { type Head, Relaxer } from './solve/relaxer.js';
import { Weights } from './weights.js';

/** A limit this close to an answer is as close as the margins for rounding let it come. */
const MET = 1 - 1e-7;
/** Factors closer than this share are not told apart. */
const PRECISION = 0.002;
/** A lone sensor's loop is bounded for at most this many of the periods. */
const MOST_LOOPS = 3;

/** Raises the limit on the number of sensors. The subject has one, of the speed in question. */
export async function fewestSensors(
  highs: Highs,
  demand: Demand,
  limit: Limit,
  budget: Budget,
): Promise<void> {
  const need = sharpened(demand);
  const allowed = budget.share(limit.tooSmall() < 1 ? 0.8 : 1);
  const program = await ratesProgram(need.subject, allowed);
  if (!program) return;
  // The scale is the number of sensors, and so whole.
  const question: Question = {
    sharpen: Math.floor,
    valueOf: (bound) => bound + 1,
    reached: () => -limit.found(),
    onBound: (bound) => limit.raise(-bound - 1),
  };
  await branchAndBound(new Relaxer(highs, withTarget(program, need), 'scale'), question, allowed);
  if (limit.tooSmall() >= 1 || limit.found() === 1) return;
  const raise = (factor: number): void => limit.raise(factor > 1 ? 1 : 0);
  await loneLoops(highs, need, { found: () => 1 / MET ** 2, tooSmall: () => 0, raise }, budget);
}

/** Raises the limit on the factor by which the subject's periods must be multiplied. */
export async function leastFactor(highs: Highs, demand: Demand, limit: Limit, budget: Budget): Promise<void> {
  const need = sharpened(demand);
  const { speeds, endurance } = need.subject;
  const periods = periodsInPlay(need.subject);
  const loopSuffices = speeds.length === 1 && periods[0] === periods.at(-1) && endurance === Infinity;
  if (speeds.length === 1) await loneLoops(highs, need, limit, budget.share(loopSuffices ? 1 : 0.25));
  if (!loopSuffices) await narrowFactor(highs, need, limit, budget);
}

/**
 * A factor is too small if the fleet would have to be scaled up for it. The scale falls about in inverse proportion
 * to the factor, which says where to try next. Once the program alone gets no further, branching takes small steps.
 */
async function narrowFactor(highs: Highs, need: Demand, limit: Limit, budget: Budget): Promise<void> {
  let head: Head | undefined;
  const scaleAt = async (factor: number, allowed: Budget, branching: boolean): Promise<number> => {
    const subject = { ...need.subject, periods: need.subject.periods.map((period) => period * factor) };
    const rates = await ratesProgram(subject, allowed);
    if (!rates) return 0;
    const relaxer = new Relaxer(highs, withTarget(rates, need), 'scale', head);
    const question: Question = {
      sharpen: (own) => own,
      valueOf: () => (branching ? -1 : -Infinity),
      reached: () => (branching ? -1 / MET : -Infinity),
      onBound: (own) => limit.raise(own < -1 ? factor : 0),
      splits: branching,
    };
    const bound = await branchAndBound(relaxer, question, allowed);
    head = relaxer.head;
    return -bound;
  };
  const isOpen = async (above: number): Promise<boolean> =>
    above > limit.tooSmall() * (1 + 2 * PRECISION) && (await budget.lasts());

  let open = limit.found();
  let factor = Math.max(0.75 * open, (3 * limit.tooSmall() + open) / 4);
  for (let tries = 0; tries < 12 && (await isOpen(open)); tries++) {
    const scale = await scaleAt(factor, budget.share(0.5), false);
    if (scale <= 1) open = factor;
    const low = limit.tooSmall();
    const guess = factor * scale * (scale > 1 ? 1 + PRECISION : 1 - PRECISION);
    // Parked sensors make the scale fall more slowly, so a guess that moves too little gives way to halving.
    factor = guess > low && guess < open && tries < 4 ? guess : (low + open) / 2;
  }
  for (let step = 0.01; step > PRECISION && limit.tooSmall() > 0 && (await isOpen(limit.found())); ) {
    const next = Math.min(limit.tooSmall() * (1 + step), limit.found() * (1 - PRECISION));
    if ((await scaleAt(next, budget.share(0.5), true)) <= 1) step /= 2;
  }
}

/** The points that are due within some period lie on one loop of a lone sensor. The others are taken as covered. */
async function loneLoops(
  highs: Highs,
  { subject, target }: Demand,
  limit: Limit,
  budget: Budget,
): Promise<void> {
  const distinct = [...new Set(periodsInPlay(subject))];
  const count = Math.min(MOST_LOOPS, distinct.length);
  for (let i = 0; i < count && limit.tooSmall() < MET * limit.found(); i++) {
    const period = distinct[Math.ceil(((i + 1) * distinct.length) / count) - 1];
    const isDue = (point: number): boolean => subject.periods[point] <= period;
    const weights = subject.weights.map((weight, point) => (isDue(point) ? weight : 0));
    const part = {
      subject: { ...subject, weights, required: subject.required.filter(isDue) },
      target: subject.weights.reduce((left, weight, point) => left - (weight - weights[point]), target),
    };
    const allowed = budget.share(1 / (count - i));
    const unit = limit.found();
    const tour = await tourProgram(part.subject, period * unit, allowed);
    if (!tour) return;
    let short = part.target <= 0 && part.subject.required.length === 0 ? 0 : -Infinity;
    tour.shortLoops((a, b, time) => {
      if (weights[a] + (a === b ? 0 : weights[b]) >= part.target) short = Math.max(short, -time);
    });
    if (short === 0) continue;
    const question: Question = {
      sharpen: (own) => own,
      valueOf: (own) => own,
      reached: () => (-MET * limit.found()) / unit,
      offer: (walks) => limit.offer?.(walks),
      onBound: (own) => limit.raise(-own * unit),
    };
    await branchAndBound(new Relaxer(highs, withTarget(tour, part), 'scale'), question, allowed, short);
  }
}

/** The same demand with scaled weights, the least total that meets it, and each point that it cannot do without. */
function sharpened({ subject, target }: Demand): Demand {
  const weights = new Weights(subject);
  const least = weights.leastFrom(target);
  const total = weights.scaled.reduce((sum, weight) => sum + weight, 0);
  const needed = [...weights.scaled.keys()].filter(
    (point) => weights.scaled[point] > 0 && total * (1 + 1e-12) - weights.scaled[point] < least,
  );
  const sharper: PatrolSubject = {
    ...subject,
    weights: weights.scaled,
    required: [...new Set([...subject.required, ...needed])],
  };
  return { subject: sharper, target: least - 1e-12 * total };
}

function withTarget(program: Program, { target }: Demand): Program {
  const points = [...program.weights.keys()];
  const share = termsOf({ points, factors: [...program.weights], least: target });
  return { ...program, rows: [...program.rows, rowOn(program.size, [], share)] };
}
