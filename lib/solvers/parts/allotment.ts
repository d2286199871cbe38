// Arithmetic on what is known of the parts. Nothing here searches.
import { largest, sum } from "../../base/lists.ts";
import type { RadiusResult } from "../solver.ts";
import type { Trials } from "./trials.ts";

type Parts = readonly Trials<RadiusResult>[];

/** Halvings of the logarithm of a guessed radius, from a range of 2^64 down to a millionth. */
const GUESS_ROUNDS = 26;

/** For each part, the fewest centers that are known to keep within `radius`. */
export function enoughFor(parts: Parts, radius: number): number[] {
  return parts.map((part) => part.fewestWith((outcome) => outcome.radius <= radius));
}

/** The least radius that placements found so far reach with `k` centers in all. */
export function upperBoundOf(parts: Parts, k: number): number {
  const radii = sortedValues(parts, ({ radius }) => radius);
  return radii[firstWhere(radii, (radius) => sum(enoughFor(parts, radius)) <= k)];
}

/** The greatest radius that the parts are proven to need more than `k` centers to get under. */
export function lowerBoundOf(parts: Parts, k: number): number {
  const bounds = sortedValues(parts, ({ lowerBound }) => lowerBound);
  const needs = (radius: number) =>
    parts.map((part) => part.beyond(({ result }) => result.lowerBound >= radius));
  return bounds[firstWhere(bounds, (radius) => sum(needs(radius)) <= k) - 1] ?? 0;
}

/** A guess at the counts, none under its floor, that would bring all parts to one radius. */
export function guessedCounts(parts: Parts, floors: readonly number[], k: number): number[] {
  const countsAt = (radius: number) =>
    parts.map((part, p) =>
      Math.max(floors[p], Math.min(Math.ceil(part.guess(radius)), part.solver.most))
    );
  let high = 2 ** 16 * (largest(parts, ({ latest }) => latest) || 1);
  let low = high / 2 ** 64;
  for (let round = 0; round < GUESS_ROUNDS; round++) {
    const middle = Math.sqrt(low) * Math.sqrt(high);
    if (sum(countsAt(middle)) <= k) high = middle;
    else low = middle;
  }
  const counts = sum(countsAt(high)) <= k ? countsAt(high) : floors.slice();
  // Parts that tie for the next center leave some over, and so do parts whose radius is 0.
  let spare = k - sum(counts);
  for (const wanted of [countsAt(low), parts.map(({ solver }) => solver.most)]) {
    wanted.forEach((count, p) => {
      const more = Math.max(0, Math.min(spare, count - counts[p]));
      counts[p] += more;
      spare -= more;
    });
  }
  return counts;
}

function sortedValues(parts: Parts, valueOf: (outcome: RadiusResult) => number): Float64Array {
  const trials = parts.flatMap(({ all, running }) => running ? all.concat(running) : all);
  return Float64Array.from(trials, ({ result }) => valueOf(result)).sort();
}

/** The position of the first value that passes a test which all later ones pass too. */
function firstWhere(values: Float64Array, test: (value: number) => boolean): number {
  let low = 0;
  let high = values.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (test(values[middle])) high = middle;
    else low = middle + 1;
  }
  return low;
}
