import type { Metric } from '@sweepcover/graph-metric';
import { Clock } from '@sweepcover/graph-metric/internal';
import { Certifier, EPSILON } from './certifier.js';
import { alongCurve } from './numbering.js';
import { paperPaths } from './paper.js';
import type { Claims, Plug } from './plug.js';
import { Proof } from './proof.js';
import { Searcher } from './searcher.js';
import { boundAbove, certify, flawOf, guaranteeOf, type RunOptions } from './stages.js';
import type { Coverage, Guarantee, Progress } from './types.js';

/** The steps that every problem takes: a first answer, the bound, the search, and a verified result. */
export class Run<Result> {
  private readonly metric: Metric;
  private readonly problem: Plug<Result>;
  private readonly options: RunOptions<Result>;
  private readonly certifier: Certifier;
  private readonly searcher: Searcher;
  private readonly proof: Proof | undefined;
  /** How far the run had come at its last report. */
  private stage: Pick<Progress<Result>, 'phase' | 'fraction'> = { phase: 'bound', fraction: 0 };
  private readonly seconds: number;
  private ownBound = Infinity;
  private flaw: Guarantee | undefined;
  /** Whether the paper's method ran to its end. */
  private finished = false;

  constructor(problem: Plug<Result>, options: RunOptions<Result>) {
    const view = options.method === 'paper' ? problem : alongCurve(problem);
    this.metric = view.metric;
    this.problem = problem;
    this.options = options;
    this.seconds = options.clock.secondsLeft;
    this.certifier = new Certifier(view.metric, view.relaxation, view.cutting, options.clock);
    this.searcher = new Searcher(view, this.certifier, options);
    this.proof = options.proving && new Proof(problem.provable, options.proving, options.clock);
  }

  /** −Infinity if it is proven that no answer keeps every rule. */
  get upperBound(): number {
    return Math.min(this.certifier.upperBound, this.ownBound, this.proof?.upperBound ?? Infinity);
  }

  /** Proves a bound, and does nothing else. It may end on getting below `enough`. */
  async bound(): Promise<number> {
    const { clock, enough = -Infinity } = this.options;
    await this.takeOwnBound(0.5, enough);
    if (this.upperBound >= enough) await certify(this.certifier, clock, true);
    return this.upperBound;
  }

  private async takeOwnBound(share: number, enough = -Infinity): Promise<void> {
    const clock = new Clock(this.options.clock.share(share));
    this.ownBound = (await this.problem.ownBound?.(this.upperBound, enough, clock)) ?? Infinity;
  }

  /** The answer that the problem already has, with its bound. */
  async attest(): Promise<Result | undefined> {
    const { problem, metric } = this;
    const { clock } = this.options;
    this.flaw = problem.plain ? await flawOf(metric, clock) : { established: false, reason: 'rules' };
    if (problem.weight < this.upperBound) await this.bound();
    return this.result();
  }

  /** Undefined if no answer keeps every rule. */
  async solve(): Promise<Result | undefined> {
    const { problem } = this;
    const { method, clock } = this.options;
    this.flaw = { established: false, reason: problem.plain ? 'stopped' : 'rules' };
    problem.begin?.();
    // `certified` keeps to its own answer, unless it is cut short. With a limit there is no time for another then.
    if (method === 'certified' && clock.timed) await this.searcher.planAtOnce();
    if (method === 'search') {
      const onTaken = (): void => this.report('bound', 0);
      await this.searcher.planAtOnce(onTaken);
      await this.searcher.beside(() => this.proveByForests(), onTaken);
    } else await this.proveByForests();
    if (problem.provable.weight() < this.upperBound) await this.takeOwnBound(0.1);
    if (!this.proof) await this.improve(clock);
    else
      await this.proof.beside(
        (shared) => this.improve(shared),
        () => this.upperBound,
        () => this.reportBound(),
      );
    if (method === 'certified' && this.cutShort) await this.searcher.handOverFirst();
    return this.result({ cutShort: this.cutShort });
  }

  private get cutShort(): Coverage['cutShort'] {
    const { method, clock } = this.options;
    const unfinished =
      method === 'paper'
        ? !this.finished
        : this.searcher.missedRace || (this.problem.sequel ?? this.searcher).hurried;
    if (!(unfinished || this.certifier.hurried) || this.problem.provable.weight() >= this.upperBound)
      return false;
    return clock.share(1).signal?.aborted ? 'signal' : 'time-limit';
  }

  private async proveByForests(): Promise<void> {
    const { problem } = this;
    const { method, clock } = this.options;
    if (problem.plain) this.flaw = await flawOf(this.metric, clock);
    if (problem.weight < this.upperBound || method !== 'search')
      await certify(this.certifier, clock, method === 'certified' && problem.plain);
  }

  /** What the method does once it has the forest's bound. */
  private async improve(clock: Clock): Promise<void> {
    const { problem } = this;
    const { method } = this.options;
    if (method === 'paper') return this.followPaper();
    problem.takeCuts?.();
    const searches = method === 'search' || problem.needsStarts;
    this.report('bound', searches || this.proof ? 0 : 1);
    if (searches) await this.search(clock);
    this.stage = { ...this.stage, phase: 'bound' };
  }

  private async followPaper(): Promise<void> {
    const { paper } = this.problem;
    const { paths, finished } = await paperPaths(this.metric, paper, this.options.clock, (best, fraction) => {
      paper.take(best, false);
      this.report('paper', fraction);
    });
    paper.take(paths, true);
    this.finished = finished;
  }

  /** The race, and then the problem's own search. */
  private async search(clock: Clock): Promise<void> {
    const { sequel } = this.problem;
    const known = Math.min(this.certifier.upperBound, this.ownBound);
    const target = Math.min(known * (1 - 1e-12), this.options.enough ?? Infinity);
    const share = 1 - (sequel?.share ?? 0);
    const improved = (fraction: number): void => {
      this.proof?.stopIfMet();
      this.report('search', fraction);
    };
    const racing = sequel ? new Clock(clock.share(share)) : clock;
    if (await this.searcher.search(racing, target, (fraction) => improved(share * fraction)))
      await sequel?.run(clock, target, (fraction) => improved(share + sequel.share * fraction));
  }

  private reportBound(): void {
    const { phase, fraction } = this.stage;
    const { clock } = this.options;
    this.report(phase, phase === 'bound' && clock.timed ? 1 - clock.secondsLeft / this.seconds : fraction);
  }

  private report(phase: Progress<Result>['phase'], fraction: number): void {
    this.stage = { phase, fraction };
    this.options.onProgress?.({
      phase,
      fraction,
      coveredWeight: this.problem.weight,
      upperBound: Math.max(this.upperBound, this.problem.weight),
      best: () => this.result(),
    });
  }

  private result(ending?: Pick<Claims, 'cutShort'>): Result | undefined {
    return this.problem.result((weight) => ({ ...this.claimsFor(weight), ...ending }));
  }

  private claimsFor(weight: number): Claims {
    const { metric, problem, finished } = this;
    const upperBound = boundAbove(this.upperBound, weight);
    const ratio =
      this.options.method === 'paper' ? problem.paper.ratio : 1 / (problem.cutting.divisor * (1 + EPSILON));
    return {
      upperBound,
      guarantee: this.flaw ?? guaranteeOf(metric, ratio, { weight, upperBound, finished }),
      searchSteps: this.searcher.steps + (problem.sequel?.steps ?? 0),
    };
  }
}
