import { type Model, paceOf } from '../model.js';
import { stopsOf, type Team } from '../problem.js';
import type { Random } from '../random.js';
import { freeCluster } from './clusters.js';
import { cheapestLeg, joined, longestLegs, rotated } from './loops.js';
import { joinNearest, loopOf, pathsOf } from './paths.js';
import { reinforced } from './staffing.js';

/** A large change, too large for annealing to find. The teams need not fit afterwards. */
interface Scene {
  readonly model: Model;
  readonly teams: Team[];
  readonly random: Random;
  /** Points that the kick brought in, and that should outlast the cut to fit. */
  readonly favoured: Set<number>;
}

/** Returns false, and changes nothing, where it does not apply. */
type Kick = (scene: Scene) => boolean;

function newCluster({ model, teams, random, favoured }: Scene): number[] {
  const { speeds, breaks } = model.problem;
  const most = Math.max(4, stopsOf(teams) / Math.max(2, Math.min(4, breaks || speeds.length)));
  const cluster = freeCluster(model, teams, Math.round(most ** Math.sqrt(random.next())), random);
  for (const point of cluster) favoured.add(point);
  return cluster;
}

/** One of the two teams that pass nearest to a stop, other than `except`. */
function nearTeam({ model, teams, random }: Scene, stop: number, except?: Team): Team {
  const ranked = teams
    .filter((team) => team !== except)
    .map((team) => ({ team, detour: cheapestLeg(model, team.stops, stop, stop).detour }))
    .sort((a, b) => a.detour - b.detour);
  return ranked[ranked.length > 1 && random.chance(0.2) ? 1 : 0].team;
}

/** Takes a sensor from a team that can spare one, by the look of it. A team left with none is dropped. */
function takeSensor({ model, teams, random }: Scene, except?: Team): number {
  const yieldOf = (team: Team): number =>
    model.sensorsNeeded(team.stops, paceOf(team)) < team.speeds.length
      ? 0
      : team.stops.reduce((sum, stop) => sum + model.weight(stop), 0) / team.speeds.length;
  const others = teams.filter((team) => team !== except);
  const [a, b] = [random.pick(others), random.pick(others)];
  const donor = yieldOf(a) <= yieldOf(b) ? a : b;
  const member = random.below(donor.speeds.length);
  const speed = donor.speeds[member];
  donor.speeds = donor.speeds.toSpliced(member, 1);
  if (donor.speeds.length === 0) teams.splice(teams.indexOf(donor), 1);
  return speed;
}

/** A stretch of a loop, often between two long legs, and the rest of it. */
function divide({ model, random }: Scene, stops: readonly number[]): [number[], number[]] {
  const legs = longestLegs(model, stops, 8);
  const loop = rotated(stops, 1 + (random.chance(0.7) ? random.pick(legs) : random.below(stops.length)));
  const last = loop.length - 1;
  // Of a range of places, take the one where both parts close most cheaply.
  const [from, to] = [1 + random.below(last), 1 + random.below(last)].sort((a, b) => a - b);
  let end = from;
  let cheapest = Infinity;
  for (let i = from; i <= to; i++) {
    const cost =
      model.leg(loop[i - 1], loop[0]) + model.leg(loop[last], loop[i]) - model.leg(loop[i - 1], loop[i]);
    if (cost < cheapest) {
      cheapest = cost;
      end = i;
    }
  }
  const parts: [number[], number[]] = [loop.slice(0, end), loop.slice(end)];
  return 2 * end > loop.length ? [parts[1], parts[0]] : parts;
}

const addCluster: Kick = (scene) => {
  const cluster = newCluster(scene);
  if (cluster.length === 0) return false;
  const team = nearTeam(scene, cluster[0]);
  team.stops = joined(scene.model, team.stops, cluster);
  return true;
};

const dropStretch: Kick = (scene) => {
  const team = scene.random.pick(scene.teams);
  if (team.stops.length < 3) return false;
  const kept = divide(scene, team.stops)[1];
  if (kept.every((stop) => scene.model.isAnchor(stop))) return false;
  team.stops = kept;
  return true;
};

const tradeCluster: Kick = (scene) => {
  const cluster = newCluster(scene);
  if (cluster.length === 0 || !dropStretch(scene)) return false;
  const team = nearTeam(scene, cluster[0]);
  team.stops = joined(scene.model, team.stops, cluster);
  return true;
};

const foundTeam: Kick = (scene) => {
  const stops = newCluster(scene);
  if (stops.length === 0) return false;
  scene.teams.push({ stops, speeds: [takeSensor(scene)] });
  return true;
};

const handOver: Kick = (scene) => {
  if (scene.teams.length < 2) return false;
  const team = scene.random.pick(scene.teams);
  team.speeds = reinforced(team, [takeSensor(scene, team)]).speeds;
  return true;
};

const mergeTeams: Kick = (scene) => {
  const { model, teams, random } = scene;
  if (teams.length < 2) return false;
  const guest = random.pick(teams);
  const host = nearTeam(scene, random.pick(guest.stops), guest);
  host.stops = joined(model, host.stops, guest.stops);
  host.speeds = reinforced(host, guest.speeds).speeds;
  teams.splice(teams.indexOf(guest), 1);
  return true;
};

const splitTeam: Kick = (scene) => {
  const { model, teams, random } = scene;
  const team = random.pick(teams);
  if (team.stops.length < 2 || model.problem.speeds.length < 2) return false;
  const [part, rest] = divide(scene, team.stops);
  if (team.speeds.length === 1) {
    if (teams.length < 2) return false;
    team.speeds = reinforced(team, [takeSensor(scene, team)]).speeds;
  }
  const [own, others] = [part, rest].map(
    (stops) => model.workload(stops, paceOf(team)) / model.headway(stops),
  );
  const share = Math.floor((team.speeds.length * own) / (own + others || 1) + random.next());
  const count = Math.max(1, Math.min(team.speeds.length - 1, share));
  const start = random.chance(0.5) ? 0 : team.speeds.length - count;
  teams.push({ stops: part, speeds: team.speeds.slice(start, start + count) });
  team.stops = rest;
  team.speeds = team.speeds.toSpliced(start, count);
  return true;
};

const moveStretch: Kick = (scene) => {
  const team = scene.random.pick(scene.teams);
  if (scene.teams.length < 2 || team.stops.length < 2) return false;
  const [part, rest] = divide(scene, team.stops);
  const host = nearTeam(scene, part[0], team);
  host.stops = joined(scene.model, host.stops, part);
  team.stops = rest;
  return true;
};

const swapSensors: Kick = ({ teams, random }) => {
  const [a, b] = [random.pick(teams), random.pick(teams)];
  if (a === b || a.speeds[0] <= paceOf(b)) return false;
  if (random.chance(0.5)) [a.speeds, b.speeds] = [b.speeds, a.speeds];
  else {
    const fast = a.speeds[0];
    a.speeds = reinforced({ ...a, speeds: a.speeds.slice(1) }, [paceOf(b)]).speeds;
    b.speeds = reinforced({ ...b, speeds: b.speeds.slice(0, -1) }, [fast]).speeds;
  }
  return true;
};

/** Drops the points whose periods are the shortest on a loop, so that its sensors can spread out. */
const relaxHeadway: Kick = ({ model, teams, random }) => {
  const { periods } = model.problem;
  const team = random.pick(teams);
  const headway = periods[random.pick(team.stops)];
  if (headway <= model.headway(team.stops)) return false;
  team.stops = team.stops.filter((stop) => periods[stop] >= headway);
  return true;
};

/** Gives a free cluster a path of its own, in place of a path that is dropped or joined to another. */
const newPath: Kick = (scene) => {
  const { model, teams, random } = scene;
  const cluster = newCluster(scene);
  if (cluster.length === 0) return false;
  const paths = pathsOf(teams[0].stops);
  const [a, b] = [random.below(paths.length), random.below(paths.length)];
  const index = paths[a].length < paths[b].length ? a : b;
  if (paths.length > 1 && random.chance(0.5)) joinNearest(model, paths, index);
  else paths.splice(index, 1);
  teams[0].stops = loopOf([...paths, cluster]);
  return true;
};

/** Joins two paths, which frees a break to cut the longest leg; or cuts one and joins a piece to another. */
const recutPaths: Kick = ({ model, teams, random }) => {
  const paths = pathsOf(teams[0].stops);
  const index = random.below(paths.length);
  const tail = random.chance(0.5) ? paths[index].splice(1 + random.below(paths[index].length)) : [];
  if (tail.length > 0) paths.unshift(tail.reverse());
  if (paths.length < 2) return false;
  joinNearest(model, paths, random.below(paths.length));
  teams[0].stops = loopOf(paths);
  return true;
};

const PATH_KICKS = [addCluster, dropStretch, tradeCluster, newPath, newPath, recutPaths];
const TEAM_KICKS = [
  addCluster,
  dropStretch,
  tradeCluster,
  foundTeam,
  foundTeam,
  handOver,
  mergeTeams,
  splitTeam,
  moveStretch,
  swapSensors,
  relaxHeadway,
];

/** Makes one large random change to the teams, or a few. Returns the points that it brought in. */
export function kick(model: Model, teams: Team[], random: Random): Set<number> {
  const scene: Scene = { model, teams, random, favoured: new Set() };
  const kicks = model.problem.breaks > 0 ? PATH_KICKS : TEAM_KICKS;
  for (let tries = 0; tries < 20; tries++) {
    if (random.pick(kicks)(scene) && random.chance(0.7)) break;
  }
  return scene.favoured;
}
