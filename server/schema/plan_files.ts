// The fields that write a plan as a file: GeoJSON, a map or a report.
import { report, type ReportOptions } from "../../lib/output/report.ts";
import {
  type Cover,
  InputError,
  type Plan,
  type Problem,
  type SvgOptions,
  toGeoJson,
  toSvg,
} from "../../mod.ts";
import { STEPS_PER_CHARACTER, STEPS_PER_RING } from "../costs.ts";
import { joinedWithin } from "../guards/answer.ts";
import type { Workspace } from "../workspace.ts";
import { excel, look, shown } from "./arguments.ts";
import { builder } from "./builder.ts";
import { PointsInput } from "./geometry.ts";
import { given } from "./options.ts";
import { chargeListings, type Planned, PlanType } from "./plan.ts";
import { preparePlaces } from "./prepare.ts";
import { chargeProperties } from "./results.ts";

/** Pays for drawing a plan with some options, and draws it. Disks, areas and trips count themselves. */
function draw<Picture, Options extends SvgOptions>(
  plan: Planned,
  options: Options,
  workspace: Workspace,
  call: (source: Problem, plan: Cover, options: Options) => Picture,
): Picture {
  const { prepared, centers, sites = [] } = plan;
  if ("problem" in prepared) chargeProperties(prepared, workspace);
  // The unit recurs in each center's line of the legend.
  workspace.spend(Object.values(options).join("").length * centers.length * STEPS_PER_CHARACTER);
  workspace.charge("picture", { ...prepared, points: prepared.points + sites.length });
  workspace.spend(prepared.rings * STEPS_PER_RING);
  chargeListings(plan, workspace);
  // The outputs take a Region with its cover just as well, but not the union of the two pairs.
  const source = ("problem" in prepared ? prepared.problem : prepared.region) as Problem;
  return workspace.run((maxWork) => call(source, plan as Plan as Cover, { ...options, maxWork }));
}

/** No page has room for more plans than this. */
const MOST_PLANS = 50;

const OtherPlan = builder.inputType("OtherPlan", {
  description: "A plan to compare with, by its centers.",
  fields: (t) => ({
    name: t.string({ description: "What the report calls it." }),
    centers: t.field({
      type: PointsInput,
      description: "Its centers. The `geojson` of a cover will do.",
    }),
  }),
});

const ReportFormat = builder.enumType("ReportFormat", {
  description: "The form of a report.",
  values: {
    TEXT: { value: "text", description: "What the command line prints." },
    CSV: {
      value: "csv",
      description: "A line for each point or flow, or for each center of an area.",
    },
    HTML: { value: "html", description: "One self-contained page, with a map." },
  } as const,
});

function invalid(fault: string): InputError {
  return new InputError("INVALID_OPTION", `compare and sweep ${fault}.`);
}

/** Reads the plans to compare with, and solves those of a sweep. */
function otherPlans(
  plan: Planned,
  compare: readonly (typeof OtherPlan.$inferInput)[],
  sweep: readonly number[],
  workspace: Workspace,
): ReportOptions {
  if (Math.max(compare.length, sweep.length) > MOST_PLANS) {
    throw invalid(`take at most ${MOST_PLANS} items each. Give fewer`);
  }
  compare.forEach(() => workspace.charge("comparison", plan.prepared));
  return {
    compare: compare.map(({ name, centers }) => ({
      name,
      centers: preparePlaces(centers, "maxCenters", {}, workspace).places,
    })),
    sweep: sweep.length > 0 ? plan.sweep(sweep) : undefined,
  };
}

builder.interfaceFields(PlanType, (t) => ({
  geojson: t.field({
    type: "GeoJSON",
    nullable: true,
    description: "A FeatureCollection of the centers, what each can reach or serves, the longest " +
      "trips, and any points with their properties.",
    args: {
      ...shown,
      job: t.arg.boolean({
        required: false,
        description: "Whether to add all that it takes to ask the question again, the polygon too.",
      }),
    },
    resolve(plan, { job: hasJob, ...args }, { workspace }) {
      const options = given(args);
      const job = { ...plan.job, options: { ...plan.job.options, ...options } };
      return draw(plan, { ...options, ...hasJob && { job } }, workspace, toGeoJson);
    },
  }),
  svg: t.string({
    nullable: true,
    description: "A map of this cover, as the text of an SVG file.",
    args: { ...look, ...shown },
    resolve: (plan, args, { workspace }) => draw(plan, given(args), workspace, toSvg),
  }),
  report: t.string({
    nullable: true,
    description: "This cover as the command line writes it.",
    args: {
      format: t.arg({ type: ReportFormat, description: "What to write." }),
      compare: t.arg({
        type: [OtherPlan],
        required: false,
        description: "For HTML: other plans to set beside this one.",
      }),
      sweep: t.arg.intList({
        required: false,
        description: "For HTML: numbers of new centers, for each of which the question is solved " +
          "again and charted. They share the request's work.",
      }),
      ...excel,
      ...look,
      ...shown,
    },
    resolve(plan, { format, compare, sweep, ...args }, { workspace }) {
      if (format !== "html" && (compare || sweep)) {
        throw invalid("are for the format HTML. Leave them out");
      }
      const others = otherPlans(plan, compare ?? [], sweep ?? [], workspace);
      return draw(
        plan,
        given(args),
        workspace,
        (source, cover, options) =>
          joinedWithin(report(format, source, cover, { ...options, ...others }), workspace),
      );
    },
  }),
}));
