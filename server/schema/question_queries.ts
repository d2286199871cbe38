// The queries that place centers. Each makes one question of its arguments, and has it solved.
import { type OptionName, optionNames } from "../../lib/options/table.ts";
import { type Answer, InputError, type Plan, type Question, type WorkBudget } from "../../mod.ts";
import { STEPS_PER_CENTER, STEPS_PER_SWEEP_ROW } from "../costs.ts";
import { admitCount } from "../guards/geometry.ts";
import type { Context, Workspace } from "../workspace.ts";
import { AreaCoverType } from "./area_cover.ts";
import { chains, facilities, maxWork, problem, region } from "./arguments.ts";
import { builder } from "./builder.ts";
import { CoverType } from "./cover.ts";
import type { InputArguments, ProblemArgument } from "./inputs.ts";
import { given, optionArgs, type OptionArguments } from "./options.ts";
import type { Planned } from "./plan.ts";
import { type PreparedRegion, prepareLists, prepareProblem, prepareRegion } from "./prepare.ts";

type Asked = OptionArguments<OptionName<"question"> | "maxWork" | "method">;

interface AskedOfPoints extends Asked, Pick<InputArguments, "existing" | "facilities" | "sites"> {
  readonly problem: ProblemArgument;
  readonly sitesAtPoints?: boolean | null;
}

/** A question, and how to answer it or another like it. */
interface Search<Result> {
  readonly question: Question;
  readonly solve: (question: Question, maxWork: WorkBudget) => Result;
  /** The options of the call, for the job. */
  readonly options: object;
  /** Whether it is for a whole area, or with sites or weights, all of which take large tables. */
  readonly keepsMemory: boolean;
}

/** Runs a search on its share of the request's work. */
function answer<Prepared extends PreparedRegion, Result extends Plan & Answer>(
  workspace: Workspace,
  prepared: Prepared,
  args: Asked,
  { question, solve, options, keepsMemory }: Search<Result>,
): Result & Planned & { prepared: Prepared } {
  const { maxWork } = given(args);
  const run = (question: Question, share?: number): Result => {
    workspace.charge("cover", prepared);
    const plan = workspace.search((budget) => solve(question, budget), keepsMemory, maxWork, share);
    // Paid even if they are too many, so that a crowd of them is not listed again.
    workspace.overdraw(plan.centers.length * STEPS_PER_CENTER);
    // A short reach can put a center on every point, and trips and pictures are not priced for that.
    admitCount(plan.centers.length, "maxCenters", workspace);
    return plan;
  };
  const sweep = (counts: readonly number[]) =>
    counts.map((k, done) => {
      if (question.kind === "count") {
        const fault = "sweep tries numbers of centers, and this question finds that number itself.";
        throw new InputError("INVALID_OPTION", `${fault} Ask for the report of a kCenter.`);
      }
      admitCount(k, "maxCenters", workspace);
      workspace.spend(STEPS_PER_SWEEP_ROW);
      // The searches that are to come get equal shares, and so does the report.
      return run({ ...question, k, pair: undefined } as Question, 1 / (counts.length - done + 1));
    });
  const job = { ...prepared.job, options: { ...prepared.job.options, ...options, maxWork } };
  return { ...run(question), prepared, job, sweep };
}

function withTerms(question: Question, args: Asked): Question {
  return { ...question, ...given(args, optionNames("question")) };
}

function forPoints(asked: Question, args: AskedOfPoints, { workspace }: Context) {
  const question = withTerms(asked, args);
  const inputs = { ...args, ...args.problem };
  const lists = prepareLists(inputs, workspace);
  const prepared = prepareProblem(inputs, workspace);
  const { problem } = prepared;
  if (args.sitesAtPoints) {
    if (args.sites) {
      throw new InputError("INVALID_OPTION", "Give sites or sitesAtPoints, not both.");
    }
    const points = admitCount(problem.size, "maxSites", workspace);
    workspace.charge("prepare", { vertices: 0, points });
  }
  const sites = args.sitesAtPoints ? "points" : lists.sites;
  // Each part in use needs a center of its own, unless some of the points may go unserved.
  const servesAll = question.kind !== "covered" && !args.share;
  if (servesAll) admitCount(prepared.parts, "maxCenters", workspace);
  const options = { ...lists, sites } as const;
  const solve = (own: Question, maxWork: WorkBudget) =>
    args.method === "paper" && own === question
      ? problem.twoCenter({ method: "paper", maxWork })
      : problem.solve(own, { ...options, maxWork });
  const keepsMemory = Boolean(sites) || !servesAll || question.kind === "average";
  return answer(workspace, prepared, args, { question, solve, options, keepsMemory });
}

function forArea(asked: Question, args: Asked & InputArguments, { workspace }: Context) {
  // Each part needs a center, so one part more than `maxCenters` is enough to be refused.
  const parts = args.parts && Math.min(args.parts, workspace.limits.maxCenters + 1);
  const options = {
    ...given({ ...args, parts }, ["parts", ...optionNames("placing")]),
    ...prepareLists(args, workspace),
  };
  const prepared = prepareRegion(args, workspace);
  return answer(workspace, prepared, args, {
    question: withTerms(asked, args),
    solve: (question, maxWork) => prepared.region.solve(question, { ...options, maxWork }),
    options,
    keepsMemory: true,
  });
}

const k = builder.args((t) => ({
  k: t.int({ description: "How many centers to add. 0 scores the existing facilities." }),
}));

const radius = builder.args((t) => ({
  radius: t.float({ description: "The longest trip allowed; in metres for lon/lat." }),
}));

const reach = builder.args((t) => ({
  reach: t.float({ description: "The longest trip that counts as served; in metres for lon/lat." }),
}));

const ofPoints = { type: CoverType, nullable: true } as const;
const ofArea = { type: AreaCoverType, nullable: true } as const;
const sitesAtPoints = builder.args((t) => ({
  sitesAtPoints: t.boolean({ required: false, description: "Takes the points as the `sites`." }),
}));
const placing = { ...facilities, ...sitesAtPoints, ...maxWork };
const inArea = { ...facilities, ...maxWork, ...optionArgs(["parts", ...optionNames("placing")]) };
const TOO_MANY = "Refused if the cover found has more than the server's `maxCenters`.";

builder.queryFields((t) => ({
  twoCenter: t.field({
    ...ofPoints,
    description: "The two centers that make the longest trip as short as it can be.",
    args: { ...problem, ...optionArgs(["method"]), ...maxWork },
    resolve: (_, args, context) => forPoints({ kind: "longest", k: 2 }, args, context),
  }),
  oneCenter: t.field({
    ...ofPoints,
    description: "The one center that makes the longest trip as short as it can be.",
    args: { ...problem, ...maxWork },
    resolve: (_, args, context) => forPoints({ kind: "longest", k: 1 }, args, context),
  }),
  kCenter: t.field({
    ...ofPoints,
    description:
      "The k new centers that make the longest trip as short as it can be. For large k, " +
      "expect a good cover that is not proven best.",
    args: { ...problem, ...k, ...placing, ...optionArgs(["share", "capacity"]) },
    resolve: (_, args, context) => forPoints({ kind: "longest", k: args.k }, args, context),
  }),
  fewestCenters: t.field({
    ...ofPoints,
    description: "The fewest centers that keep every point within a given reach, placed as well " +
      `as their number allows. ${TOO_MANY}`,
    args: { ...problem, ...radius, ...placing, ...optionArgs(["share", "capacity", "backup"]) },
    resolve: (_, args, context) => forPoints({ kind: "count", reach: args.radius }, args, context),
  }),
  maxCover: t.field({
    ...ofPoints,
    description: "The k new centers that have the most weight within a given reach.",
    args: { ...problem, ...k, ...reach, ...placing, ...optionArgs(["capacity"]) },
    resolve: (_, args, context) =>
      forPoints({ kind: "covered", k: args.k, reach: args.reach }, args, context),
  }),
  kMedian: t.field({
    ...ofPoints,
    description: "The k new centers that make the average trip, by weight, as short as it can be.",
    args: { ...problem, ...k, ...placing, ...optionArgs(["capacity"]) },
    resolve: (_, args, context) => forPoints({ kind: "average", k: args.k }, args, context),
  }),
  restrictedTwoCenter: t.field({
    ...ofPoints,
    description: "The best two centers that keep each chain whole: the least r that `decision` " +
      "accepts. A chain's points are assigned to the chain's center. It is the best for that pair only.",
    args: { ...problem, ...chains, ...maxWork },
    resolve: (_, { i, j, ...args }, context) =>
      forPoints({ kind: "longest", k: 2, pair: { i, j } }, args, context),
  }),
  areaKCenter: t.field({
    ...ofArea,
    description: "The best k new centers for every place in the polygon, with no list of points.",
    args: { ...region, ...k, ...inArea },
    resolve: (_, args, context) => forArea({ kind: "longest", k: args.k }, args, context),
  }),
  areaFewestCenters: t.field({
    ...ofArea,
    description:
      `The fewest centers that keep every place in the polygon within a given reach. ${TOO_MANY}`,
    args: { ...region, ...radius, ...inArea, ...optionArgs(["backup"]) },
    resolve: (_, args, context) => forArea({ kind: "count", reach: args.radius }, args, context),
  }),
}));
