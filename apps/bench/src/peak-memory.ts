import { writeSync } from 'node:fs';

// Preloaded into the command: reports its peak resident memory, in kilobytes, on descriptor 3.
process.on('exit', () => writeSync(3, String(process.resourceUsage().maxRSS)));
