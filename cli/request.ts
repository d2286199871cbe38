import { existsSync } from "node:fs";
import { optionNames, OPTIONS } from "../lib/options/table.ts";
import type { CandidatePair, GeoJsonInput } from "../mod.ts";
import type { FORMATS, Settings } from "./flags.ts";

/** What the arguments ask for. */
export interface Request {
  /** The arguments as they came. */
  readonly args: readonly string[];
  readonly polygonPath: string;
  readonly pointsPath?: string;
  readonly settings: Settings;
  readonly outputs: readonly Output[];
  /** With `--job`, what it holds that no setting can. `polygonPath` is then the job's. */
  readonly saved?: {
    readonly polygon: GeoJsonInput;
    readonly points?: GeoJsonInput;
    readonly pair?: CandidatePair;
  };
}

/** One report to write. */
export interface Output {
  /** Standard output, if there is none. */
  readonly path?: string;
  readonly format: (typeof FORMATS)[number];
}

/** The options whose flags name files. */
export const FILE_OPTIONS = optionNames("region", "facilities")
  .filter((name) => ["shapes", "places"].includes(OPTIONS[name].takes as string));

/** What a file is given as, in the word that `--layer ROLE=NAME` takes. */
export type Role = "polygon" | "points" | "to" | (typeof FILE_OPTIONS)[number];

const ROLES: readonly Role[] = ["polygon", "points", "to", ...FILE_OPTIONS];

/** The role that a value of `--layer` starts with, if any. */
export function roleIn(text: string): Role | undefined {
  return ROLES.find((role) => text.startsWith(`${role}=`));
}

/** The same for `--where`, whose key may be such a word too: `doors=2` has no role. */
export function roleOfCondition(text: string): Role | undefined {
  return /^[^=]+=[^=]+=/.test(text) ? roleIn(text) : undefined;
}

/** `--sites points` takes the points as the sites, unless there is a file of that name. */
export function meansThePoints(sites: readonly unknown[] = []): boolean {
  return sites.length === 1 && sites[0] === "points" && !existsSync("points");
}

/** The files that a request reads in some roles, by default in any. A job is in none. */
export function pathsOf(request: Request, roles: readonly Role[] = ROLES): string[] {
  const { settings, pointsPath, saved } = request;
  const polygon = saved ? undefined : request.polygonPath;
  const paths: Record<string, unknown> = {
    ...settings,
    polygon,
    points: pointsPath,
    existing: [settings.existing, settings.compare].flat(),
    sites: meansThePoints(settings.sites) ? [] : settings.sites,
  };
  return roles.flatMap((role) => paths[role]).filter((path) => typeof path === "string");
}

/** The endings of the formats that have no columns. */
const NO_TABLE = /\.(geojson|topojson|wkt|km[lz]|gpx|shp|gpkg|dxf)$/i;

/** The files that may be tables. If there is only one, the column flags can only be meant for it. */
export function tablesOf(request: Request): string[] {
  return pathsOf(request).filter((path) => !NO_TABLE.test(path));
}
