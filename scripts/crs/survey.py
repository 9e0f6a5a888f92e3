"""Prints, as JSON, the coordinate systems that PROJ knows, for `table.js`. It needs pyproj."""
import json
import math
import sqlite3
import sys
import warnings

import pyproj

warnings.simplefilter("ignore")
db = sqlite3.connect(f"file:{pyproj.datadir.get_data_dir()}/proj.db?mode=ro", uri=True)

# A shift must be published as better than this, in metres, for this share of its datum's area.
WORST_SHIFT, LEAST_SHARE = 2, 0.8
# WGS 84, GRS 1980 and CGCS2000.
GLOBAL_ELLIPSOIDS = (7030, 7019, 1024)
# ETRS89 stands in for WGS 84, from which it is less than a metre.
TARGETS = (4326, 4258)


def area(table, authority, code):
    west, south, east, north = db.execute(
        """select west_lon, south_lat, east_lon, north_lat from usage join extent
           on extent.auth_name = extent_auth_name and extent.code = extent_code
           where object_table_name = ? and object_auth_name = ? and object_code = ?""",
        (table, authority, code),
    ).fetchone() or (None,) * 4
    return None if west is None else [west, south, east + 360 * (east < west), north]


def share(part, whole):
    width = min(part[2], whole[2]) - max(part[0], whole[0])
    height = min(part[3], whole[3]) - max(part[1], whole[1])
    return max(0, width) * max(0, height) / ((whole[2] - whole[0]) * (whole[3] - whole[1]))


def parameters(code):
    """As PROJ takes them: metres, seconds of arc that turn the position vector, and parts per million."""
    method, *values, metre, radian, unity = db.execute(
        """select method_code, tx, ty, tz, rx, ry, rz, scale_difference,
           (select conv_factor from unit_of_measure where code = translation_uom_code),
           (select conv_factor from unit_of_measure where code = rotation_uom_code),
           (select conv_factor from unit_of_measure where code = scale_difference_uom_code)
           from helmert_transformation where auth_name = 'EPSG' and code = ?""",
        (code,),
    ).fetchone()
    factors = [metre] * 3
    if method != 9603:
        factors += [math.degrees(radian) * (3600 if method == 9606 else -3600)] * 3 + [unity * 1e6]
    return [round(value * factor, 6) for value, factor in zip(values, factors)]


def shift_of(datum, ellipsoid, published):
    """The Helmert parameters from a datum to WGS 84: none if it needs none, and None if there are no exact ones."""
    whole = area("geodetic_datum", "EPSG", datum)
    rows = db.execute(
        f"""select h.code, accuracy, max(abs(tx), abs(ty), abs(tz)) from helmert_transformation h
            join geodetic_crs c on c.auth_name = source_crs_auth_name and c.code = source_crs_code
            where h.auth_name = 'EPSG' and datum_auth_name = 'EPSG' and datum_code = ? and not h.deprecated
            and method_code in (9603, 9606, 9607) and target_crs_code in {TARGETS} order by accuracy, h.code desc""",
        (datum,),
    ).fetchall()
    if ellipsoid in GLOBAL_ELLIPSOIDS and (any(row[2] <= 3 for row in rows) if rows else published >= "1988"):
        return []
    for code, accuracy, _ in rows:
        if whole and (accuracy or WORST_SHIFT) < WORST_SHIFT:
            if share(area("helmert_transformation", "EPSG", code), whole) >= LEAST_SHARE:
                return parameters(code)
    return None


datums = {}
for code, name, ellipsoid, published in db.execute(
    """select code, name, ellipsoid_code, coalesce(publication_date, '') from geodetic_datum
       where auth_name = 'EPSG' and prime_meridian_code = 8901 and name not like '%Intermediate%'"""
).fetchall():
    shift = [] if code == 6326 else shift_of(code, ellipsoid, published)
    aliases = db.execute(
        """select alt_name from alias_name where table_name = 'geodetic_datum' and auth_name = 'EPSG'
           and code = ? and source = 'ESRI'""",
        (code,),
    )
    if shift is not None:
        datums[code] = {"names": [name, *(alias for (alias,) in aliases)], "shift": shift}

degrees = {
    (authority, code): datums.get(datum) if datum_authority == "EPSG" else None
    for authority, code, datum_authority, datum in db.execute(
        """select auth_name, code, datum_auth_name, datum_code from geodetic_crs
           where type like 'geographic%' and auth_name in ('EPSG', 'ESRI')"""
    )
}


def survey(table, authority, code, datum):
    crs = pyproj.CRS(f"{authority}:{code}")
    box = area(table, authority, code)
    words = (crs.to_proj4() or "").split()
    if not box or not words or any(word.startswith("+axis") for word in words):
        return None
    if crs.axis_info[0].direction not in ("east", "north") and "+proj=stere" not in words:
        return None
    words = [word for word in words if not word.startswith(("+no_defs", "+type", "+towgs84", "+wktext", "+vunits"))]
    words = [{"+datum=WGS84": "+ellps=WGS84", "+datum=NAD83": "+ellps=GRS80"}.get(word, word) for word in words]
    if datum["shift"]:
        words.append("+towgs84=" + ",".join(f"{value:.10g}" for value in datum["shift"]))
    definition = " ".join(words)
    spots = [
        ((box[0] + f * (box[2] - box[0]) + 180) % 360 - 180, box[1] + f * (box[3] - box[1])) for f in (0.1, 0.55, 0.9)
    ]
    if datum["shift"]:
        forward = pyproj.Transformer.from_crs(4326, definition, always_xy=True).transform
    else:
        forward = pyproj.Proj(definition) if crs.is_projected else lambda *spot: spot
    checks = [[*forward(*spot), *spot] for spot in spots]
    if any(abs(value) == float("inf") for check in checks for value in check):
        return None
    return {"code": code, "definition": definition, "area": box, "checks": checks}


wanted = [("geodetic_crs", authority, code, datum) for (authority, code), datum in degrees.items()]
wanted += [
    ("projected_crs", authority, code, degrees.get((base_authority, base)))
    for authority, code, base_authority, base in db.execute(
        """select auth_name, code, geodetic_crs_auth_name, geodetic_crs_code from projected_crs
           where auth_name = 'EPSG' and not deprecated or auth_name = 'ESRI' and code between 102000 and 102799"""
    )
]
systems = []
for entry in wanted:
    try:
        systems.append(entry[3] and survey(*entry))
    except pyproj.exceptions.ProjError:
        pass  # PROJ has no formula for it.

json.dump(
    {
        "edition": db.execute("select value from metadata where key = 'EPSG.VERSION'").fetchone()[0],
        "datums": list(datums.values()),
        "systems": [system for system in systems if system],
        "degrees": [code for _, code in degrees],
        "compounds": db.execute(
            "select code, horiz_crs_code from compound_crs where auth_name = 'EPSG' and not deprecated"
        ).fetchall(),
    },
    sys.stdout,
)
