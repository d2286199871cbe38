// The method for the questions in which weight counts: most covered, the average trip, and any question
// with a share, a capacity or a backup.
import { InputError } from "../base/errors.ts";
import { largest, sum } from "../base/lists.ts";
import { say } from "../base/phrase.ts";
import { type Warning, warning } from "../base/warning.ts";
import { type AmountKind, readAmounts } from "../input/amounts.ts";
import { counted } from "../input/wording.ts";
import type { ListedPlaces } from "../prepare/points/listed_places.ts";
import type { PointSolution } from "../solvers/point_solver.ts";
import { secondNearest } from "../solvers/second_nearest.ts";
import { solveWeighted } from "../solvers/weighted/solve_weighted.ts";
import type { PartPlan, WeightedPart } from "../solvers/weighted/types.ts";
import type { Method } from "./demand.ts";
import type { CenterList, Facilities } from "./facilities.ts";
import { infeasible } from "./infeasible.ts";
import type { PointDemand } from "./point_demand.ts";
import type { Question } from "./question.ts";
import { reachOfWeight } from "./score.ts";
import type { Flow } from "./types.ts";

const CAPACITY: AmountKind = { noun: "capacity", option: "capacity", code: "INVALID_CAPACITY" };
const AT_POINTS = { option: "sites", value: "points" };

/** The capacity of each existing facility and of each site, in the caller's order. */
interface Capacities {
  readonly existing: Float64Array;
  readonly sites: Float64Array;
}

/** A part's plan with the trips of its points, in the caller's unit. */
interface MeasuredPlan extends PointSolution, Pick<PartPlan, "flows"> {
  readonly lengths: Float64Array;
}

/** Hands all the parts to one search, and measures the plan that it finds. */
export function weighted(demand: PointDemand): Method<PointSolution> {
  const { work } = demand.contents.prepared;
  return (question, facilities, terms) => {
    checkSites(question, facilities);
    const capacities = readCapacities(question, facilities);
    const parts = partsOf(demand, question, facilities, capacities);
    const found = solveWeighted(parts, question, terms);
    if ("cause" in found) throw infeasible(found, question, demand, parts);
    // A count that ran out of work may have thousands of centers, so the ceiling still holds for it.
    const overdraft = question.kind === "count" ? Number.MAX_SAFE_INTEGER : Infinity;
    const surely = <Result>(task: () => Result): Result =>
      work.charging(terms.budget, () => work.essential(task, overdraft));
    const placements = surely(() => found.parts.map((plan, part) => measured(parts[part], plan)));
    const radius = largest(placements, (part) => part.radius);
    const { value, bound, optimal, stopReason } = found;
    return {
      placements,
      proofs: [],
      k: question.kind === "count" ? value : question.k,
      radius,
      // Whatever keeps every trip within a radius serves any share within it too.
      lowerBound: question.kind === "longest" ? Math.min(bound, radius) : 0,
      optimal,
      stopReason,
      objective: { value, bound },
      leastReach: () => surely(() => leastReach(question, parts, placements)),
      more: (list) => ({
        ...capacities && {
          capacities: capacitiesOf(list, capacities, facilities),
          flows: flowsOf(demand, placements, list),
        },
        warnings: unreached(demand, placements),
      }),
    };
  };
}

/** Refuses a capacity or a backup for centers that may stand anywhere. */
export function checkSites(question: Question, { sites }: Facilities, hasPoints = true): void {
  const option = ["capacity", "backup"].find((name) => name in question);
  if (!option || sites || ("k" in question && question.k === 0)) return;
  const fact = say`With ${{ option }}, new centers are chosen among listed sites.`;
  const list = say`List them with ${{ option: "sites" }}`;
  if (!hasPoints) throw new InputError("SITES_NEEDED", say`${fact} ${list}.`);
  const advice = say`${list}, or use ${AT_POINTS} to allow every point.`;
  throw new InputError("SITES_NEEDED", say`${fact} ${advice}`, { remedies: [AT_POINTS] });
}

function readCapacities({ capacity }: Question, facilities: Facilities): Capacities | undefined {
  if (capacity === undefined) return undefined;
  const of = (places: ListedPlaces | undefined): Float64Array =>
    places && typeof capacity === "string"
      ? readAmounts(places.given, capacity, CAPACITY)
      : new Float64Array(places?.size ?? 0).fill(Number(capacity));
  return { existing: of(facilities.existing), sites: of(facilities.sites) };
}

function partsOf(
  { points }: PointDemand,
  question: Question,
  facilities: Facilities,
  capacities: Capacities | undefined,
): WeightedPart[] {
  return points.groups.map(({ demand, indices, part }, number) => {
    const { existing, sites } = facilities.byPart[number];
    const own = (list: keyof Capacities): number[] =>
      facilities[list]?.indicesIn(part).map((index) => capacities![list][index]) ?? [];
    return {
      demand,
      weights: Float64Array.from(indices, (index) => points.weights?.[index] ?? 1),
      unit: part.embedding.unit,
      existing,
      sites: sites ?? ("k" in question && question.k === 0 ? [] : undefined),
      capacities: capacities && { existing: own("existing"), sites: own("sites") },
    };
  });
}

/** Gives each point its nearest center, or the one that takes most of it, and finds the longest trip. */
function measured({ demand, unit }: WeightedPart, plan: PartPlan): MeasuredPlan {
  const trips = demand.trips(plan.centers);
  const assignment = plan.centers.length > 0 ? trips.centers : trips.centers.fill(-1);
  const lengths = trips.lengths.map((length) => length * unit);
  const taken = new Float64Array(demand.size);
  let radius = 0;
  for (const { point, center, weight, length } of plan.flows ?? []) {
    radius = Math.max(radius, length);
    if (weight <= taken[point]) continue;
    taken[point] = weight;
    assignment[point] = center;
    lengths[point] = length;
  }
  for (const length of lengths) if (length < Infinity) radius = Math.max(radius, length);
  return { ...plan, assignment, lengths, radius, lowerBound: 0, optimal: false, witness: [] };
}

/** The least reach for which a count's centers would still do, with the backup shortened in proportion. */
function leastReach(
  question: Question,
  parts: readonly WeightedPart[],
  placements: readonly MeasuredPlan[],
): number {
  if (question.kind !== "count") return 0;
  const { reach, share, capacity, backup } = question;
  const all = (of: (plan: MeasuredPlan, part: WeightedPart) => Iterable<number>): Float64Array =>
    Float64Array.from(placements.flatMap((plan, part) => Array.from(of(plan, parts[part]))));
  const lengths = all(({ flows, lengths }) => flows?.map(({ length }) => length) ?? lengths);
  const weights = all((_, part) => part.weights);
  const first = share === undefined || capacity !== undefined
    ? largest(lengths)
    : reachOfWeight({ lengths, weights }, share * sum(weights));
  if (!backup) return first;
  const second = all(({ centers }, { demand, unit }) =>
    secondNearest(demand, centers, demand.trips(centers).centers).lengths.map((trip) => trip * unit)
  );
  return Math.max(first, largest(second) * reach / backup);
}

function capacitiesOf({ fields }: CenterList, all: Capacities, { existing }: Facilities): number[] {
  const kept = Array.from(all.existing).filter((_, index) => existing!.position(index));
  const used = new Set<number>();
  // A spare center that repeats a site adds no room.
  const chosen = (fields.siteIndices ?? []).slice(fields.existing)
    .map((site) => !used.has(site) && used.add(site) ? all.sites[site] : 0);
  return kept.concat(chosen);
}

function flowsOf(
  { points }: PointDemand,
  plans: readonly MeasuredPlan[],
  list: CenterList,
): Flow[] {
  const flows = plans.flatMap(({ flows = [] }, part) =>
    flows.map(({ point, center, weight }) => ({
      point: points.groups[part].indices[point],
      center: list.numbers[part][center],
      weight,
    }))
  );
  return flows.sort((a, b) => a.point - b.point || a.center - b.center);
}

/** The radius says nothing of the points on parts without a center, so a warning does. */
function unreached(demand: PointDemand, plans: readonly MeasuredPlan[]): Warning[] {
  const bare = Array.from(plans.keys()).filter((part) => plans[part].centers.length === 0);
  if (bare.length === 0) return [];
  const count = sum(bare, (part) => plans[part].assignment.length);
  const fact = `No center can get to ${counted(count, "point")} on ${counted(bare.length, "part")}`;
  const note = "They are not in the longest or the average trip.";
  return [warning("POINTS_UNREACHED", say`${fact}, such as ${demand.nameOf(bare[0])}. ${note}`)];
}
