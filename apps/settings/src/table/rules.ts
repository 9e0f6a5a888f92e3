// The rules of a patrol. Each goes to the planner, and overrides a saved plan's setting, under its key.
import { type Group, type Kind, NUMBER, refuse, TIME, verbatim } from '../setting.js';

const IDS = { ...verbatim('ids'), repeatable: true } as const;

/** Unlike a share to cover, it may be nothing, and cannot be all. */
const RESERVE: Kind<number> = {
  unit: 'share',
  placeholder: 'share',
  parse(text, name) {
    const [, digits, percent] = /^(\d*\.?\d+)\s*(%?)$/.exec(text) ?? [];
    const share = Number(digits) / (percent ? 100 : 1);
    return share < 1 ? share : refuse(name, 'a share below 100%, such as 20% or 0.2', text);
  },
};

export const RULES = {
  periodFactor: {
    ...NUMBER,
    label: 'Period factor',
    help: "multiply every period, the file's own too, by this",
  },
  dwell: { ...TIME, label: 'Time on site', help: 'the time spent at each stop' },
  required: { ...IDS, flag: 'require', label: 'Required points', help: 'points that must be covered: A,B' },
  bases: { ...IDS, flag: 'base', label: 'Bases', help: 'each route passes through one of these points' },
  endurance: { ...TIME, label: 'Endurance', help: 'the most travel and dwell between base visits' },
  recharge: { ...TIME, label: 'Recharge time', help: 'the time that each base visit takes' },
  reserve: { ...RESERVE, label: 'Reserve', help: 'the share of the endurance to keep back: 20%' },
} as const satisfies Group;
