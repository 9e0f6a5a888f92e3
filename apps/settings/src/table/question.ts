// What is asked: the fleet, the period and the share, or the paths and their budget.
import { type Group, SHARE, TIME, verbatim, wholeNumber } from '../setting.js';

export const QUESTION = {
  sensors: { ...wholeNumber(1, 10_000), label: 'Sensors', help: 'how many sensors there are' },
  speed: { ...verbatim('speed'), label: 'Speed', help: 'their speed: 12m/s, 60km/h, 30kn' },
  fleet: {
    ...verbatim('fleet', 'groups'),
    label: 'Mixed fleet',
    help: 'or sensors of several speeds: 3x12m/s,2x20m/s',
    conflicts: ['sensors', 'speed'],
  },
  period: { ...TIME, label: 'Period', help: 'the longest that a point may wait: 45min, 8h' },
  cover: { ...SHARE, label: 'Share to cover', help: 'how much of the weight to cover (default: 100%)' },
  paths: { ...wholeNumber(1, 1_000_000), label: 'Paths', help: 'how many paths' },
  budget: { ...verbatim('length'), label: 'Budget', help: 'the most that their lengths may add up to: 20km' },
  from: { ...verbatim('file', 'plan.json'), label: 'Earlier plan', help: 'start from an earlier plan' },
} as const satisfies Group;
