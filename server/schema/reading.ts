// From the forms that geometry has in a query to those that the module takes.
import {
  type GeoJsonInput,
  InputError,
  type Point,
  type ReadOptions,
  readPoints,
  readPolygon,
} from "../../mod.ts";
import { optionNames } from "../../lib/options/table.ts";
import { STEPS_PER_CHARACTER } from "../costs.ts";
import { admitText, type GeometryLimit } from "../guards/geometry.ts";
import { isRecord } from "../json.ts";
import { unpackPoints } from "../packed_points.ts";
import type { Workspace } from "../workspace.ts";
import type { InputArguments } from "./inputs.ts";
import { given } from "./options.ts";

/** A `PolygonInput` or a `PointsInput`. It has exactly one of these. */
interface Forms {
  readonly ring?: Point[] | null;
  readonly list?: Point[] | null;
  readonly geojson?: object | null;
  readonly wkt?: string | null;
  readonly csv?: string | null;
}

/** The options for tables, and the text of the table that they are meant for, if that is clear. */
export interface TableRules extends ReadOptions {
  readonly main?: string;
}

/**
 * A query's options for tables. They are meant for its points, or else for its only table. One that
 * could have no effect is refused.
 */
export function tableRulesOf(args: Partial<InputArguments>): TableRules {
  const options = given(args, optionNames("table"));
  const { points, from, polygon, obstacles, doors, facilities, sites, to } = args;
  const tables = [polygon, obstacles, doors, facilities, sites, to].flatMap((it) => it?.csv ?? []);
  const own = (points ?? from)?.csv ?? undefined;
  for (const option of own === undefined ? Object.keys(options) : []) {
    if (option === "nameColumn" ? points?.geojson : tables.length > 0) continue;
    const purpose = option === "nameColumn" ? "points" : "a table";
    throw new InputError(
      "INVALID_OPTION",
      `${option} is for ${purpose} given as csv. Leave it out.`,
    );
  }
  // Without options, fields that differ in their sites can still share one prepared problem.
  if (Object.keys(options).length === 0) return {};
  return { ...options, main: own ?? (tables.length === 1 ? tables[0] : undefined) };
}

/** Reads a polygon, other shapes or some places. The limit that applies tells which they are. */
export function geometryOf(
  { ring, list, geojson, wkt, csv }: Forms,
  limit: GeometryLimit,
  { main, nameColumn, ...columns }: TableRules,
  workspace: Workspace,
): GeoJsonInput | readonly Point[] {
  if (ring ?? list) return unpackPoints((ring ?? list)!);
  const names = limit === "maxPoints" ? nameColumn : undefined;
  if (geojson) {
    if (names !== undefined) return namedBy(names, geojson, workspace);
    return limit === "maxCenters" ? centersIn(geojson) : geojson as GeoJsonInput;
  }
  const text = (wkt ?? csv)!, format = typeof wkt === "string" ? "wkt" : "csv";
  function read(options: ReadOptions): GeoJsonInput {
    admitText({ text, format }, limit, workspace);
    return (limit === "maxVertices" ? readPolygon : readPoints)(text, { ...options, format });
  }
  return text === main ? read({ ...columns, nameColumn: names }) : readPlainly(columns, read);
}

/** Only the reader can pick the property that names the points, and it takes text. */
function namedBy(nameColumn: string | number, geojson: object, workspace: Workspace): GeoJsonInput {
  workspace.spend(0);
  const text = JSON.stringify(geojson);
  workspace.settle(text.length * STEPS_PER_CHARACTER);
  return readPoints(text, { nameColumn, format: "geojson" });
}

/** Of a cover's own `geojson` only the centers are facilities, so only they count against the limit. */
function centersIn(geojson: object): GeoJsonInput {
  const { cover, features } = geojson as Record<string, unknown>;
  if (!isRecord(cover) || !Array.isArray(features)) return geojson as GeoJsonInput;
  const centers = features.filter((feature) => feature?.properties?.kind === "center");
  return { ...geojson as GeoJsonInput, features: centers.length > 0 ? centers : features };
}

/**
 * Reads a table other than the main one. The options were most likely not meant for it, so they are
 * tried only after a refusal, which is also how a remedy for this table comes to work.
 */
function readPlainly(
  { xColumn, yColumn, decimal }: ReadOptions,
  read: (options: ReadOptions) => GeoJsonInput,
): GeoJsonInput {
  const attempts: ReadOptions[] = [{}];
  if (decimal) attempts.push({ decimal });
  if (xColumn || yColumn) attempts.push(given({ xColumn, yColumn, decimal }));
  for (const options of attempts.slice(0, -1)) {
    try {
      return read(options);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  return read(attempts.at(-1)!);
}
