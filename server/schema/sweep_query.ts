import { InputError, type Question, toSweepSvg } from "../../mod.ts";
import { STEPS_PER_CHARACTER, STEPS_PER_SWEEP_ROW } from "../costs.ts";
import { look } from "./arguments.ts";
import { builder } from "./builder.ts";
import { Kind } from "./measures.ts";
import { enumOf, given, optionArgs } from "./options.ts";

const SweepRow = builder.inputType("SweepRow", {
  description: "The result with some number of new centers.",
  fields: (t) => ({
    k: t.int({ description: "The number of new centers." }),
    radius: t.float({ description: "The `radius` of their cover." }),
    lowerBound: t.float({ required: false, description: "It is drawn unless `optimal`." }),
    value: t.float({ required: false, description: "That of its `objective`, if not `radius`." }),
    bound: t.float({
      required: false,
      description: "That of its `objective`, if not `lowerBound`.",
    }),
    optimal: t.boolean({ required: false, description: "The default is true." }),
  }),
});

function faultIn(
  kind: Question["kind"],
  rows: readonly (typeof SweepRow.$inferInput)[],
  { reach, share }: { reach?: number; share?: number },
): string | undefined {
  if (kind === "count") {
    return "The chart is by the number of centers. Give another kind than COUNT.";
  }
  if (kind === "covered" ? !(reach! >= 0) : reach !== undefined) {
    return "Give a reach of 0 or more if the kind is COVERED, and otherwise none.";
  }
  if (share !== undefined && !(kind === "longest" && share > 0 && share <= 1)) {
    return "A share is for the kind LONGEST. Give one above 0 and at most 1, or none.";
  }
  if (kind !== "longest" && rows.some(({ value }) => typeof value !== "number")) {
    return "Give a value in each row, unless the kind is LONGEST.";
  }
}

builder.queryFields((t) => ({
  sweepSvg: t.string({
    nullable: true,
    description: "A chart of the objective against the number of centers, as the text of an " +
      "SVG file. It shows where one more center stops paying.",
    args: {
      rows: t.arg({ type: [SweepRow], description: "One for each number of centers." }),
      coordinates: t.arg({
        type: enumOf("coordinates"),
        required: false,
        description: "With LONLAT, lengths are in metres.",
      }),
      kind: t.arg({
        type: Kind,
        required: false,
        description: "What the rows are of. The default is LONGEST.",
      }),
      reach: t.arg.float({ required: false, description: "The reach, for the kind COVERED." }),
      ...optionArgs(["share", "speed", "delay"]),
      ...look,
    },
    resolve(_, { rows, kind: asked, reach, share, ...args }, { workspace }) {
      const options = given(args);
      // The unit recurs in every row, and along the axis.
      const words = Object.values(options).join("").length * STEPS_PER_CHARACTER;
      workspace.spend((rows.length + 10) * (STEPS_PER_SWEEP_ROW + 4 * words));
      const kind = asked ?? "longest";
      const fault = faultIn(kind, rows, given({ reach, share }));
      if (fault) throw new InputError("INVALID_OPTION", fault);
      const results = rows.map((row) => {
        const { k, radius } = row;
        const value = row.value ?? radius;
        const bound = row.bound ??
          (typeof row.value === "number" ? value : row.lowerBound ?? radius);
        const question = { kind, k, ...given({ reach, share }) } as Question;
        return { ...given(row), k, radius, question, objective: { kind, value, bound } };
      });
      return toSweepSvg(results, options);
    },
  }),
}));
