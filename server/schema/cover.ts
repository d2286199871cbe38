import type { Cover, Landmark, Problem, Trip } from "../../mod.ts";
import type { Workspace } from "../workspace.ts";
import { within } from "./arguments.ts";
import { builder } from "./builder.ts";
import { finite, FlowType, scored, ScoreType } from "./measures.ts";
import { given } from "./options.ts";
import { type Planned, PlanType } from "./plan.ts";
import type { PreparedProblem } from "./prepare.ts";
import { chargeProperties, ProblemType } from "./results.ts";

/** A cover with the problem it solves, which the fields that are computed on demand need. */
type Solved = Cover & Planned & { readonly prepared: PreparedProblem };

/** Pays for a call that goes through the trips of a cover, and makes it. */
function overTrips<Call extends "tripLengths" | "longestTrips" | "landmarks">(
  cover: Solved,
  call: Call,
  workspace: Workspace,
) {
  const { problem } = cover.prepared;
  workspace.charge("trips", cover.prepared);
  const result = workspace.run((maxWork) => problem[call](cover, { maxWork }));
  return result as ReturnType<Problem[Call]>;
}

const TripType = builder.objectRef<Trip>("Trip").implement({
  description: "The shortest path inside the polygon between a point and its center.",
  fields: (t) => ({
    center: t.exposeInt("center", { description: "The center's index in `centers`." }),
    point: t.exposeInt("point", { description: "The point's index in the input." }),
    length: t.exposeFloat("length", { description: "The length of the path." }),
    path: t.expose("path", { type: ["Point"], description: "The path's two ends and its bends." }),
  }),
});

const LandmarkType = builder.objectRef<Landmark>("Landmark").implement({
  description: "The named point that is nearest to a center.",
  fields: (t) => ({
    point: t.exposeInt("point", { description: "The point's index in the input." }),
    name: t.exposeString("name", { description: "Its name." }),
    distance: t.exposeFloat("distance", { description: "The length of the shortest path to it." }),
  }),
});

/** The result of every query that places centers for points. */
export const CoverType = builder.objectRef<Solved>("Cover").implement({
  interfaces: [PlanType],
  description: "Centers, and the radius within which they serve every point. Indices are 0-based " +
    "and refer to the input. Trips, disks and pictures are computed only if asked for, and are null, " +
    "with an error, if the request has no work left for them.",
  fields: (t) => ({
    assignment: t.intList({
      description:
        "For each point, the index of its center; -1 if it was dropped or no center can get to it.",
      resolve: ({ assignment }) => Array.from(assignment),
    }),
    witness: t.exposeIntList("witness", { description: "Points that alone force `lowerBound`." }),
    outside: t.exposeIntList("outside", { description: "Points that were snapped or dropped." }),
    tripLengths: t.floatList({
      nullable: { list: true, items: true },
      description: "For each point, the length of the trip to its center; null if it makes none.",
      resolve(cover, _, { workspace }) {
        const lengths = overTrips(cover, "tripLengths", workspace);
        return Array.from(lengths, finite);
      },
    }),
    capacities: t.floatList({
      nullable: { list: true, items: true },
      description:
        "With `capacity` only: the most weight that each center can take; null for no limit.",
      resolve: ({ capacities }) => capacities?.map(finite),
    }),
    flows: t.expose("flows", {
      type: [FlowType],
      nullable: true,
      description:
        "With `capacity` only: all the weight that is served, in the order of the points.",
    }),
    score: t.field({
      type: ScoreType,
      nullable: true,
      description: "How this plan does by every measure, whichever it was chosen by.",
      args: within,
      resolve(cover, args, { workspace }) {
        return scored(workspace, given(args), (options) => {
          workspace.charge("score", cover.prepared);
          return cover.prepared.problem.score(cover, options);
        });
      },
    }),
    longestTrips: t.field({
      type: [TripType],
      nullable: true,
      description: "The longest trip to each center that serves a point.",
      resolve: (cover, _, { workspace }) => overTrips(cover, "longestTrips", workspace),
    }),
    landmarks: t.field({
      type: [LandmarkType],
      nullable: { list: true, items: true },
      description: "For each center, the nearest point that has a name; null if it can reach none.",
      resolve(cover, _, { workspace }) {
        chargeProperties(cover.prepared, workspace);
        return overTrips(cover, "landmarks", workspace);
      },
    }),
    problem: t.field({
      type: ProblemType,
      description: "The problem as it was solved: its rings, and its points as they were used.",
      resolve: ({ prepared }) => prepared,
    }),
  }),
});
