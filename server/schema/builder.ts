import SchemaBuilder from "@pothos/core";
import type { Point } from "../../mod.ts";
import type { Context } from "../workspace.ts";

/** The context of the resolvers, and the types of the scalars. */
export interface SchemaSettings {
  Context: Context;
  DefaultFieldNullability: false;
  DefaultInputFieldRequiredness: true;
  Scalars: {
    Point: { Input: Point; Output: Point };
    GeoJSON: { Input: object; Output: object };
    Properties: { Input: never; Output: object };
    Amount: { Input: number | string; Output: number | string };
    Weights: { Input: number[] | string; Output: never };
  };
}

/** What the references to the schema's types and fields are typed by. */
export type Types = PothosSchemaTypes.ExtendDefaultTypes<SchemaSettings>;

/** Collects the schema's types, and has the compiler check each resolver against its field. */
export const builder = new SchemaBuilder<SchemaSettings>({
  defaultFieldNullability: false,
  defaultInputFieldRequiredness: true,
});

builder.queryType({
  description: "Every distance is the length of the shortest path inside the polygon. A field " +
    "that is refused is null, and has an error whose `extensions.code` says why.",
});
