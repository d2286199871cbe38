import type { Region, WorkOptions } from "../../mod.ts";
import type { Context } from "../workspace.ts";
import { region } from "./arguments.ts";
import { builder } from "./builder.ts";
import type { InputArguments } from "./inputs.ts";
import { prepareRegion } from "./prepare.ts";
import { RegionType } from "./results.ts";

const ends = builder.args((t) => ({
  a: t.field({ type: "Point", description: "Where the path starts." }),
  b: t.field({ type: "Point", description: "Where it ends." }),
}));

/** The resolver that runs a call on a region, out of the request's work. */
function onRegion<Args extends InputArguments, T>(
  call: (region: Region, args: Args, options: WorkOptions) => T,
) {
  return (_: unknown, args: Args, { workspace }: Context): T => {
    const prepared = prepareRegion(args, workspace);
    workspace.charge("lookUp", prepared);
    return workspace.run((maxWork) => call(prepared.region, args, { maxWork }));
  };
}

builder.queryFields((t) => ({
  region: t.field({
    type: RegionType,
    nullable: true,
    description: "The polygon itself, as it is used. It checks input that has no points.",
    args: region,
    resolve: (_, args, { workspace }) => prepareRegion(args, workspace),
  }),
  contains: t.boolean({
    nullable: true,
    description: "Whether a point lies inside the polygon or on its boundary.",
    args: { ...region, point: t.arg({ type: "Point", description: "The point to test." }) },
    resolve: onRegion((region, args, options) => region.contains(args.point, options)),
  }),
  distance: t.float({
    nullable: true,
    description: "The length of the shortest path between two points; in metres for lon/lat.",
    args: { ...region, ...ends },
    resolve: onRegion((region, args, options) => region.distance(args.a, args.b, options)),
  }),
  shortestPath: t.field({
    type: ["Point"],
    nullable: true,
    description: "The shortest path between two points: its two ends and its bends.",
    args: { ...region, ...ends },
    resolve: onRegion((region, args, options) => region.shortestPath(args.a, args.b, options)),
  }),
  disk: t.field({
    type: "GeoJSON",
    nullable: true,
    description:
      "Everything within a given reach of a point, as a GeoJSON Polygon. It may have inner rings.",
    args: {
      ...region,
      center: t.arg({ type: "Point", description: "Where trips start." }),
      radius: t.arg.float({ description: "The longest trip; in metres for lon/lat." }),
    },
    resolve: onRegion((region, args, options) => region.disk(args.center, args.radius, options)),
  }),
}));
