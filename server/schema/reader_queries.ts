import { type GeoJsonInput, type ReadOptions, readPoints, readPolygon } from "../../mod.ts";
import { type OptionName, optionNames } from "../../lib/options/table.ts";
import { restate } from "../errors.ts";
import {
  admitCount,
  admitProperties,
  admitText,
  contentsOf,
  type GeometryLimit,
} from "../guards/geometry.ts";
import { isRecord } from "../json.ts";
import type { Workspace } from "../workspace.ts";
import { builder } from "./builder.ts";
import { given, optionArgs, type OptionArguments } from "./options.ts";

const file = {
  ...builder.args((t) => ({
    text: t.string({ description: "GeoJSON, WKT, a JSON array of pairs, CSV or TSV." }),
  })),
  ...optionArgs(optionNames("table")),
};

/** Runs one of the module's readers within the limits. */
function read(
  reader: (text: string, options: ReadOptions) => GeoJsonInput,
  limit: GeometryLimit,
  args: OptionArguments<OptionName<"table">> & { readonly text: string },
  workspace: Workspace,
): object {
  admitText(args, limit, workspace);
  const geoJson = reader(args.text, given(args, optionNames("table")));
  const { points, vertices } = contentsOf(geoJson, workspace);
  admitCount(limit === "maxVertices" ? vertices : points, limit, workspace);
  const features = isRecord(geoJson) && Array.isArray(geoJson.features) ? geoJson.features : [];
  admitProperties(features.length, (index) => features[index]?.properties, workspace);
  const readWarnings = geoJson.readWarnings
    ?.map((warning) => ({ code: warning.code, message: restate(warning) }));
  return { ...geoJson, readWarnings };
}

builder.queryFields((t) => ({
  readPolygon: t.field({
    type: "GeoJSON",
    nullable: true,
    description:
      "Reads the text of a file, in whatever format, as GeoJSON for `PolygonInput`: a polygon, or obstacles.",
    args: file,
    resolve: (_, args, { workspace }) => read(readPolygon, "maxVertices", args, workspace),
  }),
  readPoints: t.field({
    type: "GeoJSON",
    nullable: true,
    description: "Reads the text of a file, in whatever format, as GeoJSON for `PointsInput`. A " +
      "table's other columns become properties.",
    args: file,
    resolve: (_, args, { workspace }) => read(readPoints, "maxPoints", args, workspace),
  }),
}));
