// The schema's own scalars. Each checks only the outer shape of a value, and the module does the rest.
import { GraphQLError, Kind, valueFromASTUntyped, type ValueNode, visit } from "graphql";
import { isRecord } from "../json.ts";
import { PackedPoints } from "../packed_points.ts";
import { builder } from "./builder.ts";

/** How to coerce a scalar that is taken as it comes, if it `fits`. */
function checked(fits: (value: unknown) => boolean, refusal: string) {
  function parseValue(value: unknown) {
    if (fits(value)) return value as never;
    throw new GraphQLError(refusal);
  }
  const parseLiteral = (node: ValueNode) => parseValue(literalValue(node));
  return { serialize: (value: unknown) => value, parseValue, parseLiteral };
}

builder.scalarType("Point", {
  description: "A position: `[x, y]` in the plane, or `[longitude, latitude]` in degrees.",
  ...checked(
    // Only a list is ever packed, and resolvers read every list through unpackPoints.
    (value) =>
      value instanceof PackedPoints ||
      (Array.isArray(value) && value.length === 2 && value.every(Number.isFinite)),
    "A Point is a list of two finite numbers, [x, y].",
  ),
});

builder.scalarType("GeoJSON", {
  description: "A GeoJSON geometry, feature or collection, as a JSON object.",
  specifiedByURL: "https://www.rfc-editor.org/rfc/rfc7946",
  ...checked(isRecord, "GeoJSON is a JSON object. If you have its text, parse that first."),
});

builder.scalarType("Properties", {
  description: "The properties of a GeoJSON feature, or the columns of a row, as a JSON object.",
  serialize: (properties) => properties,
});

builder.scalarType("Amount", {
  description: "A number, or the name of the property or column that holds one.",
  ...checked(
    (value) => typeof value === "number" || typeof value === "string",
    "An Amount is a number, or the name of a property.",
  ),
});

builder.scalarType("Weights", {
  description: "A list with a number for each point, or the name of their property or column.",
  ...checked(
    (value) => Array.isArray(value) || typeof value === "string",
    "Weights are a list of numbers, or the name of a property.",
  ),
});

/**
 * The value of a scalar written in the query. It may hold no variable: one large variable used
 * many times would make a small request stand for any amount of geometry.
 */
function literalValue(node: ValueNode): unknown {
  visit(node, {
    [Kind.VARIABLE](variable) {
      throw new GraphQLError("A variable can stand for a whole Point or GeoJSON, not for a part.", {
        nodes: variable,
      });
    },
  });
  return valueFromASTUntyped(node);
}
