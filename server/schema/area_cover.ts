import type { AreaCover, WorstTrip } from "../../mod.ts";
import { within } from "./arguments.ts";
import { builder } from "./builder.ts";
import { AreaScoreType, scored } from "./measures.ts";
import { given } from "./options.ts";
import { type Planned, PlanType } from "./plan.ts";
import { RegionType } from "./results.ts";

const WorstTripType = builder.objectRef<WorstTrip>("WorstTrip").implement({
  description: "The way from a center to the farthest of the places that it is nearest to.",
  fields: (t) => ({
    center: t.exposeInt("center", { description: "The center's index in `centers`." }),
    place: t.expose("place", { type: "Point", description: "That place." }),
    length: t.exposeFloat("length", { description: "The length of the path." }),
    path: t.expose("path", { type: ["Point"], description: "The path's two ends and its bends." }),
  }),
});

/** The result of every query that places centers for a whole area. */
export const AreaCoverType = builder.objectRef<AreaCover & Planned>("AreaCover").implement({
  interfaces: [PlanType],
  description: "Centers, and the radius within which they serve every place of the polygon. The " +
    "radius is computed, not sampled, and `optimal` means that the two bounds are within a " +
    "millionth of the diagonal.",
  fields: (t) => ({
    witnessPoints: t.expose("witnessPoints", {
      type: ["Point"],
      description: "Places that alone force `lowerBound`.",
    }),
    worstTrips: t.expose("worstTrips", {
      type: [WorstTripType],
      description: "The trip to the worst place of each center that serves any.",
    }),
    servedParts: t.exposeIntList("servedParts", {
      description: "The parts that are served, as indices into `region.polygons`.",
    }),
    score: t.field({
      type: AreaScoreType,
      nullable: true,
      description: "The share of the area within some lengths, and the worst outage.",
      args: within,
      resolve: (cover, args, { workspace }) =>
        scored(workspace, given(args), (options) => cover.prepared.region.score(cover, options)),
    }),
    region: t.field({
      type: RegionType,
      description: "The polygon as it was used.",
      resolve: ({ prepared }) => prepared,
    }),
  }),
});
