// The types that say what was asked of a plan, and how well it does.
import type {
  AreaScore,
  CandidatePair,
  Flow,
  Objective,
  Question,
  Score,
  ScoreOptions,
  WorkBudget,
} from "../../mod.ts";
import type { Workspace } from "../workspace.ts";
import { builder, type Types } from "./builder.ts";
import { CandidatePairType } from "./results.ts";

/** JSON has no infinity and no NaN, so a length that does not exist is null. */
export function finite(length: number): number | null {
  return Number.isFinite(length) ? length : null;
}

/** The kind of a question, and of its objective. */
export const Kind = builder.enumType("QuestionKind", {
  description: "What a plan is chosen for.",
  values: {
    LONGEST: {
      value: "longest",
      description: "The least longest trip, of everyone or of a share.",
    },
    COUNT: { value: "count", description: "The fewest new centers." },
    COVERED: { value: "covered", description: "The most weight within a reach." },
    AVERAGE: { value: "average", description: "The least average trip, by weight." },
  } as const,
});

/** A plan's `stopReason`. */
export const StopReason = builder.enumType("StopReason", {
  description: "Why a plan is not proven best.",
  values: {
    WORK: { value: "work", description: "The work ran out." },
    STOPPED: { value: "stopped", description: "The search was stopped." },
    TIE: { value: "tie", description: "Rounding left a tie in doubt. More work would not help." },
  } as const,
});

/** A question of any kind, with every term that one can have. */
interface Terms extends Pick<Question, "kind"> {
  k?: number;
  reach?: number;
  share?: number;
  capacity?: number | string;
  backup?: number;
  pair?: CandidatePair;
}

/** A plan's `question`. */
export const QuestionType = builder.objectRef<Terms>("Question").implement({
  description: "A question as it was asked. A term that it does not have is null.",
  fields: (t) => ({
    kind: t.expose("kind", { type: Kind, description: "Which question it is." }),
    k: t.exposeInt("k", { nullable: true, description: "The number of new centers." }),
    reach: t.exposeFloat("reach", { nullable: true, description: "The longest trip that serves." }),
    share: t.exposeFloat("share", { nullable: true, description: "The fraction to be served." }),
    capacity: t.expose("capacity", {
      type: "Amount",
      nullable: true,
      description: "What a center can take.",
    }),
    backup: t.exposeFloat("backup", {
      nullable: true,
      description: "The longest trip to a second center.",
    }),
    pair: t.expose("pair", {
      type: CandidatePairType,
      nullable: true,
      description:
        "The split of a restricted two-center. The bounds and `optimal` are for it alone.",
    }),
  }),
});

/** A plan's `objective`. */
export const ObjectiveType = builder.objectRef<Objective>("Objective").implement({
  description: "The measure that a plan was chosen by.",
  fields: (t) => ({
    kind: t.expose("kind", { type: Kind, description: "Which measure it is." }),
    value: t.exposeFloat("value", { description: "What this plan comes to." }),
    bound: t.exposeFloat("bound", { description: "No plan does better than this." }),
  }),
});

/** An item of a plan's `flows`. */
export const FlowType = builder.objectRef<Flow>("Flow").implement({
  description: "Some of a point's weight, and the center that takes it.",
  fields: (t) => ({
    point: t.exposeInt("point", { description: "The point's index in the input." }),
    center: t.exposeInt("center", { description: "The center's index in `centers`." }),
    weight: t.exposeFloat("weight", { description: "How much goes there." }),
  }),
});

const WithinType = builder.objectRef<AreaScore["within"][number]>("Within").implement({
  description: "How much is within some length of its center.",
  fields: (t) => ({
    length: t.exposeFloat("length", { description: "That length." }),
    weight: t.exposeFloat("weight", { description: "The weight of those points, or the area." }),
    share: t.exposeFloat("share", { description: "The same as a fraction of `total`." }),
  }),
});

const OutageType = builder.objectRef<NonNullable<AreaScore["outage"]>>("Outage").implement({
  description: "The worst that happens if any one center is out.",
  fields: (t) => ({
    center: t.exposeInt("center", { description: "That center's index in `centers`." }),
    longest: t.float({
      nullable: true,
      description: "The longest trip without it; null if something would have no center left.",
      resolve: ({ longest }) => finite(longest),
    }),
  }),
});

/** A score. What second centers tell takes a search of its own, which `second` runs when it is asked. */
type Lazy<Whole extends AreaScore> = Whole & {
  second(): Pick<Score, "outage" | "secondCenters" | "secondTrips">;
};

/** Scores a plan on the request's work. The module's own lazy members would go unpaid if read later. */
export function scored<Whole extends AreaScore>(
  workspace: Workspace,
  options: ScoreOptions,
  score: (options: ScoreOptions) => Whole,
): Lazy<Whole> {
  const first = workspace.run((maxWork) => score({ ...options, maxWork }));
  const findSecond = (maxWork: WorkBudget) => {
    const { outage, secondCenters, secondTrips } = score({ maxWork }) as Whole & Score;
    return { outage, secondCenters, secondTrips };
  };
  const second = () => workspace.once([first], () => workspace.run(findSecond));
  return Object.assign(first, { second });
}

/** The `score` of a cover of an area. */
export const AreaScoreType = builder.objectRef<Lazy<AreaScore>>("AreaScore");

/** The `score` of a cover of points. */
export const ScoreType = builder.objectRef<Lazy<Score>>("Score");

const sharedFields = (t: PothosSchemaTypes.ObjectFieldBuilder<Types, Lazy<AreaScore>>) => ({
  total: t.exposeFloat("total", { description: "The weight of the points in use, or the area." }),
  within: t.expose("within", { type: [WithinType], description: "One for each length asked for." }),
  longest: t.exposeFloat("longest", { description: "The longest trip." }),
  outage: t.field({
    type: OutageType,
    nullable: true,
    description: "Null if there is only one center.",
    resolve: (score) => score.second().outage,
  }),
});

AreaScoreType.implement({ description: "How a plan for a whole area does.", fields: sharedFields });

ScoreType.implement({
  description:
    "How a plan does by every measure. Averages are by weight, over the trips that are made.",
  fields: (t) => ({
    ...sharedFields(t as never),
    mean: t.exposeFloat("mean", { description: "The mean trip." }),
    median: t.exposeFloat("median", { description: "Half of the weight travels no farther." }),
    percentile90: t.exposeFloat("percentile90", {
      description: "Nine tenths of it travel no farther.",
    }),
    unserved: t.exposeFloat("unserved", {
      description: "The weight that no center can get to, or has room for.",
    }),
    loads: t.exposeFloatList("loads", {
      description: "For each center, the weight that it serves.",
    }),
    secondCenters: t.intList({
      nullable: true,
      description: "For each point, the nearest center other than its own; -1 if there is none.",
      resolve: (score) => Array.from(score.second().secondCenters),
    }),
    secondTrips: t.floatList({
      nullable: { list: true, items: true },
      description: "The trip to that center; null if there is none.",
      resolve: (score) => Array.from(score.second().secondTrips, finite),
    }),
  }),
});
