import { optionNames } from "../../lib/options/table.ts";
import type { Point } from "../../mod.ts";
import { builder } from "./builder.ts";
import { type PointsArgument, PointsInput, PolygonInput } from "./geometry.ts";
import { optionFields } from "./options.ts";

/** A polygon, its points and the module's options. */
export const ProblemInput = builder.inputType("ProblemInput", {
  description: "A polygon and points in it. Fields of one request that share it through " +
    "variables prepare it only once. The options for tables apply to the points or the only table, " +
    "and to any other table that cannot be read without them.",
  fields: (t) => ({
    polygon: t.field({ type: PolygonInput, description: "The area that trips stay inside." }),
    points: t.field({ type: PointsInput, description: "The points to be served." }),
    ...optionFields(t, optionNames("region", "problem", "placing", "table")),
  }),
});

/** A `ProblemInput` as a resolver receives it. */
export type ProblemArgument = typeof ProblemInput.$inferInput;

/** The arguments that hold a query's geometry and the options for it, with those of its `problem`. */
export interface InputArguments extends Omit<ProblemArgument, "points"> {
  readonly points?: PointsArgument;
  readonly existing?: Point[] | null;
  readonly facilities?: PointsArgument | null;
  readonly sites?: PointsArgument | null;
  readonly from?: PointsArgument;
  readonly to?: PointsArgument | null;
}
