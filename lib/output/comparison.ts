// A plan beside others: today's facilities alone, and plans that were saved before.
import { preparedPointsOf, Problem } from "../api/problem.ts";
import type { Question } from "../api/question.ts";
import type { Cover, Plan } from "../api/types.ts";
import { InputError } from "../base/errors.ts";
import { sum } from "../base/lists.ts";
import type { PointsInput } from "../input/types.ts";
import { printableName } from "./printable.ts";
import { amount, listed, percent } from "./quantities.ts";
import { ServedPoints } from "./served_points.ts";
import { scoreOf, type Subject } from "./subject.ts";
import { measuresOf } from "./tables.ts";

/** Another plan, by the places of its centers. Our own GeoJSON and CSV will do. */
export interface OtherPlan {
  readonly name: string;
  readonly centers: PointsInput;
}

/** Another plan as it would serve the same points, or the same area. */
export interface Alternative {
  readonly name: string;
  readonly plan?: Plan;
  /** Why it could not be scored, or that it was scored without its capacities. */
  readonly note?: string;
}

/** A trip or a weight that changes by less than this share has not changed. */
const NEGLIGIBLE = 1e-6;
const MOST_NAMED = 3;

/** Today's facilities, if the plan adds to any, and then the other plans. */
export function alternativesTo(subject: Subject, others: readonly OtherPlan[]): Alternative[] {
  const { services, cover } = subject;
  const key = subject.words.facts.capacity;
  const features = services.slice(0, cover.existing).map(({ position, listing, capacity }) => ({
    type: "Feature",
    geometry: { type: "Point", coordinates: position },
    properties: {
      ...listing?.properties,
      ...typeof key === "string" && capacity !== undefined && { [key]: capacity },
    },
  }));
  const crs = cover.coordinates === "planar" ? { crs: null } : {};
  const today = { name: "today", centers: { type: "FeatureCollection", ...crs, features } };
  const addsToAny = cover.existing > 0 && cover.existing < services.length;
  return (addsToAny ? [today, ...others] : others)
    .map(({ name, centers }) => scored(subject, printableName(name), centers));
}

/**
 * Scores some centers by solving with them as existing facilities and no new ones. It asks for the
 * most covered, since that question has an answer even where they cannot serve everyone.
 */
function scored(subject: Subject, name: string, existing: PointsInput): Alternative {
  const { source, maxWork, words: { facts: { reach = Number.MAX_VALUE, capacity } } } = subject;
  const attempt = (question: Question): Alternative => {
    try {
      const parts = subject.parts.length;
      const plan = source instanceof Problem
        ? source.solve(question, { existing, maxWork })
        : source.solve({ kind: "longest", k: 0 }, { existing, maxWork, parts });
      return { name, plan };
    } catch (error) {
      if (!(error instanceof InputError) || error.code === "WORK_LIMIT") throw error;
      return { name, note: `There is no score for ${name}. ${error.message}` };
    }
  };
  const full = attempt({ kind: "covered", k: 0, reach, capacity });
  if (full.plan || capacity === undefined) return full;
  const unlimited = attempt({ kind: "covered", k: 0, reach });
  const note = `The score for ${name} has no limit on capacity.`;
  return unlimited.plan ? { ...unlimited, note } : unlimited;
}

/** A row for each measure, with a column for the plan and for each alternative that has a score. */
export function comparisonTable(
  subject: Subject,
  alternatives: readonly Alternative[],
): string[][] {
  const { source, cover, within, reach, write, words, maxWork } = subject;
  // The share within the reach gets a row only if the question named a reach or a share.
  const isAsked = words.facts.reach !== undefined || words.facts.share !== undefined;
  const lengths = [...new Set([...within, ...isAsked ? [reach!] : []])].sort((a, b) => a - b);
  const plans = [...alternatives.filter(({ plan }) => plan), { name: "This plan", plan: cover }];
  const columns = plans.map(({ plan }) => {
    const score = plan === cover
      ? subject.score(lengths)
      : scoreOf(source, plan!, lengths, maxWork);
    const measures = measuresOf(score, write, words.facts.demand, words.facts.capacity);
    return new Map([["Centers", amount(plan!.centers.length)], ...measures]);
  });
  const names = new Set(columns.toReversed().flatMap((column) => [...column.keys()]));
  return [
    ["Measure", ...plans.map(({ name }) => name === "today" ? "Today" : name)],
    ...Array.from(names, (name) => [name, ...columns.map((column) => column.get(name) ?? "-")]),
  ];
}

/** A plan that turns many away can have short trips, and must not look the better for it. */
export function unservedNote({ cover }: Subject, alternatives: readonly Alternative[]): string {
  const turnsAway = (plan?: Partial<Cover>) => plan?.flows || plan?.assignment?.includes(-1);
  return alternatives.length > 0 && [cover, ...alternatives.map(({ plan }) => plan)].some(turnsAway)
    ? "Trips are counted only for those who have a center."
    : "";
}

/** Who has a shorter trip with this plan than with another, and who a longer one. */
export function gainsAndLosses(subject: Subject, { plan }: Alternative): string[] {
  const { points, words, write, maxWork } = subject;
  if (!points || !plan) return [];
  const { problem } = points;
  const before = preparedPointsOf(problem).region.work
    .charging(maxWork, () => new ServedPoints(problem, plan as Cover, maxWork));
  const changes = Array.from(points.lengths.keys()).flatMap((point) => {
    const [from, to] = [before, points].map((served) => tripOf(served, point));
    // Under capacity, a part of a point's weight may gain or lose its center while the rest keeps one.
    const more = to.weight - from.weight;
    return [
      { from: from.length, to: to.length, weight: Math.min(from.weight, to.weight) },
      { from: Infinity, to: to.length, weight: more },
      { from: from.length, to: Infinity, weight: -more },
    ].filter(({ weight }) => weight > NEGLIGIBLE * problem.weight(point))
      .map((change) => ({ ...change, point, gain: change.from - change.to }));
  });
  const least = NEGLIGIBLE * Math.max(plan.radius, subject.cover.radius);
  const trip = (length: number) => length === Infinity ? "no center" : write.length(length);
  return ([[1, "shorter"], [-1, "longer"]] as const).map(([sign, word]) => {
    const some = changes.filter(({ gain }) => sign * gain > least);
    if (some.length === 0) return `Nobody has a ${word} trip.`;
    const weight = sum(some, ({ weight }) => weight);
    // Those who gain or lose a center altogether come first, and the rest by all that they travel.
    const seen = new Set<number>();
    const largest = some
      .sort((a, b) => sign * (b.gain * b.weight - a.gain * a.weight) || b.weight - a.weight)
      .filter(({ point }) => !seen.has(point) && seen.add(point))
      .slice(0, MOST_NAMED)
      .map(({ point, from, to }) => `${points.nameOf(point)} from ${trip(from)} to ${trip(to)}`);
    return `The trip is ${word} for ${percent(weight / words.facts.total!)} of ` +
      `${words.facts.demand} (${amount(weight)}): ${listed(largest, seen.size)}.`;
  });
}

/** How much of a point's weight makes a trip, and how long that is on average. */
function tripOf(points: ServedPoints, point: number): { weight: number; length: number } {
  let [weight, travel] = [0, 0];
  for (const journey of points.journeysOf(point)) {
    weight += journey.weight;
    travel += journey.weight * journey.length;
  }
  return { weight, length: travel / weight };
}
