import type { Team } from '../problem.js';
import { NONE, type Rings } from './rings.js';

/** A copy of the rings that is brought up to date by copying only the nodes that changed. */
export class Snapshot {
  /** The covered weight when it was taken, or −1 before that. */
  weight = -1.0;
  private readonly rings: Rings;
  private readonly next: Int32Array;
  private readonly team: Int32Array;
  private readonly site: Int32Array;

  constructor(rings: Rings) {
    this.rings = rings;
    this.next = new Int32Array(rings.next.length);
    this.team = new Int32Array(rings.next.length).fill(NONE);
    this.site = new Int32Array(rings.next.length);
  }

  take(): void {
    const { rings } = this;
    while (rings.changedCount > 0) {
      const node = rings.changed[--rings.changedCount];
      rings.isChanged[node] = 0;
      this.next[node] = rings.next[node];
      this.team[node] = rings.team[node];
      this.site[node] = rings.site[node];
    }
    this.weight = rings.weight[0];
  }

  teams(): Team[] {
    return teamsOf({ teams: this.rings.teams, next: this.next, team: this.team, site: this.site });
  }
}

/** Reads linked lists back into teams. */
export function teamsOf(links: Pick<Rings, 'teams' | 'next' | 'team' | 'site'>): Team[] {
  const teams = links.teams.map(({ speeds }): Team => ({ stops: [], speeds }));
  for (let first = 0; first < links.team.length; first++) {
    if (links.team[first] === NONE) continue;
    const { stops } = teams[links.team[first]];
    for (let node = first; stops.length === 0 || node !== first; node = links.next[node])
      stops.push(links.site[node]);
  }
  return teams;
}
