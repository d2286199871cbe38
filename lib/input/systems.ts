// What the name of a coordinate system tells. A name is a code such as EPSG:32633, or the system
// spelled out in WKT, as in the .prj of a Shapefile.
import { type LengthUnit, METRES_IN } from "../base/units.ts";
import {
  DEGREES,
  OTHER_ANGLES,
  OTHER_MERIDIAN,
  UNIT_STEPS,
  UNITS,
  WORLD_MAPS,
} from "./epsg.generated.ts";
import { show } from "./wording.ts";

/** What the numbers of a system are. The lengths on a `"world map"` are far from true. */
export type SystemKind =
  | "degrees"
  | "other meridian"
  | "other angles"
  | "web mercator"
  | "world map"
  | "projected"
  | "unknown";

/** The codes of EPSG, Esri, Google and OSGeo. 6871 adds heights, and 3785 and 102113 are retired. */
const WEB_MERCATOR = [3857, 3785, 6871, 41001, 102100, 102113, 900913];
const WEB_MERCATOR_NAME =
  /^(WGS[ _]?(19)?84|Google[ _]Maps[ _]Global|Google|Popular[ _]Visualisation[ _]CRS)?[ _/]*((web|pseudo|spherical)[ _-]?mercator|(?<=(Global|Google|CRS)[ _/]*)mercator)/i;
/** Mercator's projection of a sphere as large as the equator of WGS 84, in WKT or in PROJ's words. */
const SPHERICAL_MERCATOR =
  /Mercator_Auxiliary_Sphere|=webmerc|6378137(\.0*)?,\s*0(\.0*)?[,\]].*"Mercator|=merc\b.*\+[bR]=6378137\b/is;
/** A parameter that is neither 0 nor 1, or another unit than the metre. */
const ALTERED =
  /(PARAMETER\["[^"]*",|\+(lat_ts|\w+_0|k)=)(?!\s*[01](\.0*)?(?![.\d]))|kilomet|foot|units=(?!m\b)/i;
const WORLD_PROJECTION =
  /(PROJECTION|METHOD)\s*\[\s*"(Mercator|Miller|Plate.Carree|Equirectangular|Equidistant.Cyl|(Lambert.)?Cylindrical|Robinson|Mollweide|Sinusoidal|Winkel|Eckert|Equal.Earth|Natural.Earth)/i;

/** Whether a name spells its system out. */
export function isWkt(name: string): boolean {
  return /^[a-z_]+\s*\[\s*["a-z]/i.test(name);
}

/** The EPSG or Esri code in a name, or NaN. */
export function codeOf(name: string): number {
  // In WKT the parts have codes too, and that of the whole comes last. In any other name, a second
  // code is that of the heights.
  const pattern = isWkt(name)
    ? /(?:AUTHORITY|ID)\["(?:EPSG|ESRI)",\s*"?(\d+)"?\]\s*\]$/i
    : /(?:EPSG|ESRI|OSGEO).{0,40}?(?<!\d)(\d{4,})/i;
  return Number(pattern.exec(name.slice(-200))?.[1] ?? NaN);
}

/** What the numbers of a named system are. */
export function kindOf(name: string): SystemKind {
  if (/(CRS:?(84h?|83|27)|^WGS ?84)$|\bproj=longlat(?!.*\+pm)/i.test(name)) return "degrees";
  const code = codeOf(name);
  if (WEB_MERCATOR.includes(code) || WEB_MERCATOR_NAME.test(titleOf(name))) return "web mercator";
  if (SPHERICAL_MERCATOR.test(name)) return ALTERED.test(name) ? "world map" : "web mercator";
  if (isWkt(name)) return kindOfWkt(name);
  if (Number.isNaN(code)) return "unknown";
  if (isAmong(DEGREES, code)) return "degrees";
  if (isAmong(OTHER_MERIDIAN, code)) return "other meridian";
  if (isAmong(OTHER_ANGLES, code)) return "other angles";
  return isAmong(WORLD_MAPS, code) ? "world map" : "projected";
}

function kindOfWkt(wkt: string): SystemKind {
  if (/\bPROJ(CS|CRS)\s*\[/i.test(wkt)) {
    return WORLD_PROJECTION.test(wkt) ? "world map" : "projected";
  }
  if (!/\bGEO(GCS|[GD]CRS)\s*\[/i.test(wkt)) return "unknown";
  const [plain] = wkt.split(/\b(?:VERT_?CS|VERTCRS|TARGETCRS)\s*\[/i);
  const [meridian, radius, metres = 1] = ["PRIMEM", "SPHEROID|ELLIPSOID", "LENGTHUNIT"]
    .map((keyword) => numbersOf(keyword, plain)[0]);
  // The unit of the axes comes after that of the prime meridian.
  const radians = numbersOf("ANGLEUNIT", plain).at(-1) ?? numbersOf("UNIT", plain)[0];
  const isOnEarth = !(Math.abs(radius * metres / 6378137 - 1) > 0.01);
  const isInDegrees = !(Math.abs(radians * 180 / Math.PI - 1) > 1e-3);
  if (!isOnEarth || !isInDegrees) return "other angles";
  return meridian ? "other meridian" : "degrees";
}

/** The number that follows the name in each part of some WKT that has a keyword. */
function numbersOf(keyword: string, wkt: string): number[] {
  const pattern = new RegExp(`\\b(?:${keyword})\\s*\\[\\s*"[^"]{0,99}"\\s*,\\s*([^,\\]]+)`, "gi");
  return Array.from(wkt.matchAll(pattern), (match) => Number(match[1]));
}

/** The length in metres of the unit of a plane, if the name of its system tells. */
export function metresPerUnit(name: string): number | undefined {
  if (/degrees|other/.test(kindOf(name))) return undefined;
  if (isWkt(name)) {
    // The unit of the axes comes last, but for those of heights and of a shift to another datum.
    const plane = name.split(/\b(?:VERT_?CS|VERTCRS|TARGETCRS)\s*\[/i)[0];
    const units = plane.matchAll(/\b(?:LENGTH)?UNIT\s*\[\s*"[^"]*"\s*,\s*([^,\]]+)/gi);
    const last = Array.from(units).at(-1);
    // A unit inside GEOGCS, before the projection, is that of angles.
    return last && last.index > plane.search(/\bPROJECTION\b/i)
      ? Number(last[1]) || undefined
      : undefined;
  }
  if (name.includes("+proj=")) {
    const [, metres, word] = /\+to_meter=(\S+)|\+units=(\S+)/.exec(name) ?? [];
    return Number(metres ?? METRES_IN[word as LengthUnit]) || undefined;
  }
  const code = codeOf(name);
  let unit = 0;
  for (let at = 0, start = 0; (start += UNIT_STEPS[at]) <= code; at += 2) unit = UNIT_STEPS[at + 1];
  return UNITS[unit] || undefined;
}

/** Whether a code is in a table of runs, which has the gap before each run and then its span. */
function isAmong(runs: readonly number[], code: number): boolean {
  for (let at = 0, end = 0; (end += runs[at]) <= code; at += 2) {
    if (code <= (end += runs[at + 1])) return true;
  }
  return false;
}

/**
 * Whether two names are surely of different systems. Without codes they may be two spellings of
 * one. Datums in degrees differ by less than outlines are accurate, and so count as one.
 */
export function areDifferentSystems(first: string, second: string): boolean {
  const kinds = [kindOf(first), kindOf(second)];
  // Of two drawings, only the units can be compared.
  if (kinds.includes("unknown")) {
    return Math.abs(metresPerUnit(first)! / metresPerUnit(second)! - 1) > 1e-3;
  }
  if (kinds[0] !== kinds[1]) return true;
  if (kinds[0] === "degrees" || kinds[0] === "web mercator") return false;
  if (isWkt(first) && isWkt(second)) return titleOf(first) !== titleOf(second);
  return Math.abs(codeOf(first) - codeOf(second)) > 0;
}

/** A system as a message names it. */
export function showSystem(name: string): string {
  const code = codeOf(name);
  const authority = /^(?:urn|http).*?(EPSG|ESRI)/i.exec(name)?.[1].toUpperCase();
  return show(authority && code ? `${authority}:${code}` : titleOf(name));
}

function titleOf(name: string): string {
  return (isWkt(name) ? name.split('"', 2)[1] : name).slice(0, 100);
}
