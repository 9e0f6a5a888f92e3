// What the page hears of a run while it goes on.
import type { Plan, Progress } from '@sweepcover/bsc';
import type { Patrol } from '@sweepcover/viewer/scene';
import { type Answer, type Figures, figuresOf, type Question } from '../work/work.js';

export interface SolveUpdate {
  readonly fraction: number;
  readonly figures?: Figures;
  /** Only when there is a better plan or bound to show. */
  readonly best?: { readonly patrol: Patrol };
}

/** A search for a fleet or a period reports its own figures too. */
type Report = Progress<Plan> & Partial<Record<'sensors' | 'period' | 'factor' | 'lowerBound', number>>;
type Outcome = Pick<Answer, 'plan' | 'sought'>;

const UPDATE_MS = 200;
/** Showing the best plan so far may take this share of the time. */
const SHOWING_SHARE = 0.1;

/** The better of each figure. The bound of a plan from elsewhere may be one for other points, so it is let go. */
function merged(fresh: Figures, earlier: Answer | undefined): Figures {
  if (!earlier) return fresh;
  const [better, worse] = earlier.sought ? [Math.min, Math.max] : [Math.max, Math.min];
  const { found, bound } = figuresOf(earlier);
  const best = better(fresh.found, found);
  return { found: best, bound: better(best, earlier.opened ? fresh.bound : worse(fresh.bound, bound)) };
}

/** A run that goes on from an earlier answer starts afresh, and may be stopped before it has come as far. */
export function bestOf(fresh: Outcome, earlier: Answer | undefined): Outcome {
  const { found, bound } = merged(figuresOf(fresh), earlier);
  const { plan, sought } = earlier && found !== figuresOf(fresh).found ? earlier : fresh;
  return sought
    ? { plan, sought: { ...sought, lowerBound: bound } }
    : { plan: { ...plan, upperBound: bound } };
}

export function reporter(
  question: Question,
  earlier: Answer | undefined,
  toMap: (plan: Plan) => Patrol,
  report: (update: SolveUpdate) => void,
): (progress: Report) => void {
  let due = 0;
  let shown = earlier && figuresOf(earlier);
  function coverage({ coveredWeight, upperBound, best }: Report): Omit<SolveUpdate, 'fraction'> {
    const isBetter =
      !shown || coveredWeight > shown.found || (coveredWeight === shown.found && upperBound < shown.bound);
    const plan = isBetter ? best() : undefined;
    if (!plan) return { figures: shown };
    const better = bestOf({ plan }, earlier);
    shown = figuresOf(better);
    return { figures: shown, best: { patrol: toMap(better.plan) } };
  }
  // The plans that the other questions try on their way are no answers.
  function other({ sensors, period, factor, lowerBound = 0 }: Report): Omit<SolveUpdate, 'fraction'> {
    const found = sensors ?? period ?? factor;
    return found === undefined ? {} : { figures: merged({ found, bound: lowerBound }, earlier) };
  }
  return (progress) => {
    const start = performance.now();
    if (start < due) return;
    report({
      fraction: progress.fraction,
      ...(question === 'coverage' ? coverage(progress) : other(progress)),
    });
    due = start + Math.max(UPDATE_MS, (performance.now() - start) / SHOWING_SHARE);
  };
}
