import type { Question } from "../../../mod.ts";
import { Fault, faultOf, type Remedy, send } from "./graphql.ts";
import {
  coverField,
  mayBeReshaped,
  optionArguments,
  preparedField,
  queryOf,
  sendsNames,
  variablesOf,
  WARNINGS,
  withArguments,
} from "./queries.ts";
import { has, sizeOf } from "./scene.ts";
import { amongOf, isUsed, questionOf } from "./settings.ts";
import type { Answer, Cover, Job, Prepared } from "./types.ts";

/** The steps that a search may take during a drag: some 30 ms. */
const HURRIED_WORK = 3_000_000;

/** The largest Int of GraphQL. The server's own limit on centers refuses it in plain words. */
const LARGEST_K = 2 ** 31 - 1;

function pointFields(job: Job, question: Question): (string | false)[] {
  const { kind } = question;
  // An average has no reach to shade.
  const hasAreas = job.question.shading === "serviceAreas" || kind === "average";
  return [
    `assignment witness ${hasAreas ? "serviceAreas" : "disks(atReach: true)"}`,
    "trips: longestTrips { center point length path }",
    sendsNames(job.scene.points) && "landmarks { name distance }",
    isUsed(job, "capacity") && "capacities",
    (kind === "covered" || "share" in question) && "tripLengths",
  ];
}

/** What the page asks of a cover. The measures come last, as the first to do without. */
export function coverSelection(job: Job, question: Question): string {
  const { scene } = job, isOfArea = job.question.serve === "everywhere";
  const among = amongOf(job);
  const ofArea = [
    "witnessPoints serviceAreas",
    "trips: worstTrips { center length path }",
    mayBeReshaped(scene) && "servedParts region { polygons }",
  ];
  const measures = [
    "total longest within { length weight }",
    ...isOfArea ? [] : ["mean median percentile90 unserved loads"],
    ...isUsed(job, "backup") ? ["outage { center longest }"] : [],
  ];
  const score = withArguments("score", optionArguments(job, ["within"]));
  return [
    "objective { value bound } optimal stopReason",
    "radius centers lowerBound countLowerBound existing scaleError",
    WARNINGS,
    among !== "anywhere" && (among === "sites" ? "siteIndices sites" : "siteIndices"),
    (among !== "anywhere" || has(scene, "existing")) && "listings { name }",
    ...isOfArea ? ofArea : pointFields(job, question),
    (!isOfArea || isUsed(job, "within")) && `${score} { ${measures.join(" ")} }`,
  ].filter(Boolean).join("\n  ");
}

/** The question of a job. A count that the server would refuse in its own terms is refused here. */
export function checkedQuestion(job: Job): Question {
  const question = questionOf(job);
  if (!("k" in question)) return question;
  if (question.k > 0 || has(job.scene, "existing")) {
    return { ...question, k: Math.min(question.k, LARGEST_K) };
  }
  throw new Fault(
    "With 0 new centers the page scores the existing facilities, and there are none yet.",
    {
      code: "INVALID_K",
      remedies: [{ option: "k", value: 1 }, { option: "tool", value: "existing" }],
    },
  );
}

/** The remedies for sites that are too far. With a center at each, the longest trip is the least reach. */
async function reachRemedies(job: Job, signal: AbortSignal): Promise<Remedy[]> {
  const field = coverField(
    job,
    { kind: "longest", k: sizeOf(job.scene.sites) },
    "radius",
    HURRIED_WORK,
  );
  const reply = await send<{ cover: Cover }>(queryOf([field], variablesOf(job)), signal)
    .catch(() => undefined);
  const reach = reply && Number((1.005 * reply.data.cover.radius).toPrecision(3));
  return [
    ...reach ? [{ option: "reach", value: reach }] : [],
    { option: "among", value: "anywhere" },
  ];
}

/** Asks where the centers go. */
export async function askCover(job: Job, hurry: boolean, signal: AbortSignal): Promise<Answer> {
  const question = checkedQuestion(job);
  const fields = [
    ...job.question.serve === "points" ? [preparedField(job.scene)] : [],
    coverField(job, question, coverSelection(job, question), hurry ? HURRIED_WORK : undefined),
  ];
  const { data, omissions } = await send<{ cover: Cover; prepared?: Prepared }>(
    queryOf(fields, variablesOf(job)),
    signal,
  ).catch(async (thrown) => {
    const { message, details } = faultOf(thrown);
    if (details.code !== "OUT_OF_REACH" || details.remedies?.length) throw thrown;
    throw new Fault(message, { ...details, remedies: await reachRemedies(job, signal) });
  });
  const { cover } = data;
  const prepared = data.prepared ??
    { polygons: cover.servedParts?.map((part) => cover.region!.polygons[part]) };
  const warnings = cover.warnings.concat(omissions.map((message) => ({ message })));
  return { ...job, prepared, cover, warnings, hurried: hurry && !cover.optimal };
}
