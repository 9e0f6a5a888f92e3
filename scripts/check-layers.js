import { findLayerFaults } from './lib/layers.js';
import { ROOT } from './lib/workspace.js';

const faults = findLayerFaults(ROOT);
console.log(faults.length > 0 ? faults.join('\n') : 'Imports and dependencies point down the layers.');
process.exitCode = faults.length > 0 ? 1 : 0;
