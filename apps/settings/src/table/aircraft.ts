// The aircraft whose braking, climb and descent the planner charges for.
import { parseSpeed } from '@sweepcover/formats';
import { AIRCRAFT_MODELS } from '@sweepcover/missions';
import { choice, type Group, type Kind, refuse } from '../setting.js';

const SPEED: Kind<number> = { unit: 'speed', placeholder: 'speed', parse: parseSpeed };

const ACCELERATION: Kind<number> = {
  unit: 'number',
  placeholder: 'm/s²',
  parse(text, name) {
    const value = Number(/^(\d*\.?\d+)\s*(m\/s(²|\^?2|\/s))?$/.exec(text.trim())?.[1]);
    return value > 0 ? value : refuse(name, 'above 0, such as 2.5 or 2.5m/s2', text);
  },
};

export const AIRCRAFT = {
  aircraft: {
    ...choice('model', AIRCRAFT_MODELS),
    label: 'Aircraft',
    help: 'charge for braking, climb and descent, and write missions for it',
  },
  acceleration: { ...ACCELERATION, label: 'Acceleration', help: 'how fast it speeds up and brakes: 2.5m/s2' },
  climb: { ...SPEED, label: 'Climb', help: 'how fast it goes up: 3m/s' },
  descent: { ...SPEED, label: 'Descent', help: 'how fast it comes down: 1.5m/s' },
  topSpeed: {
    ...SPEED,
    label: 'Top speed',
    help: 'the limit that is set on it; no sensor is planned faster',
  },
} as const satisfies Group;
