// The rules of a patrol. Each goes to the planner, and overrides a saved plan's setting, under its key.
import { type Group, TIME, verbatim } from '../setting.js';

const IDS = { ...verbatim('ids'), repeatable: true } as const;

export const RULES = {
  dwell: { ...TIME, label: 'Time on site', help: 'the time spent at each stop' },
  required: { ...IDS, flag: 'require', label: 'Required points', help: 'points that must be covered: A,B' },
  bases: { ...IDS, flag: 'base', label: 'Bases', help: 'each route passes through one of these points' },
  endurance: { ...TIME, label: 'Endurance', help: 'the most travel and dwell between base visits' },
  recharge: { ...TIME, label: 'Recharge time', help: 'the time that each base visit takes' },
} as const satisfies Group;
