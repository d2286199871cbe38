// The trips between two lists of places, as numbers or as a file.
import { optionNames } from "../../lib/options/table.ts";
import { matrixReport } from "../../lib/output/matrix.ts";
import { Region } from "../../mod.ts";
import { STEPS_PER_VALUE } from "../costs.ts";
import { joinedWithin } from "../guards/answer.ts";
import { admitCount } from "../guards/geometry.ts";
import type { Workspace } from "../workspace.ts";
import { excel, region } from "./arguments.ts";
import { builder } from "./builder.ts";
import { PointsInput } from "./geometry.ts";
import type { InputArguments } from "./inputs.ts";
import { finite } from "./measures.ts";
import { given, optionArgs } from "./options.ts";
import { preparePlaces, prepareRegion } from "./prepare.ts";

const table = {
  ...region,
  ...builder.args((t) => ({
    from: t.field({ type: PointsInput, description: "Where the trips start." }),
    to: t.field({
      type: PointsInput,
      required: false,
      description: "Where they end. The default is `from`.",
    }),
  })),
  ...optionArgs(optionNames("placing")),
};

const MatrixFormat = builder.enumType("MatrixFormat", {
  description: "The form of a table of trips.",
  values: {
    CSV: {
      value: "csv",
      description: "A line for each pair, with the trip and the straight line.",
    },
    SQUARE: {
      value: "square",
      description: "CSV with a line for each start and a column for each end.",
    },
    GEOJSON: { value: "geojson", description: "The paths, as lines." },
  } as const,
});

/** Reads the lists, and refuses a table that is too large before the polygon is even prepared. */
function prepareTable(args: InputArguments, workspace: Workspace) {
  const from = preparePlaces(args.from!, "maxPoints", args, workspace);
  const to = args.to && preparePlaces(args.to, "maxPoints", args, workspace);
  const cells = admitCount(from.count * (to ?? from).count, "maxDistances", workspace);
  const { region } = prepareRegion(args, workspace);
  workspace.spend(cells * STEPS_PER_VALUE);
  const placing = given(args, optionNames("placing"));
  return { region, from: from.places, to: to?.places, placing };
}

builder.queryFields((t) => ({
  distances: t.field({
    type: t.listRef(t.listRef("Float", { nullable: true })),
    nullable: true,
    description:
      "The length of the shortest path from each place of one list to each of another: a " +
      "row for each of `from`. It is null where there is no way, or where a place was dropped.",
    args: table,
    resolve(_, args, { workspace }) {
      const { region, from, to, placing } = prepareTable(args, workspace);
      return workspace.run((maxWork) => region.distances(from, to, { ...placing, maxWork }))
        .map((row) => Array.from(row, finite));
    },
  }),
  matrix: t.string({
    nullable: true,
    description: "The same table with the places' names, as the text of a file.",
    args: {
      format: t.arg({ type: MatrixFormat, description: "What to write." }),
      ...table,
      ...optionArgs(["speed", "delay"]),
      ...excel,
    },
    resolve(_, args, { workspace }) {
      const { region, from, to, placing } = prepareTable(args, workspace);
      const shown = given(args, ["speed", "delay", "excel"]);
      return workspace.run((maxWork) => {
        // A Region made of another shares its geometry, and holds the rules for placing the lists.
        const ruled = new Region(region as never, { ...placing, maxWork });
        return joinedWithin(
          matrixReport(args.format, ruled, from, to, { ...shown, maxWork }).pieces,
          workspace,
        );
      });
    },
  }),
}));
