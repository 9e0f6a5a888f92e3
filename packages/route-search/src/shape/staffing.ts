import { type Model, paceOf } from '../model.js';
import type { Team } from '../problem.js';
import type { Random } from '../random.js';

/** The team with further members. */
export function reinforced(team: Team, speeds: readonly number[]): Team {
  return { ...team, speeds: team.speeds.concat(speeds).sort((a, b) => b - a) };
}

/**
 * Shares the sensors out among loops, each to where it is expected to cover the most: a team that can do a
 * share of a loop is taken to cover that share of its weight. Loops that get no sensor are dropped.
 */
export function staff(model: Model, loops: readonly number[][]): Team[] {
  const { speeds, weights } = model.problem;
  const bonus = 1 + weights.reduce((sum, weight) => sum + weight, 0);
  const worth = (stop: number): number => weights[stop] + (model.isRequired[stop] ? bonus : 0);
  const teams = loops.map((stops): Team => ({ stops, speeds: [] }));
  const covers = loops.map(() => 0);
  for (let first = 0; first < speeds.length; first = speeds.lastIndexOf(speeds[first]) + 1) {
    const speed = speeds[first];
    const count = speeds.lastIndexOf(speed) + 1 - first;
    const offers: { index: number; gain: number; cover: number }[] = [];
    teams.forEach(({ stops, speeds: members }, index) => {
      const whole = stops.reduce((sum, stop) => sum + worth(stop), 0);
      const share = (speed * model.headway(stops)) / model.workload(stops, speed);
      let gain = Infinity;
      for (let added = 1, before = covers[index]; added <= count && before < whole && gain > 0; added++) {
        const cover = whole * Math.min(1, (members.length + added) * Math.max(share, 1 / stops.length));
        gain = Math.min(gain, cover - before);
        if (gain > 0) offers.push({ index, gain, cover });
        before = cover;
      }
    });
    for (const { index, cover } of offers.sort((a, b) => b.gain - a.gain).slice(0, count)) {
      teams[index].speeds.push(speed);
      covers[index] = cover;
    }
  }
  return teams.filter((team) => team.speeds.length > 0);
}

/** The speeds of the sensors that are in no team, fastest first. */
function spareSensors(model: Model, teams: readonly Team[]): number[] {
  const taken = new Map<number, number>();
  for (const team of teams) for (const speed of team.speeds) taken.set(speed, (taken.get(speed) ?? 0) + 1);
  return model.problem.speeds.filter((speed) => {
    const left = taken.get(speed) ?? 0;
    taken.set(speed, left - 1);
    return left <= 0;
  });
}

/** Gives every spare sensor work: in a team that is no faster, or on its own at a heavy free point. */
export function employSpares(model: Model, teams: Team[], random: Random): void {
  const spares = spareSensors(model, teams);
  if (spares.length === 0) return;
  const covered = model.coveredBy(teams);
  const free = model
    .freePoints(teams)
    .concat(model.problem.bases.filter((base) => !covered[base]))
    .map((point) => ({ point, rank: model.weight(point) * (1 + 0.1 * random.next()) }))
    .sort((a, b) => model.isRequired[a.point] - model.isRequired[b.point] || a.rank - b.rank);
  const recruits = random.chance(0.5) ? teams.map((): number[] => []) : [];
  for (const speed of spares) {
    const index = random.below(recruits.length);
    if (recruits.length > 0 && paceOf(teams[index]) <= speed) {
      recruits[index].push(speed);
      continue;
    }
    const spot = free.pop();
    if (spot) teams.push({ stops: [spot.point], speeds: [speed] });
  }
  recruits.forEach((speeds, index) => {
    if (speeds.length > 0) teams[index] = reinforced(teams[index], speeds);
  });
}
