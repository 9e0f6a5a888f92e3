/**
 * How far each workload is over its limit, and what that costs. There is an account for each team, and one
 * for each trip between two bases. A unit of length costs `low` within the limit and `high` beyond it.
 * Changes are pending until they are committed or rolled back.
 */
export class Ledger {
  readonly excess: Float64Array;
  readonly low: Float64Array;
  readonly high: Float64Array;
  /** How many accounts are over their limit, as of the last commit. */
  overdrawn = 0;
  private readonly committed: Float64Array;
  private readonly isPending: Uint8Array;
  private readonly pending: Int32Array;
  private pendingCount = 0;

  constructor(accounts: number) {
    this.excess = new Float64Array(accounts);
    this.low = new Float64Array(accounts);
    this.high = new Float64Array(accounts);
    this.committed = new Float64Array(accounts);
    this.isPending = new Uint8Array(accounts);
    this.pending = new Int32Array(accounts);
  }

  /** What it would cost to add this much workload to an account. */
  quote(account: number, workload: number): number {
    const before = this.excess[account];
    return this.priceOfChange(account, before, before + workload);
  }

  set(account: number, excess: number): void {
    if (this.isPending[account] === 0) {
      this.isPending[account] = 1;
      this.pending[this.pendingCount++] = account;
    }
    this.excess[account] = excess;
  }

  add(account: number, workload: number): void {
    this.set(account, this.excess[account] + workload);
  }

  /** What the pending changes cost. */
  pendingCost(): number {
    let cost = 0;
    for (let i = 0; i < this.pendingCount; i++) {
      const account = this.pending[i];
      cost += this.priceOfChange(account, this.committed[account], this.excess[account]);
    }
    return cost;
  }

  commit(): void {
    while (this.pendingCount > 0) {
      const account = this.pending[--this.pendingCount];
      this.overdrawn += (this.excess[account] > 0 ? 1 : 0) - (this.committed[account] > 0 ? 1 : 0);
      this.committed[account] = this.excess[account];
      this.isPending[account] = 0;
    }
  }

  rollBack(): void {
    while (this.pendingCount > 0) {
      const account = this.pending[--this.pendingCount];
      this.excess[account] = this.committed[account];
      this.isPending[account] = 0;
    }
  }

  private priceOfChange(account: number, before: number, after: number): number {
    const beyond = Math.max(after, 0) - Math.max(before, 0);
    return this.low[account] * (after - before - beyond) + this.high[account] * beyond;
  }
}
