/** The usual headers of each kind of column, as `plainName` writes them. */
const USUAL_NAMES = {
  id: /^(id|identifier)$/,
  name: /^(name|title|label|nom|nombre|nome|(site|station|point|place|stop|location)name)$/,
  lat: /^(gps|geo|decimal|stop|site|station|point|wgs84)?(lat|latitude|latitud|latitudine|breite|breitengrad)(dd|deg|degrees|decimal|wgs84)?$/,
  lon: /^(gps|geo|decimal|stop|site|station|point|wgs84)?(lon|lng|long|longitude|longitud|longitudine|langengrad)(dd|deg|degrees|decimal|wgs84)?$/,
  x: /^((point|pos|coord)?x|x(coord|coordinate|pos|m|km)|easting)$/,
  y: /^((point|pos|coord)?y|y(coord|coordinate|pos|m|km)|northing)$/,
  weight: /^weights?$/,
  dwell: /^dwell(time)?(s|secs?|seconds|mins?|minutes|h|hrs?|hours|d|days)?$/,
  period: /^period(s|secs?|seconds|mins?|minutes|h|hrs?|hours|d|days)?$/,
  required: /^required$/,
  node: /^(id|node|nodeid|vertex|vertexid|osmid)$/,
  from: /^((from|source|start)(node|vertex)?(id?)?|u|src|anode|node1)$/,
  to: /^((to|target|end)(node|vertex)?(id?)?|v|dst|bnode|node2)$/,
  length: /^(length|len|distance|dist)(m|metres|meters|km|mi|miles|ft|feet)?$/,
  cost: /^(cost|weight)$/,
  oneway: /^(oneway|directed)$/,
  geometry: /^(geometry|geom|thegeom|wkt|wktgeom)$/,
};

export type Role = keyof typeof USUAL_NAMES;

/** Lower case, with no accents, punctuation or remark in brackets: `Latitude (°N)` is `latitude`. */
function plainName(header: string): string {
  return header
    .slice(0, 100)
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[([].*/s, '')
    .replace(/[^\p{L}\p{N}]/gu, '');
}

export function isUsualName(header: string, role: Role): boolean {
  return USUAL_NAMES[role].test(plainName(header));
}

/** Whether a column may well hold ids, though it is not called `id`. */
export function suggestsIds(header: string): boolean {
  return (
    /[\s_-]id$/i.test(header) ||
    /[a-z]I[dD]$/.test(header) ||
    /^(iata|icao|code|ident|fid|uid|uuid|objectid|osmid|node)$/.test(plainName(header))
  );
}

/** The unit that a header ends in, as `dwell (min)` and `length_km` do. Empty if there is none. */
export function unitOf(header: string): string {
  const remark = /[([]\s*(?:in\s+)?([^)\]]*)/.exec(header.toLowerCase())?.[1].trim();
  return (
    remark ??
    plainName(header).replace(/^(dwell(time)?|periods?(?![a-z])|period|length|len|distance|dist)/, '')
  );
}

/** A name, letter case and spacing apart. */
export function foldName(name: string): string {
  return name
    .normalize('NFC')
    .toLowerCase()
    .replace(/[\s_-]+/g, ' ')
    .trim();
}

export function sameName(header: string, asked: string): boolean {
  return foldName(header) === foldName(asked);
}
