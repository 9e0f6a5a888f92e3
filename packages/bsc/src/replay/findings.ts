/** Relative, so that the units of length and time do not matter. */
const TOLERANCE = 1e-9;

const MOST_LISTED = 100;

/** False if either is NaN. */
export function atMost(value: number, limit: number): boolean {
  return value <= limit + TOLERANCE * Math.abs(limit);
}

export function agrees(stated: number, found: number): boolean {
  return Number.isFinite(stated) && atMost(stated, found) && atMost(found, stated);
}

/** An id on one line, whatever it holds. */
export function quoted(id: string): string {
  return JSON.stringify(id);
}

/** What is wrong with a plan, a line each. Past the first hundred, problems are only counted. */
export class Findings {
  private readonly listed: string[] = [];
  private count = 0;

  add(problem: string): void {
    if (++this.count <= MOST_LISTED) this.listed.push(problem);
  }

  compare(name: string, stated: number, found: number): void {
    if (!agrees(stated, found)) this.add(`${name} is given as ${stated}, but is ${found}`);
  }

  /** Whether `value` is a finite number of at least 0. If not, that is a problem. */
  accept(name: string, value: number): boolean {
    const sound = Number.isFinite(value) && value >= 0;
    if (!sound) this.add(`${name} must be a finite number of at least 0, but is ${value}`);
    return sound;
  }

  lines(): string[] {
    const unlisted = this.count - this.listed.length;
    return unlisted > 0 ? [...this.listed, `and ${unlisted} more`] : this.listed;
  }
}
