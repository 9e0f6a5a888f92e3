import type { Metric } from '@sweepcover/graph-metric';
import { type Clock, sharedNeighbours, unlessStopped } from '@sweepcover/graph-metric/internal';
import { Model, Race } from '@sweepcover/route-search/internal';
import { Certifier, EPSILON } from './certifier.js';
import { forestStarts } from './forest-starts.js';
import { paperPaths } from './paper.js';
import type { Claims, Plug } from './plug.js';
import { Proof } from './proof.js';
import { boundAbove, certify, flawOf, guaranteeOf, type RunOptions } from './stages.js';
import type { Guarantee, Progress } from './types.js';

/** The steps that every problem takes: a first answer, the bound, the search, and a verified result. */
export class Run<Result> {
  private readonly metric: Metric;
  private readonly problem: Plug<Result>;
  private readonly options: RunOptions<Result>;
  private readonly certifier: Certifier;
  private readonly proof: Proof | undefined;
  /** How far the run had come at its last report. */
  private stage: Pick<Progress<Result>, 'phase' | 'fraction'> = { phase: 'bound', fraction: 0 };
  private flaw: Guarantee | undefined;
  private race: Race | undefined;
  /** Whether the paper's method ran to its end. */
  private finished = false;

  constructor(problem: Plug<Result>, options: RunOptions<Result>) {
    this.metric = problem.metric;
    this.problem = problem;
    this.options = options;
    this.certifier = new Certifier(problem.metric, problem.relaxation, problem.cutting, options.clock);
    this.proof = options.proving && new Proof(problem.provable, options.proving, options.clock);
  }

  private get upperBound(): number {
    return Math.min(this.certifier.upperBound, this.proof?.upperBound ?? Infinity);
  }

  /** Proves a bound, and does nothing else. */
  async bound(): Promise<number> {
    await certify(this.certifier, this.options.clock, true);
    await this.proof?.lower(this.upperBound, this.options.clock);
    return this.upperBound;
  }

  /** Undefined if no answer keeps every rule. */
  async solve(): Promise<Result | undefined> {
    const { problem } = this;
    const { method, clock } = this.options;
    this.flaw = problem.plain ? flawOf(this.metric, clock) : { established: false, reason: 'rules' };
    problem.begin?.();
    await certify(this.certifier, clock, method === 'certified' && problem.plain);
    if (!this.proof) await this.improve(clock);
    else
      await this.proof.beside(
        (shared) => this.improve(shared),
        () => this.upperBound,
        () => this.reportBound(),
      );
    return this.result();
  }

  /** What the method does once it has the forest's bound. */
  private async improve(clock: Clock): Promise<void> {
    const { problem } = this;
    const { method } = this.options;
    if (method === 'paper') return this.followPaper();
    problem.takeCuts?.();
    const searches = method === 'search' || problem.needsStarts;
    this.report('bound', searches ? 0 : 1);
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

  /** `certified` comes here only if it needs starts: it builds them, but does not anneal. */
  private async search(clock: Clock): Promise<void> {
    const { metric, problem, certifier, options } = this;
    const neighbours = unlessStopped(() => sharedNeighbours(metric, clock));
    const search = neighbours && problem.search(certifier.upperBound);
    if (!search) return;
    const model = new Model({ ...search.problem, metric: (search.metric ?? metric).data, neighbours });
    const starts = forestStarts({ ...search, model, relaxation: problem.relaxation, certifier, clock });
    this.race = new Race(model, {
      ...options,
      ...starts,
      clock,
      target: Math.min(starts.target, options.enough ?? Infinity),
      effort: options.method === 'search' ? (options.effort ?? 1) : 0,
      onProgress: (solution, fraction) => {
        search.take(solution);
        this.proof?.stopIfMet();
        this.report('search', fraction);
      },
    });
    await this.race.run();
  }

  private reportBound(): void {
    this.report(this.stage.phase, this.stage.fraction);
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

  private result(): Result | undefined {
    return this.problem.result((weight) => this.claimsFor(weight));
  }

  private claimsFor(weight: number): Claims {
    const { metric, problem, finished } = this;
    const upperBound = boundAbove(this.upperBound, weight);
    const ratio =
      this.options.method === 'paper' ? problem.paper.ratio : 1 / (problem.cutting.divisor * (1 + EPSILON));
    return {
      upperBound,
      guarantee: this.flaw ?? guaranteeOf(metric, ratio, { weight, upperBound, finished }),
      searchSteps: this.race?.steps ?? 0,
    };
  }
}
