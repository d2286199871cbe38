import type { JobInputs } from "../../lib/output/job.ts";
import { reachOf } from "../../lib/output/served_points.ts";
import type { Answer, Listing, Plan } from "../../mod.ts";
import { admitProperties } from "../guards/geometry.ts";
import type { Workspace } from "../workspace.ts";
import { builder } from "./builder.ts";
import { ObjectiveType, QuestionType, StopReason } from "./measures.ts";
import { enumOf } from "./options.ts";
import type { PreparedProblem, PreparedRegion } from "./prepare.ts";
import { WarningType } from "./results.ts";

/** What a cover of points and a cover of an area have in common, with what it was made from. */
export type Planned = Plan & Answer & {
  readonly prepared: PreparedRegion | PreparedProblem;
  readonly job: JobInputs;
  /** Solves the same question for each of some numbers of new centers. */
  readonly sweep: (counts: readonly number[]) => Plan[];
};

/** Pays for a call that goes through the properties of the centers. */
export function chargeListings({ listings = [] }: Plan, workspace: Workspace): void {
  admitProperties(listings.length, (index) => listings[index]?.properties, workspace);
}

const ListingType = builder.objectRef<Listing>("Listing").implement({
  description: "An existing facility or a chosen site, as it was listed.",
  fields: (t) => ({
    name: t.exposeString("name", { nullable: true, description: "Its name, if it has one." }),
    properties: t.expose("properties", {
      type: "Properties",
      description: "Its GeoJSON properties, or its other columns.",
    }),
    position: t.expose("position", { type: "Point", description: "Its position as given." }),
    moved: t.exposeFloat("moved", { description: "How far it was moved onto the polygon." }),
  }),
});

/** The fields of every cover. */
export const PlanType = builder.interfaceRef<Planned>("Plan").implement({
  description: "Centers and how good they are, whether they serve points or a whole area.",
  fields: (t) => ({
    question: t.expose("question", { type: QuestionType, description: "What was asked." }),
    objective: t.expose("objective", {
      type: ObjectiveType,
      description: "The measure that the question is about, with its bound.",
    }),
    radius: t.exposeFloat("radius", {
      description: "The longest of all the trips that are made.",
    }),
    centers: t.expose("centers", {
      type: ["Point"],
      description: "The centers, existing facilities first. Each lies inside the polygon.",
    }),
    lowerBound: t.exposeFloat("lowerBound", {
      description:
        "No placement has a smaller radius than this. It is 0 unless the question is about the longest trip.",
    }),
    optimal: t.exposeBoolean("optimal", {
      description: "Whether it is proven that no plan does better.",
    }),
    stopReason: t.expose("stopReason", {
      type: StopReason,
      nullable: true,
      description: "Why it is not; null if it is.",
    }),
    warnings: t.expose("warnings", {
      type: [WarningType],
      description: "What the caller should know.",
    }),
    coordinates: t.expose("coordinates", {
      type: enumOf("coordinates"),
      description: "How the input was read. With LONLAT, lengths are in metres.",
    }),
    scaleError: t.exposeFloat("scaleError", {
      description: "The largest relative error in length from projecting the globe; 0 on a plane.",
    }),
    existing: t.exposeInt("existing", { description: "How many of `centers` were given." }),
    countLowerBound: t.exposeInt("countLowerBound", {
      nullable: true,
      description:
        "From a search for the fewest centers only: no fewer centers, existing ones included, can keep " +
        "everything within reach.",
    }),
    siteIndices: t.exposeIntList("siteIndices", {
      nullable: true,
      description: "With `sites` only: each center's index among them; -1 for an existing one.",
    }),
    sites: t.expose("sites", {
      type: ["Point"],
      nullable: { list: true, items: true },
      description: "With `sites` only: each one as used, chosen or not; null if it was dropped.",
    }),
    listings: t.field({
      type: [ListingType],
      nullable: { list: true, items: true },
      description: "For each center, how it was listed; null for one that was placed freely. The " +
        "list is null unless a center has properties or was snapped.",
      resolve(plan, _, { workspace }) {
        chargeListings(plan, workspace);
        return plan.listings;
      },
    }),
    serviceAreas: t.field({
      type: ["GeoJSON"],
      nullable: true,
      description:
        "For each center, the places that are nearest to it, as a GeoJSON MultiPolygon. " +
        "Together they tile the parts that have a center.",
      resolve: ({ prepared: { region }, centers }, _, { workspace }) =>
        workspace.run((maxWork) => region.serviceAreas(centers, { maxWork })),
    }),
    disks: t.field({
      type: ["GeoJSON"],
      nullable: true,
      description: "For each center, everything within `radius` of it, as a GeoJSON Polygon.",
      args: {
        atReach: t.arg.boolean({
          required: false,
          description:
            "Takes the reach that was asked or found in place of `radius`. An average has none, and gives null.",
        }),
      },
      resolve(plan, { atReach }, { workspace }) {
        const { centers, prepared: { region } } = plan;
        const radius = atReach ? reachOf(plan) : plan.radius;
        if (radius === undefined) return null;
        return workspace.run((maxWork) =>
          centers.map((at) => region.disk(at, radius, { maxWork }))
        );
      },
    }),
  }),
});
