// Writes the table of coordinate systems: python3 scripts/crs/survey.py | node scripts/crs/table.js
// A system is kept only if proj4 puts three places of its area where PROJ does.
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const FORMATS = new URL('../../packages/formats/', import.meta.url);
const proj4 = createRequire(new URL('package.json', FORMATS))('proj4');
/** About 5 cm, in degrees. */
const TOLERANCE = 5e-7;

/** @typedef {{ code: number, definition: string, area: number[], checks: number[][] }} System */
/** @type {{ edition: string, datums: { names: string[], shift: number[] }[], systems: System[], degrees: number[], compounds: number[][] }} */
const survey = JSON.parse(readFileSync(0, 'utf8'));

/** @param {System} system @returns {boolean} */
function agrees({ definition, checks }) {
  try {
    const { forward } = proj4(definition, 'WGS84');
    return checks.every(([x, y, longitude, latitude]) => {
      const [east, north] = forward([x, y]);
      return Math.hypot(east - longitude, north - latitude) < TOLERANCE;
    });
  } catch {
    return false;
  }
}

/** Without what goes without saying. @param {string} definition @returns {string} */
function shortened(definition) {
  return definition
    .replace(/ \+(ellps=(GRS80|WGS84)|units=m|[xy]_0=0)(?= |$)/g, '')
    .replace(/\d+\.\d{9,}/g, (number) => String(Number(Number(number).toFixed(9))))
    .replace(/^\+proj=/, '')
    .replaceAll(' +', ' ');
}

/** @type {Map<string, { codes: number[], area: number[] }>} */
const groups = new Map();
const kept = survey.systems.filter(agrees);
for (const { code, definition, area } of kept) {
  const group = groups.get(shortened(definition)) ?? { codes: [], area };
  group.codes.push(code, ...survey.compounds.filter(([, part]) => part === code).map(([whole]) => whole));
  group.area = area.map((edge, side) =>
    side < 2 ? Math.floor(Math.min(edge, group.area[side])) : Math.ceil(Math.max(edge, group.area[side])),
  );
  groups.set(shortened(definition), group);
}
const codes = new Set(kept.map(({ code }) => code));
const table = {
  source: `Derived from the EPSG Dataset ${survey.edition} (IOGP) and Esri's codes, as PROJ has them, by scripts/crs`,
  datums: survey.datums.map(({ names, shift }) => `${[...new Set(names)].join(';')}|${shift}`),
  systems: [...groups].map(([definition, { codes, area }]) => `${codes}|${area}|${definition}`),
  otherDegrees: survey.degrees.filter((code) => !codes.has(code)).join(),
};
writeFileSync(new URL('src/read/crs/systems.json', FORMATS), `${JSON.stringify(table, null, 2)}\n`);
console.log(`kept ${kept.length} of ${survey.systems.length} systems, in ${groups.size} definitions`);
