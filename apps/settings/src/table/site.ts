// Where the sensors can travel. A saved plan records these.
import { type Group, verbatim } from '../setting.js';

export const SITE = {
  network: {
    ...verbatim('file'),
    repeatable: true,
    label: 'Roads',
    help: 'travel along these roads; give it twice for an edge list and its nodes',
  },
} as const satisfies Group;
