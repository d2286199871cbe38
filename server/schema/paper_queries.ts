// The problem as it is solved, and the steps of the paper that place no centers.
import type { Problem, WorkOptions } from "../../mod.ts";
import type { Context } from "../workspace.ts";
import { chains, problem } from "./arguments.ts";
import { builder } from "./builder.ts";
import type { ProblemArgument } from "./inputs.ts";
import { prepareProblem } from "./prepare.ts";
import { CandidatePairType, DecisionType, HullType, ProblemType } from "./results.ts";

/** The resolver for a step of the paper, which has no answer unless it finishes. */
function step<Args extends { problem: ProblemArgument }, T>(
  call: (problem: Problem, options: WorkOptions, args: Args) => T,
) {
  return (_: unknown, args: Args, { workspace }: Context): T => {
    const { problem } = prepareProblem(args.problem, workspace);
    return workspace.run((maxWork) => call(problem, { maxWork }, args));
  };
}

builder.queryFields((t) => ({
  problem: t.field({
    type: ProblemType,
    nullable: true,
    description:
      "The problem itself, as it is solved. It checks input, and shows what a file holds.",
    args: problem,
    resolve: (_, args, { workspace }) => prepareProblem(args.problem, workspace),
  }),
  hull: t.field({
    type: HullType,
    nullable: true,
    description: "The geodesic convex hull of the points.",
    args: problem,
    resolve: step((problem, options) => problem.hull(options)),
  }),
  candidatePairs: t.field({
    type: [CandidatePairType],
    nullable: true,
    description: "At most 4k splits of the hull's k extreme points, of which one is optimal. " +
      "Empty if there is only one distinct point.",
    args: problem,
    resolve: step((problem, options) => problem.candidatePairs(options)),
  }),
  decision: t.field({
    type: DecisionType,
    nullable: true,
    description: "Whether two disks of radius r can cover every point, with one chain in each.",
    args: { ...problem, ...chains, r: t.arg.float({ description: "The radius to try." }) },
    resolve: step((problem, options, { i, j, r }) => problem.decision(i, j, r, options)),
  }),
}));
