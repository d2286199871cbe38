import type { CandidatePair, Decision, Hull, Point, Problem, Warning } from "../../mod.ts";
import { MOST_WARNING_STEPS } from "../costs.ts";
import { type Piece, piecesOf, restate } from "../errors.ts";
import { admitProperties } from "../guards/geometry.ts";
import type { Workspace } from "../workspace.ts";
import { builder } from "./builder.ts";
import { enumOf } from "./options.ts";
import type { PreparedProblem, PreparedRegion } from "./prepare.ts";

/** Pays for a call that goes through the properties of a problem's points. */
export function chargeProperties({ problem }: PreparedProblem, workspace: Workspace): void {
  admitProperties(problem.size, (index) => problem.properties(index), workspace);
}

function eachPoint<T>(problem: Problem, valueOf: (index: number) => T): T[] {
  return Array.from({ length: problem.size }, (_, index) => valueOf(index));
}

const PieceType = builder.objectRef<Piece>("Piece").implement({
  description: "A stretch of a message, which may name an option or one of the caller's points.",
  fields: (t) => ({
    text: t.exposeString("text", { description: "Its words." }),
    option: t.exposeString("option", { nullable: true, description: "The option that it names." }),
    value: t.string({
      nullable: true,
      description: "The value that it gives the option, as it is written in a query.",
      resolve: ({ value }) => value?.toString(),
    }),
    noun: t.exposeString("noun", {
      nullable: true,
      description: "What it names: a point, a site or an existing facility.",
    }),
    index: t.exposeInt("index", { nullable: true, description: "The index of that in its list." }),
  }),
});

/** A warning, in GraphQL's terms. */
export const WarningType = builder.objectRef<Warning>("Warning").implement({
  description: "Something that was repaired, assumed or left out on the way to an answer.",
  fields: (t) => ({
    code: t.exposeString("code", { description: "A stable name for the kind of warning." }),
    message: t.string({
      description: "What happened, in words.",
      resolve: restate,
    }),
    pieces: t.field({
      type: [PieceType],
      description: "The message in pieces, for a client that words options and points its own way.",
      resolve: piecesOf,
    }),
  }),
});

/** Every part as rings. Whatever needs them all calls this first, so that building them is paid for. */
function polygonsOf(prepared: PreparedRegion, workspace: Workspace): Point[][][] {
  workspace.charge("rings", prepared);
  return workspace.run((maxWork) => prepared.region.polygons({ maxWork }));
}

/** The result of the `region` query. */
export const RegionType = builder.objectRef<PreparedRegion>("Region").implement({
  description: "A polygon as it is used: read, repaired, merged, and with its obstacles cut out.",
  fields: (t) => ({
    polygons: t.field({
      type: t.listRef(t.listRef(t.listRef("Point"))),
      description: "Every part: its outer ring, counter-clockwise, and then the clockwise rings " +
        "that trips go around. Rings are open.",
      resolve: (prepared, _, { workspace }) => polygonsOf(prepared, workspace),
    }),
    coordinates: t.field({
      type: enumOf("coordinates"),
      description: "How the input was read.",
      resolve: ({ region }) => region.coordinates,
    }),
    crs: t.string({
      nullable: true,
      description: "The system that the polygon states, such as EPSG:32633, unless it is lon/lat.",
      resolve: ({ region }) => region.crs,
    }),
    unit: t.string({
      nullable: true,
      description: "The unit of every length, such as m or ft; null if it is not known.",
      resolve: ({ region }) => region.unit,
    }),
    inMetres: t.boolean({
      description: "Whether lengths are metres on the ground, as for lon/lat and Web Mercator.",
      resolve: ({ region }) => region.inMetres,
    }),
    warnings: t.field({
      type: [WarningType],
      description: "What was assumed or repaired, in all the parts.",
      resolve: (prepared, _, { workspace }) =>
        workspace.once(["warnings", prepared.region], () => {
          // The getter takes no budget, so the parts are built first, and the rest has a price.
          const others = polygonsOf(prepared, workspace).length - 1;
          workspace.overdraw(Math.min(others * prepared.vertices, MOST_WARNING_STEPS));
          return prepared.region.warnings;
        }),
    }),
  }),
});

/** The result of the `problem` query. */
export const ProblemType = builder.objectRef<PreparedProblem>("Problem").implement({
  description: "A problem as it is solved: read, repaired, and with outside points dealt with.",
  fields: (t) => ({
    outline: t.field({
      type: ["Point"],
      description: "The outer ring of the part with the most points: counter-clockwise and open.",
      resolve: ({ problem }) => problem.outline(),
    }),
    polygons: t.field({
      type: t.listRef(t.listRef(t.listRef("Point"))),
      description: "Each part in use: its outer ring, counter-clockwise, and then the clockwise " +
        "rings that trips go around. Rings are open.",
      resolve: ({ problem }) => problem.polygons(),
    }),
    region: t.field({
      type: RegionType,
      description: "The whole polygon, with the parts that are not in use.",
      resolve: (prepared) => prepared,
    }),
    size: t.int({
      description: "The number of points in the input.",
      resolve: ({ problem }) => problem.size,
    }),
    points: t.field({
      type: ["Point"],
      nullable: { list: false, items: true },
      description: "Each point as used: moved if it was snapped, null if it was dropped.",
      resolve: ({ problem }) => eachPoint(problem, (index) => problem.point(index)),
    }),
    givenPoints: t.field({
      type: ["Point"],
      nullable: { list: false, items: true },
      description: "Each point as given; null for a row of a table that has no coordinates.",
      resolve: ({ problem }) => eachPoint(problem, (index) => problem.givenPoint(index)),
    }),
    moved: t.floatList({
      description: "How far each point was moved onto the polygon; 0 unless it was snapped.",
      resolve: ({ problem }) => eachPoint(problem, (index) => problem.moved(index)),
    }),
    weights: t.floatList({
      description: "The weight of each point.",
      resolve: ({ problem }) => eachPoint(problem, (index) => problem.weight(index)),
    }),
    lines: t.intList({
      nullable: { list: false, items: true },
      description: "Each point's line in its table; null if it came from none.",
      resolve: ({ problem }) => eachPoint(problem, (index) => problem.line(index)),
    }),
    names: t.stringList({
      nullable: { list: false, items: true },
      description: "Each point's name, from its properties or columns; null if it has none.",
      resolve(prepared, _, { workspace }) {
        chargeProperties(prepared, workspace);
        const { problem } = prepared;
        return eachPoint(problem, (index) => problem.name(index));
      },
    }),
    coordinates: t.field({
      type: enumOf("coordinates"),
      description: "How the input was read.",
      resolve: ({ problem }) => problem.region.coordinates,
    }),
    warnings: t.field({
      type: [WarningType],
      description: "What was done to the input.",
      resolve: ({ problem }) => problem.warnings,
    }),
  }),
});

/** The result of the `hull` query. */
export const HullType = builder.objectRef<Hull>("Hull").implement({
  description:
    "The geodesic convex hull: a rubber band around the points, kept inside the polygon.",
  fields: (t) => ({
    extremes: t.exposeIntList("extremes", {
      description: "The input indices of the points not in the hull of the others: clockwise " +
        "with y up, starting at the lowest index.",
    }),
    boundary: t.expose("boundary", {
      type: ["Point"],
      description: "The hull's outline: the extreme points and the corners it bends around.",
    }),
  }),
});

/** An item of the `candidatePairs` query. */
export const CandidatePairType = builder.objectRef<CandidatePair>("CandidatePair")
  .implement({
    description: "A split of the hull's extreme points into two chains, j+1..i and i+1..j.",
    fields: (t) => ({
      i: t.exposeInt("i", { description: "The position in `extremes` that ends the first chain." }),
      j: t.exposeInt("j", { description: "The position in `extremes` that ends the second." }),
    }),
  });

/** The result of the `decision` query. */
export const DecisionType = builder.objectRef<Decision>("Decision").implement({
  description: "Whether two disks of a given radius can cover the points, one chain in each.",
  fields: (t) => ({
    feasible: t.exposeBoolean("feasible", { description: "Whether they can." }),
    centers: t.field({
      type: ["Point"],
      nullable: true,
      description: "The centers for the chains j+1..i and i+1..j; null if not feasible.",
      resolve: ({ centers }) => centers,
    }),
  }),
});
