/**
 * @typedef {object} Target
 * @property {string[]} code Under packages/.
 * @property {string[]} tests Under packages/. A mutant that survives costs a run of them all, so they must be quick.
 * @property {number} [runs] The share of its usual cases that each property gets. Default 1.
 * @property {string[]} [slow] Parts of the names of tests to leave out.
 * @property {string[]} [heuristics] Functions to leave as they are: no proof rests on what they choose.
 */

/** The code that states a proof or a bound, and the replay. @type {Record<string, Target>} */
export const TARGETS = {
  triangles: {
    code: ['graph-metric/src/triangles.ts'],
    tests: ['graph-metric/test/triangles.test.ts'],
  },
  forest: {
    code: ['growth', 'overloads', 'forest-solver'].map((name) => `pcf-lmp/src/${name}.ts`),
    tests: ['pcf-lmp/test/forest.test.ts', 'pcf-lmp/test/overloads.test.ts'],
    runs: 0.5,
    slow: ['hundreds of points'],
  },
  paths: {
    code: ['pcp-paths/src/path-solver.ts'],
    tests: ['pcp-paths/test/paths.test.ts', 'pcp-paths/test/reference.test.ts'],
    runs: 0.1,
  },
  span: {
    code: ['kminwp/src/span.ts', 'kminwp/src/paper/spanner.ts', 'kminwp/src/paper/trim.ts'],
    tests: ['kminwp/test/paper.test.ts', 'kminwp/test/reference.test.ts'],
    runs: 0.2,
    slow: ['on hundreds of points'],
  },
  certifier: {
    code: ['certifier', 'stages', 'verify-paths'].map((name) => `mop/src/${name}.ts`),
    tests: ['mop/test/claims.test.ts'],
    runs: 0.5,
    heuristics: ['tighten', 'heaviest', 'startRun', 'withShare', 'certify'],
  },
  orienteering: {
    code: ['mop/src/paper.ts'],
    tests: ['mop/test/reference.test.ts'],
    slow: ['planted', 'each growth'],
    heuristics: ['checkForPaper'],
  },
  replay: {
    code: ['bsc/src/replay/*.ts'],
    tests: ['replay', 'replay-verify', 'replay-aircraft', 'replay-parts'].map(
      (name) => `bsc/test/${name}.test.ts`,
    ),
    runs: 0.04,
    slow: ['rounding in a long lap'],
  },
  relaxation: {
    code: ['bsc/src/problem/relaxation.ts'],
    tests: ['bsc/test/relaxation.test.ts'],
    runs: 0.3,
  },
  duals: {
    code: ['lp-bound/src/certificate.ts'],
    tests: ['lp-bound/test/certificate.test.ts'],
    runs: 0.4,
  },
};
