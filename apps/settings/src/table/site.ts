// Where the sensors can travel, and what becomes of areas and lines. A saved plan records these.
import { type Group, type Kind, LENGTH, verbatim } from '../setting.js';

const FILES = { ...verbatim('file'), repeatable: true } as const;

/** It stays text, as a unit says that a file with none of its own is in metres. */
const TYPED_LENGTH: Kind<string> = {
  ...LENGTH,
  parse(text, name) {
    LENGTH.parse(text, name);
    return text;
  },
};

export const SITE = {
  network: {
    ...FILES,
    label: 'Roads',
    help: 'travel along these roads, or on this floor map (.yaml); give it twice for an edge list and its nodes',
  },
  avoid: {
    ...FILES,
    label: 'Keep out of',
    help: 'keep out of the polygons of this map or fence; may be repeated',
  },
  within: {
    ...FILES,
    label: 'Stay within',
    help: 'stay inside the polygons of this map or fence; may be repeated',
  },
  clearance: {
    ...TYPED_LENGTH,
    label: 'Clearance',
    help: "keep this far from zones and walls, such as a robot's radius: 20m",
  },
  spacing: {
    ...TYPED_LENGTH,
    label: 'Spacing',
    help: "cover the file's areas and lines with points this far apart: 50m",
  },
} as const satisfies Group;
