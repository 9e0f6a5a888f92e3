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

/** A test for any of some words, which are made plain only when it is first needed. */
function words(list: string): (name: string) => boolean {
  let known: Set<string> | undefined;
  return (name) => {
    known ??= new Set(list.split(' ').map(plainName));
    return known.has(name);
  };
}

/** Headers that count only in a table that has none of the usual ones. */
const OTHER_NAMES: Partial<Record<Role, (name: string) => boolean>> = {
  lat: words(
    'geographischeBreite geografischeBreite breedtegraad breedte breddegrad leveysaste szerokość szerokośćGeograficzna zeměpisnáŠířka szélesség enlem latitudinea lintang vĩđộ широта πλάτος γεωγραφικόΠλάτος 纬度 緯度 北緯 北纬 위도 خطالعرض دائرةالعرض عرضجغرافیایی קורוחב अक्षांश অক্ষাংশ ละติจูด ylat',
  ),
  lon: words(
    'Länge Laenge Laengengrad geographischeLänge geografischeLänge lengtegraad lengte lengdegrad længdegrad pituusaste długość długośćGeograficzna zeměpisnáDélka hosszúság boylam longitudinea bujur kinhđộ долгота довгота μήκος γεωγραφικόΜήκος 经度 經度 経度 東経 東經 东经 경도 خطالطول طولجغرافیایی קואורך देशांतर देशान्तर দ্রাঘিমাংশ ลองจิจูด xlong',
  ),
  x: words(
    'Rechtswert Ostwert xKoordinate xCoördinaat coordenadaX coordonnéeX coordinataX utmX xUtm utmEasting eastings',
  ),
  y: words(
    'Hochwert Nordwert yKoordinate yCoördinaat coordenadaY coordonnéeY coordinataY utmY yUtm utmNorthing northings',
  ),
  name: words(
    'naam navn namn nimi nazwa název Bezeichnung libellé nama tên название наименование назва 名称 名稱 名前 이름 명칭 الاسم नाम ชื่อ',
  ),
};

/** Lower case, with no accents, punctuation or remark in brackets: `Latitude (°N)` is `latitude`. */
export function plainName(header: string): string {
  return header
    .slice(0, 100)
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[([【].*/s, '')
    .replace(/[^\p{L}\p{N}]/gu, '');
}

/** What stands in the brackets of a header, whatever their width. */
export function remarksOf(header: string): string[] {
  const found = header
    .slice(0, 200)
    .normalize('NFKC')
    .toLowerCase()
    .matchAll(/[([【]\s*(?:in\s+)?([^)\]】]*)/g);
  return Array.from(found, ([, remark]) => remark.trim());
}

export function isUsualName(header: string, role: Role): boolean {
  return USUAL_NAMES[role].test(plainName(header));
}

/** Whether a header is the word of another language, gives the usual one in brackets, or ends a path of JSON in it. */
export function isOtherName(header: string, role: Role): boolean {
  const name = plainName(header);
  if (/^[\w ]*$/.test(header)) return OTHER_NAMES[role]?.(name) ?? false;
  const parts = [
    ...remarksOf(header).flatMap((remark) => remark.split(/[,;]/)),
    ...header
      .split(/[./\n]/)
      .slice(1)
      .slice(-1),
  ];
  const isAxis = ['lat', 'lon', 'x', 'y'].includes(role);
  // In `緯度 Latitude` and `WGS84緯度`, each script has its own word.
  const scripts = isAxis && /[^\w]/.test(name) ? [name.replace(/\W/g, ''), name.replace(/\w/g, '')] : [];
  return (
    [name, ...scripts].some((word) => OTHER_NAMES[role]?.(word)) ||
    [...(isAxis ? parts : remarksOf(header).map((remark) => remark.split(/[,;]/)[0])), ...scripts].some(
      (part) => isUsualName(part, role),
    )
  );
}

const LOOKALIKES = {
  dwell:
    /^(dwell.*|(service|stop|visit|stay|inspection|task|work|onsite|handling|hover|loiter)(time|duration|min|sec|hour).*|timeon(site|station).*|duration(s|secs?|seconds|mins?|minutes|h|hours)?|verweil(dauer|zeit)|停留時間|停留时间|滞在時間)$/,
  period:
    /^((revisit|visit|patrol|inspection|check|sweep|max)(period|interval|frequency|every|wait|gap|idle).*|revisit.*|(interval|every)(s|secs?|seconds|mins?|minutes|h|hours|d|days)?|frequency|intervall|periode|periodo|周期|週期)$/,
  required:
    /^(is)?(required.+|mandatory.*|compulsory|obligatory|obligatoire|obligatorio|pflicht|must(visit|cover|see)?)$|^isrequired$/,
  weight: /^(priority|importance|prize|profit|reward|gewichtung|权重|權重)$/,
};

export type Rule = keyof typeof LOOKALIKES;

/** Whether a header that is not taken for a rule sounds as if it held one. */
export function suggestsRule(header: string, rule: Rule): boolean {
  return LOOKALIKES[rule].test(plainName(header));
}

/** Whether a column may well hold ids, though it is not called `id`. */
export function suggestsIds(header: string): boolean {
  return (
    /[\s_-]id$/i.test(header) ||
    /[a-z]I[dD]$/.test(header) ||
    /^(iata|icao|code|ident|fid|uid|uuid|objectid|osmid|node)$/.test(plainName(header))
  );
}

const TIME_UNITS: readonly (readonly [unit: string, names: RegExp])[] = [
  ['s', /^(s|secs?|seconds?|sek|sekunden|secondes|segundos|сек|с|秒|초)$/],
  ['min', /^(mins?|minutes?|minuten|minutos|minuti|мин|分|分钟|分鐘|분)$/],
  ['h', /^(h|hrs?|hours?|std|stunden|heures|horas|ore|ч|小时|小時|時間|시간)$/],
  ['d', /^(d|days?|tage|jours|días|dias|giorni|дни|天|日|일)$/],
  ['w', /^(weeks?|wochen|semaines|semanas|周|週)$/],
];

/** The unit that a header ends in, as `dwell (min)` and `length_km` do. Empty if there is none. */
export function unitOf(header: string): string {
  return (
    remarksOf(header)[0] ??
    plainName(header).replace(/^(dwell(time)?|periods?(?![a-z])|period|length|len|distance|dist)/, '')
  );
}

/**
 * The unit of a column of times, from any header: `Service time (min)`, `serviceMinutes`, `停留 (dwell, 分)`. A
 * remark that is no unit comes back as it is, to be refused.
 */
export function timeUnitOf(header: string, role: 'dwell' | 'period'): string {
  const remarks = remarksOf(header).flatMap((remark) => remark.split(/\s*[,;]\s*(?:in\s+)?/));
  const stem = header
    .normalize('NFKC')
    .replace(/[([【].*/s, '')
    .trim();
  const ending = stem
    .split(/[\s_./-]+|(?<=[a-z])(?=[A-Z])/)
    .slice(1)
    .slice(-1);
  const joined = isUsualName(header, role) ? [unitOf(stem)] : [];
  for (const word of [...remarks, ...joined, ...ending]) {
    const found = TIME_UNITS.find(([, names]) => names.test(word.toLowerCase().replace(/\.$/, '')));
    if (found) return found[0];
  }
  const other = ending.filter((word) => /^(m|ms|millis\w*|months?|years?)$/i.test(word));
  return [...remarks.filter((remark) => !isUsualName(remark, role)), ...other][0] ?? '';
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
