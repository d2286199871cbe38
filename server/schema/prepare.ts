// Reads a query's geometry, checks its size, pays for it and prepares it, once in a request.
import {
  type FacilityOptions,
  InputError,
  type PointsInput,
  type PolygonInput,
  Problem,
  Region,
} from "../../mod.ts";
import { optionNames, OPTIONS } from "../../lib/options/table.ts";
import { asGeoJson, type JobInputs } from "../../lib/output/job.ts";
import { type Size, VERTICES_PER_PART } from "../costs.ts";
import { admitCount, type Contents, contentsOf, type GeometryLimit } from "../guards/geometry.ts";
import type { Workspace } from "../workspace.ts";
import type { PointsArgument, PolygonArgument } from "./geometry.ts";
import type { InputArguments, ProblemArgument } from "./inputs.ts";
import { given } from "./options.ts";
import { geometryOf, tableRulesOf } from "./reading.ts";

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

/** The options of a region that are geometry, such as obstacles, and those that are not. */
const SHAPES = optionNames("region").filter((name) => OPTIONS[name].takes === "shapes");
const RULES = optionNames("region").filter((name) => OPTIONS[name].takes !== "shapes");

/** The region that some arguments define. */
export function prepareRegion(args: InputArguments, workspace: Workspace): PreparedRegion {
  return workspace.once([Region, ...regionKey(args)], () => {
    const { polygon, options, ...size } = readRegion(args, workspace);
    const region = workspace.run((maxWork) => new Region(polygon, { ...options, maxWork }));
    return { ...size, points: 0, region, job: { polygon, options } };
  });
}

/** The problem that some arguments define. */
export function prepareProblem(args: ProblemArgument, workspace: Workspace): PreparedProblem {
  const placing = given(args, optionNames("problem", "placing"));
  return workspace.once([Problem, ...regionKey(args), ...keyOf(args.points, placing)], () => {
    const { polygon, options: own, ...size } = readRegion(args, workspace);
    const options = { ...own, ...placing };
    const places = geometryOf(args.points, "maxPoints", tableRulesOf(args), workspace);
    const points = admitPlaces(contentsOf(places, workspace), "maxPoints", args, workspace);
    const problem = workspace.run((maxWork) =>
      new Problem(polygon, places, { ...options, maxWork })
    );
    const parts = problem.polygons().length;
    return { ...size, points, parts, problem, region: problem.region, job: { polygon, options } };
  });
}

/** Reads the facilities and sites of a search for `k` more centers, and pays for placing them. */
export function prepareLists(
  args: InputArguments & { readonly k?: number },
  workspace: Workspace,
): Pick<FacilityOptions, "existing" | "sites"> {
  if (args.existing && args.facilities) {
    throw new InputError("INVALID_OPTION", "Give existing or facilities, not both.");
  }
  const read = (input: PointsArgument | null | undefined, limit: GeometryLimit) =>
    input ? preparePlaces(input, limit, args, workspace) : { places: undefined, count: 0 };
  const existing = read(args.existing ? { list: args.existing } : args.facilities, "maxCenters");
  admitCount(existing.count + Math.max(args.k ?? 0, 0), "maxCenters", workspace);
  return given({ existing: existing.places, sites: read(args.sites, "maxSites").places });
}

/** Reads a list of places, and pays for a call that will locate them. */
export function preparePlaces(
  input: PointsArgument,
  limit: GeometryLimit,
  args: Partial<InputArguments>,
  workspace: Workspace,
): { places: PointsInput; count: number } {
  const rules = tableRulesOf(args);
  const { places, contents } = workspace.once([limit, ...keyOf(input, rules)], () => {
    const places = geometryOf(input, limit, rules, workspace);
    return { places, contents: contentsOf(places, workspace) };
  });
  return { places, count: admitPlaces(contents, limit, args, workspace) };
}

/** Refuses more places than the limit, pays for reading and locating them, and gives their number. */
function admitPlaces(
  { points, figures, vertices }: Contents,
  limit: GeometryLimit,
  { areas }: Partial<InputArguments>,
  workspace: Workspace,
): number {
  const count = admitCount(points + (areas === "point" ? figures : 0), limit, workspace);
  workspace.charge("prepare", { vertices: 0, points: count });
  if (figures > 0) workspace.charge("figures", { vertices, points: figures });
  return count;
}

/** Reads the polygon and its other shapes, and pays for preparing them. */
function readRegion(args: InputArguments, workspace: Workspace) {
  const read = (input: unknown) =>
    geometryOf(input as PolygonArgument, "maxVertices", tableRulesOf(args), workspace);
  const polygon: PolygonInput = read(args.polygon);
  const options: Record<string, unknown> = given(args, optionNames("region"));
  let { vertices, rings, holes } = contentsOf(polygon, workspace);
  for (const name of SHAPES.filter((name) => args[name])) {
    const contents = contentsOf(options[name] = asGeoJson(read(args[name])), workspace);
    vertices += contents.vertices + contents.points;
  }
  admitCount(vertices, "maxVertices", workspace);
  workspace.charge("prepare", { vertices, points: 0 });
  const isCut = holes > 0 && args.holes !== "fill" || args.touching === "merge" ||
    [...SHAPES, "invert", "clearance"].some((name) => options[name]);
  workspace.keepsMemory ||= isCut || rings * VERTICES_PER_PART > workspace.limits.maxVertices;
  return { polygon, options, vertices, rings };
}

function regionKey(args: InputArguments): unknown[] {
  const shapes = SHAPES.map((name) => (args[name] ?? {}) as PolygonArgument);
  return keyOf(args.polygon, ...shapes, given(args, RULES), tableRulesOf(args));
}

/** What inputs are made of. GraphQL builds the objects anew for each field, but not their members. */
function keyOf(...inputs: object[]): unknown[] {
  return inputs.flatMap((input) => [...Object.entries(input).flat(), null]);
}
