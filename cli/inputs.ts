import { parse } from "node:path";
import { optionNames, OPTIONS } from "../lib/options/table.ts";
import type { OtherPlan } from "../lib/output/comparison.ts";
import {
  type FacilityOptions,
  type GeoJsonInput,
  type InputOptions,
  type Point,
  type PointsInput,
  Region,
} from "../mod.ts";
import { optionsOf, type Scale } from "./lengths.ts";
import { Loader } from "./load.ts";
import { FILE_OPTIONS, meansThePoints, type Request, type Role } from "./request.ts";
import type { ListItem } from "../lib/options/values.ts";

/** What the files and flags say, as the library takes it. */
export interface Inputs {
  readonly polygon: GeoJsonInput;
  readonly points: GeoJsonInput;
  readonly options: InputOptions;
  readonly lists: Lists;
  /** Where the trips of a table end. */
  readonly to?: PointsInput;
  /** The plans to compare with. */
  readonly others: readonly OtherPlan[];
}

/** The existing facilities and the sites. */
export type Lists = Pick<FacilityOptions, "existing" | "sites">;

/** Reads every file of a request. */
export async function loadInputs(request: Request): Promise<Inputs> {
  const { polygonPath, pointsPath, settings, saved } = request;
  const loader = new Loader(request);
  const polygon = saved?.polygon ?? await loader.load(polygonPath, "polygon");
  const loadAll = async (items: readonly ListItem[], role: Role) => {
    if (items.every((item) => Array.isArray(item))) return items as readonly Point[];
    const members: GeoJsonInput[] = [];
    for (const item of items) {
      if (typeof item === "string") members.push(await loader.load(item, role, polygon));
      else members.push("type" in item ? item : featureAt(item));
    }
    return together(members);
  };
  const points = pointsPath === undefined
    ? saved?.points ?? polygon
    : await loader.load(pointsPath, "points", polygon);
  let scale: Scale | undefined;
  const names = optionNames("region", "problem", "placing");
  const options = optionsOf(settings, names, () => scale ??= scaleOf(polygon, request));
  // A table of trips needs no center in any part, so it has no reason to leave one out.
  if (settings.matrix) options.parts = "all";
  const lists: Record<string, unknown> = {};
  for (const name of FILE_OPTIONS) {
    const items = settings[name] as ListItem[] | undefined;
    const home = OPTIONS[name].group === "facilities" ? lists : options;
    if (name === "sites" && meansThePoints(items)) lists.sites = "points";
    else if (items) home[name] = await loadAll(items, name);
  }
  const to = settings.to && await loadAll(settings.to, "to");
  const others = [];
  for (const path of settings.compare ?? []) {
    others.push({ name: parse(path).name, centers: await loadAll([path], "existing") });
  }
  loader.conditions.check();
  return { polygon, points, options, lists, to, others };
}

function featureAt(coordinates: Point): GeoJsonInput {
  return { type: "Feature", geometry: { type: "Point", coordinates }, crs: null };
}

/** Several files as one. Each keeps its own `crs` and its own line numbers. */
function together(members: GeoJsonInput[]): GeoJsonInput {
  if (members.length === 1) return members[0];
  const readWarnings = members.flatMap((member) => member.readWarnings ?? []);
  return { type: "FeatureCollection", features: members, readWarnings };
}

/** What the lengths in a polygon mean, for those that are needed before the real region is made. */
export function scaleOf(polygon: GeoJsonInput, { settings }: Request): Scale {
  return new Region(polygon, {
    ...optionsOf(settings, ["coordinates", "unit"], () => ({ inMetres: false })),
    holes: "fill",
  });
}
