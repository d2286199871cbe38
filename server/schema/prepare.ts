import {
  type FacilityOptions,
  InputError,
  type Point,
  type PointsInput,
  Problem,
  Region,
} from "../../mod.ts";
import { optionNames, OPTIONS } from "../../lib/options/table.ts";
import type { JobInputs } from "../../lib/output/job.ts";
import type { Size } from "../costs.ts";
import { admitCount, type Contents, contentsOf, type GeometryLimit } from "../guards/geometry.ts";
import type { Workspace } from "../workspace.ts";
import type { PointsArgument, PolygonArgument } from "./geometry.ts";
import type {
  PlacingArguments,
  ProblemArgument,
  RegionArguments,
  TableArguments,
} from "./inputs.ts";
import { given } from "./options.ts";
import {
  checkTableOptions,
  placesOf,
  pointsOf,
  polygonOf,
  readOptions,
  shapesOf,
} from "./reading.ts";

/** A region, with the size that prices calls on it. */
export interface PreparedRegion extends Size {
  readonly region: Region;
  /** How many rings the polygon was given as. */
  readonly rings: number;
  /** The polygon and the options, as the module was given them. */
  readonly job: JobInputs;
}

/** A problem, with the size that prices calls on it. */
export interface PreparedProblem extends PreparedRegion {
  readonly problem: Problem;
  /** How many parts are in use. */
  readonly parts: number;
}

/** The arguments that list existing facilities and sites. */
export interface ListArguments {
  readonly existing?: Point[] | null;
  readonly facilities?: PointsArgument | null;
  readonly sites?: PointsArgument | null;
}

/** Reads a polygon, checks its size, pays for it and prepares it, once in a request. */
export function prepareRegion(
  args: RegionArguments & ListArguments,
  workspace: Workspace,
  lists: readonly (PointsArgument | null | undefined)[] = [args.facilities, args.sites],
): PreparedRegion {
  checkTableOptions(args, [args.polygon, ...shapesIn(args), ...lists]);
  return workspace.once([Region, ...regionKey(args)], () => {
    const { polygon, options, vertices, rings } = readRegion(args, workspace);
    const size = { vertices, rings, points: 0 };
    workspace.charge("prepare", size);
    const region = workspace.run((maxWork) => new Region(polygon, { ...options, maxWork }));
    return { ...size, region, job: { polygon, options } };
  });
}

/** Reads a problem, checks its size, pays for it and prepares it, once in a request. */
export function prepareProblem(
  { problem: input, facilities, sites }: ListArguments & { readonly problem: ProblemArgument },
  workspace: Workspace,
): PreparedProblem {
  checkTableOptions(input, [input.polygon, ...shapesIn(input), facilities, sites]);
  const placing = given(input, optionNames("problem", "placing"));
  return workspace.once([Problem, ...regionKey(input), ...keyOf(input.points, placing)], () => {
    const { polygon, options, vertices, rings } = readRegion(input, workspace);
    const points = pointsOf(input.points, input, workspace);
    const size = {
      vertices,
      rings,
      points: admitPlaces(contentsOf(points, workspace), "maxPoints", input, workspace),
    };
    workspace.charge("prepare", { vertices, points: 0 });
    const problem = workspace.run(
      (maxWork) => new Problem(polygon, points, { ...options, ...placing, maxWork }),
    );
    const job = { polygon, options: { ...options, ...placing } };
    return { ...size, job, problem, region: problem.region, parts: problem.polygons().length };
  });
}

/** Reads the facilities and sites of a search for `k` more centers, and pays for placing them. */
export function prepareLists(
  args: ListArguments & { readonly k?: number },
  rules: TableArguments & PlacingArguments,
  workspace: Workspace,
): Pick<FacilityOptions, "existing" | "sites"> {
  if (args.existing && args.facilities) {
    throw new InputError("INVALID_OPTION", "Give existing or facilities, not both.");
  }
  const read = (input: PointsArgument | null | undefined, limit: GeometryLimit) =>
    input ? preparePlaces(input, limit, rules, workspace) : { places: undefined, count: 0 };
  const existing = read(args.existing ? { list: args.existing } : args.facilities, "maxCenters");
  admitCount(existing.count + Math.max(args.k ?? 0, 0), "maxCenters", workspace);
  return given({ existing: existing.places, sites: read(args.sites, "maxSites").places });
}

/** Reads a list of places once in a request, and pays for a call that will locate them. */
export function preparePlaces(
  input: PointsArgument,
  limit: GeometryLimit,
  rules: TableArguments & PlacingArguments,
  workspace: Workspace,
): { places: PointsInput; count: number } {
  const { places, contents } = workspace.once([limit, ...keyOf(input, readOptions(rules))], () => {
    const places = placesOf(input, rules, limit, workspace);
    return { places, contents: contentsOf(places, workspace) };
  });
  return { places, count: admitPlaces(contents, limit, rules, workspace) };
}

/** Refuses more places than the limit, pays for reading and locating them, and gives their number. */
function admitPlaces(
  { points, figures, vertices }: Contents,
  limit: GeometryLimit,
  { areas }: PlacingArguments,
  workspace: Workspace,
): number {
  const count = admitCount(points + (areas === "point" ? figures : 0), limit, workspace);
  workspace.charge("prepare", { vertices: 0, points: count });
  if (figures > 0) workspace.charge("figures", { vertices, points: figures });
  return count;
}

/** The options of a region that are geometry, such as obstacles, and those that are not. */
const SHAPES = optionNames("region").filter((name) => OPTIONS[name].takes === "shapes");
const RULES = optionNames("region").filter((name) => OPTIONS[name].takes !== "shapes");

function shapesIn(args: RegionArguments): PolygonArgument[] {
  return SHAPES.map((name) => (args[name] ?? {}) as PolygonArgument);
}

function readRegion(args: RegionArguments, workspace: Workspace) {
  const polygon = polygonOf(args.polygon, args, workspace);
  const own = contentsOf(polygon, workspace);
  const options: Record<string, unknown> = given(args, optionNames("region"));
  let { vertices } = own;
  for (const name of SHAPES.filter((name) => args[name])) {
    options[name] = shapesOf(args[name] as PolygonArgument, args, workspace);
    const contents = contentsOf(options[name], workspace);
    vertices += contents.vertices + contents.points;
  }
  admitCount(vertices, "maxVertices", workspace);
  return { polygon, vertices, rings: own.rings, options };
}

function regionKey(args: RegionArguments): unknown[] {
  return keyOf(args.polygon, ...shapesIn(args), given(args, RULES), readOptions(args));
}

/** What inputs are made of. GraphQL builds the objects anew for each field, but not their members. */
function keyOf(...inputs: object[]): unknown[] {
  return inputs.flatMap((input) => [...Object.entries(input).flat(), null]);
}
