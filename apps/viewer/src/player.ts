import { ShiftClock } from '@sweepcover/missions';
import { button, html, icon } from './dom.js';
import type { Motion } from './motion.js';
import type { Patrol } from './scene/index.js';

const SECONDS_PER_PERIOD = 12;
const STEPS = 1000;
const PLAY_ICON = 'M5 3v10l8-5z';
const PAUSE_ICON = 'M4.5 3h1.5v10H4.5zM10 3h1.5v10H10z';

/** The play button, the time slider and the pace. */
export class Player {
  private readonly toggle = button({ class: 'play primary' }, () => this.setPlaying(!this.playing));
  private readonly slider = html('input', { type: 'range', max: STEPS, value: 0, 'aria-label': 'Time' });
  private readonly clock = html('span', { class: 'clock' });
  private readonly pace = html(
    'select',
    { 'aria-label': 'Pace' },
    ...[0.25, 1, 4].map((pace) => new Option(`${pace}×`, String(pace), pace === 1, pace === 1)),
  );
  readonly element = html('div', { class: 'player' }, this.toggle, this.slider, this.clock, this.pace);
  /** They hear of every change of the time. */
  readonly listeners: ((time: number) => void)[] = [];
  time = 0;
  private span = { beat: 1, horizon: 1, clock: new ShiftClock(undefined, 'own') };
  private playing = false;
  private frame = 0;

  constructor() {
    this.slider.addEventListener('input', () =>
      this.pauseAt((this.span.horizon * Number(this.slider.value)) / STEPS),
    );
    this.setPlaying(!matchMedia('(prefers-reduced-motion: reduce)').matches);
  }

  load({ beat }: Motion, { shift, unit }: Patrol): void {
    const time = beat === this.span.beat && this.time <= shift.duration ? this.time : 0;
    this.span = { beat, horizon: shift.duration, clock: new ShiftClock(shift.start, unit) };
    this.seek(time);
  }

  pauseAt(time: number): void {
    this.setPlaying(false);
    this.seek(time);
  }

  private setPlaying(playing: boolean): void {
    this.playing = playing;
    this.toggle.setAttribute('aria-label', playing ? 'Pause' : 'Play');
    this.toggle.replaceChildren(icon(playing ? PAUSE_ICON : PLAY_ICON));
    cancelAnimationFrame(this.frame);
    let last: number | undefined;
    const advance = (now: number): void => {
      const { beat, horizon } = this.span;
      // A tab in the background gets no frames, and should not leap when it comes back.
      const seconds = Math.min(0.25, (now - (last ?? now)) / 1000);
      last = now;
      this.seek((this.time + (seconds * Number(this.pace.value) * beat) / SECONDS_PER_PERIOD) % horizon);
      this.frame = requestAnimationFrame(advance);
    };
    if (playing) this.frame = requestAnimationFrame(advance);
  }

  private seek(time: number): void {
    this.time = time;
    const text = this.span.clock.brief(time);
    this.slider.value = String(Math.round((STEPS * time) / this.span.horizon));
    if (this.clock.textContent !== text) this.clock.textContent = text;
    // A screen reader would speak every change of a playing slider.
    if (!this.playing) this.slider.setAttribute('aria-valuetext', text);
    for (const listener of this.listeners) listener(time);
  }
}
