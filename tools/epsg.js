// Writes the tables of coordinate systems from the copy of the EPSG and Esri registries that comes
// with PROJ. Usage: deno task epsg PATH/proj.db PATH/libproj.so
import { DatabaseSync } from "node:sqlite";
import { registryOf } from "./registry.js";

const database = new DatabaseSync(Deno.args[0], { readOnly: true });

/** Every system, with the one that gives its horizontal coordinates: itself, unless it is compound. */
const SYSTEMS = `(
  SELECT auth_name, code, auth_name AS base_auth, code AS base FROM crs_view
  UNION SELECT auth_name, code, horiz_crs_auth_name, horiz_crs_code FROM compound_crs
) AS system`;

const GEOGRAPHIC = `${SYSTEMS}
  JOIN geodetic_crs crs ON (crs.auth_name, crs.code) = (base_auth, base)
    AND crs.type LIKE 'geographic%'
  JOIN axis ON (axis.coordinate_system_auth_name, axis.coordinate_system_code, 1) =
    (crs.coordinate_system_auth_name, crs.coordinate_system_code, coordinate_system_order)
  JOIN unit_of_measure unit ON (unit.auth_name, unit.code) = (axis.uom_auth_name, axis.uom_code)
  JOIN geodetic_datum datum ON (datum.auth_name, datum.code) = (datum_auth_name, datum_code)
  JOIN prime_meridian meridian ON (meridian.auth_name, meridian.code) =
    (prime_meridian_auth_name, prime_meridian_code)
  JOIN ellipsoid ON (ellipsoid.auth_name, ellipsoid.code) = (ellipsoid_auth_name, ellipsoid_code)`;

const PROJECTED = `${SYSTEMS}
  JOIN usage ON (object_table_name, object_auth_name, object_code) =
    ('projected_crs', base_auth, base)
  JOIN extent ON (extent.auth_name, extent.code) = (extent_auth_name, extent_code)`;

const ON_EARTH = "celestial_body_code = 'EARTH'";
/** Degrees that the registry would print as minutes and seconds are plain degrees in a file. */
const IN_DEGREES = "unit.name LIKE 'degree%'";

const TABLES = [
  [
    "DEGREES",
    "Longitude and latitude in degrees, from Greenwich.",
    GEOGRAPHIC,
    `${ON_EARTH} AND ${IN_DEGREES} AND longitude = 0`,
  ],
  [
    "OTHER_MERIDIAN",
    "In degrees, from another prime meridian.",
    GEOGRAPHIC,
    `${ON_EARTH} AND ${IN_DEGREES} AND longitude != 0`,
  ],
  [
    "OTHER_ANGLES",
    "In grads or another unit, or on another body than the Earth.",
    GEOGRAPHIC,
    `NOT (${ON_EARTH} AND ${IN_DEGREES})`,
  ],
  [
    "WORLD_MAPS",
    "Projected over so much of the globe that lengths on the map are far from true.",
    PROJECTED,
    "north_lat - south_lat > 100 AND (east_lon - west_lon > 100 OR east_lon < west_lon)",
  ],
];

/** Where both registries have a number, it is EPSG's. */
const IS_FIRST_OWNER = `(system.auth_name = 'EPSG' OR system.auth_name = 'ESRI' AND
  system.code NOT IN (SELECT code FROM crs_view WHERE auth_name = 'EPSG'))`;

/** The codes as runs, in differences, which make a smaller download. */
function runsOf(tables, condition) {
  const rows = database.prepare(`SELECT DISTINCT CAST(system.code AS INTEGER) AS code FROM ${tables}
    WHERE ${condition} AND ${IS_FIRST_OWNER} ORDER BY 1`).all();
  const runs = [];
  for (const code of rows.map((row) => Number(row.code))) {
    if (runs.at(-1) === code - 1) runs[runs.length - 1] = code;
    else runs.push(code, code);
  }
  return runs.map((code, at) => code - (runs[at - 1] ?? 0));
}

function versionOf(registry) {
  return database.prepare("SELECT value FROM metadata WHERE key = ?").get(`${registry}.VERSION`)
    .value;
}

/** Breaks a list into lines. No item has a comma of its own. */
function listOf(items) {
  return `${items.join(", ")},`.match(/\S.{0,96},/g).map((line) => `  ${line}\n`).join("");
}

function write(path, body) {
  const [epsg, esri, proj] = ["EPSG", "ESRI", "PROJ"].map(versionOf);
  const head = `// deno-fmt-ignore-file
// Written by \`deno task epsg\`, from the EPSG Geodetic Parameter Dataset ${epsg} (owned by IOGP,
// https://epsg.org) and Esri's systems of ${esri} (Apache 2.0), as PROJ ${proj} has them.
`;
  Deno.writeTextFileSync(new URL(`../lib/${path}`, import.meta.url), head + body);
}

function tableOf([name, meaning, tables, condition]) {
  return `\n/** ${meaning} */\nexport const ${name}: readonly number[] = [\n` +
    `${listOf(runsOf(tables, condition))}];\n`;
}

/** The unit of each projected system, as steps: a code, and the unit from there on, or 0 for none. */
function unitSteps() {
  const rows = database.prepare(`SELECT CAST(system.code AS INTEGER) AS code, conv_factor AS metres
    FROM ${SYSTEMS}
    JOIN projected_crs crs ON (crs.auth_name, crs.code) = (base_auth, base)
    LEFT JOIN axis ON (axis.coordinate_system_auth_name, axis.coordinate_system_code, 1) =
      (crs.coordinate_system_auth_name, crs.coordinate_system_code, coordinate_system_order)
    LEFT JOIN unit_of_measure unit ON (unit.auth_name, unit.code) = (uom_auth_name, uom_code)
    WHERE ${IS_FIRST_OWNER} ORDER BY 1`).all();
  const units = [0];
  const steps = [];
  let [start, last, unit] = [0, 0, 0];
  function step(code, metres) {
    if (!units.includes(metres)) units.push(metres);
    if (metres === unit) return;
    steps.push(code - start, units.indexOf(metres));
    [start, unit] = [code, metres];
  }
  for (const { code, metres } of rows) {
    // A wide gap is where later versions of the registry, and users, put systems of their own.
    if (code - last > 200) step(last + 1, 0);
    step(last = code, Number((metres ?? metresInText(code)).toPrecision(13)));
  }
  step(last + 1, 0);
  return `
/** The units of projected systems, in metres. 0 stands for a code that is not known. */
export const UNITS: readonly number[] = [\n${listOf(units)}];

/** Not runs but pairs: how many codes further the unit changes, and its new place in UNITS. */
export const UNIT_STEPS: readonly number[] = [\n${listOf(steps)}];\n`;
}

/** Some of Esri's systems are in the registry only as WKT, which ends with their unit. */
function metresInText(code) {
  const row = database.prepare("SELECT text_definition AS text FROM projected_crs WHERE code = ?")
    .get(code);
  return Number(/UNIT\["[^"]*",([\d.]+)\]\]$/.exec(row?.text)?.[1] ?? 0);
}

write(
  "input/epsg.generated.ts",
  `// Each table lists runs of codes: first, last, first, last, ..., each less the one before it.\n${
    TABLES.map(tableOf).join("")
  }${unitSteps()}`,
);

const systems = database.prepare(`SELECT DISTINCT system.auth_name AS authority,
    CAST(system.code AS INTEGER) AS code FROM ${SYSTEMS}
  JOIN crs_view crs ON (crs.auth_name, crs.code) = (base_auth, base)
  WHERE (type = 'projected' OR type LIKE 'geographic%') AND ${IS_FIRST_OWNER}
  ORDER BY type != 'geographic 2D', 2`).all();
write("formats/conversion/registry.generated.ts", registryOf(Deno.args[1], systems, listOf));
