import type { Ground, Patrol } from '@sweepcover/viewer/scene';
import type { Source } from './work/source.js';
import type { Answer, Figures, Work } from './work/work.js';
import type { Failure } from './worker/messages.js';
import type { Reading } from './worker/read.js';

/** An answer on the map, with all that it was made from. */
export interface Shown {
  readonly source: Source;
  readonly answer: Answer;
  readonly ground: Ground;
  readonly patrol: Patrol;
}

export interface Activity {
  readonly words: string;
  readonly busy: boolean;
  /** How much is done, where that is known. */
  readonly fraction?: number;
}

/** The best answer and the bound on it, at one time of a run that proves. */
export interface Closing extends Figures {
  readonly seconds: number;
}

/** All that the page shows. */
export interface State {
  readonly work?: Work;
  /** That of the work's source. */
  readonly reading?: Reading;
  /** Until new points have a plan of their own, it may be that of the points before. */
  readonly shown?: Shown;
  readonly activity: Activity;
  readonly closing: readonly Closing[];
  readonly warnings: readonly string[];
  /** Why the last plan failed. */
  readonly failure?: Failure;
  /** Why a file was not taken, and its source if another way to read it may help. */
  readonly refusal?: { readonly failure: Failure; readonly source?: Source };
  /** A saved plan that waits for its points. */
  readonly awaited?: { readonly file: File; readonly why: string };
  readonly kept: 'no' | 'yes' | 'failed';
  readonly canUndo: boolean;
  readonly canRedo: boolean;
}

/** The state, once there is some work. */
export type Ready = State & Required<Pick<State, 'work' | 'reading'>>;

/** The plan that is shown, if it is one for the points in use. */
export const patrolNow = ({ shown, work }: Ready): Patrol | undefined =>
  shown?.source === work.source ? shown.patrol : undefined;

export const idle = (words: string): Pick<State, 'activity'> => ({ activity: { words, busy: false } });
export const busy = (words: string, fraction?: number): Pick<State, 'activity'> => ({
  activity: { words, busy: true, fraction },
});
