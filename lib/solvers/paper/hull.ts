// Section 3: the geodesic convex hull and its extreme points.

import type { Work } from "../../base/work.ts";
import { countUpTo, indexOfMax } from "../../geometry/arrays.ts";
import type { LocatedPoint } from "../../geometry/mesh.ts";
import { orient } from "../../geometry/orient.ts";
import type { Vector } from "../../geometry/vector.ts";
import { angularOrder, sameSide } from "../../paths/simple/angular_order.ts";
import type { SimpleDemand, SimpleDomain } from "../../paths/simple/simple_domain.ts";
import { notInside, outerPoints } from "./outer_points.ts";

/** One point in so many goes into the sample. */
const THINNING = 16;

/** A point on the hull so far, and where the path back to the one before it heads. */
interface HullCorner {
  readonly point: number;
  readonly place: LocatedPoint;
  readonly back: Vector;
}

/**
 * The points that are not in the hull of the others (v_1, v_2, ...), clockwise from the one given
 * first. This is Graham's scan with shortest paths for segments, and every test in it is exact.
 */
export function extremePoints(demand: SimpleDemand, work: Work): number[] {
  const clockwise = extremesAmong(demand, countUpTo(demand.size), work).reverse();
  const start = indexOfMax(Float64Array.from(clockwise, (point) => -demand.origins[point]));
  return clockwise.slice(start).concat(clockwise.slice(0, start));
}

/** The extreme ones of some points, counter-clockwise. */
function extremesAmong(demand: SimpleDemand, points: Int32Array, work: Work): number[] {
  // Of points that coincide, the scan keeps the first.
  const outer = mayBeExtreme(demand, points, work)
    .sort((a, b) => demand.origins[a] - demand.origins[b]);
  const few = demand.subset(outer);
  return scan(few, work).map((point) => outer[few.origins[point]]);
}

/**
 * The scan takes a path or two for each point. So the hull of a sample comes first, and what lies
 * strictly inside that is spared the scan.
 */
function mayBeExtreme(demand: SimpleDemand, points: Int32Array, work: Work): number[] {
  let kept = points;
  if (points.length >= THINNING ** 2) {
    const thinned = countUpTo(points.length / THINNING | 0).map((i) => points[i * THINNING]);
    const sample = extremesAmong(demand, thinned, work);
    // If nearly all of the sample is extreme, as along a shore, little could be ruled out.
    if (sample.length >= 0.9 * thinned.length) return Array.from(points);
    kept = notInside(hullBoundary(demand, sample, work), demand, points);
  }
  const rest = demand.subset(kept);
  return outerPoints(rest).map((point) => kept[rest.origins[point]]);
}

/**
 * The extreme points, counter-clockwise. Whether the hull turns left at a point shows in the first legs
 * of the two paths that leave it, whatever they do after:
 *
 * ```text
 *    before o..        ..o next
 *              `.    .'
 *          back  o  o  ahead
 *                 \/
 *                  o place
 * ```
 */
function scan(demand: SimpleDemand, work: Work): number[] {
  const { domain, origins } = demand;
  const first = visibleFrom(demand, convexCorner(domain), work)[0] ?? origins.indexOf(0);
  const origin = demand.at(first);
  const stack: HullCorner[] = [{ point: first, place: origin, back: origin }];
  for (const point of visibleFrom(demand, origin, work).concat(first)) {
    const place = demand.at(point);
    while (stack.length > 1 && !staysCorner(domain, stack[stack.length - 1], place)) stack.pop();
    stack.push({ point, place, back: domain.heading(place, stack[stack.length - 1].place) });
    work.check(10);
  }
  return stack.slice(1).map(({ point }) => point);
}

/** The hull's boundary as an open ring: each extreme point, then the bends on the way to the next. */
export function hullBoundary(
  demand: SimpleDemand,
  extremes: readonly number[],
  work: Work,
): Vector[] {
  return extremes.flatMap((point, i) => {
    const place = demand.at(point);
    const next = demand.at(extremes[(i + 1) % extremes.length]);
    work.check();
    return [
      place,
      ...demand.domain.path(place, next).bends.map((bend) => demand.domain.vertex(bend)),
    ];
  });
}

/** Seen from a place that has all the points in a half-plane, the first of them is extreme. */
function visibleFrom(demand: SimpleDemand, source: LocatedPoint, work: Work): number[] {
  work.check();
  const { points, hidden } = angularOrder(demand, source);
  return points.filter((point) => hidden[point] === 0);
}

/** The polygon's lowest vertex, and of several the leftmost, which is sure to be convex. */
function convexCorner({ mesh: { xy, corners } }: SimpleDomain): LocatedPoint {
  let best = 0;
  for (let i = 2; i < xy.length; i += 2) {
    if ((xy[best + 1] - xy[i + 1] || xy[best] - xy[i]) > 0) best = i;
  }
  return { x: xy[best], y: xy[best + 1], triangle: Math.floor(corners.indexOf(best / 2) / 3) };
}

/** Whether the way on from a corner to `next` turns left, or turns back. */
function staysCorner(
  domain: SimpleDomain,
  { place, back }: HullCorner,
  next: LocatedPoint,
): boolean {
  const ahead = domain.heading(place, next);
  const turn = orient(back.x, back.y, place.x, place.y, ahead.x, ahead.y);
  return turn > 0 || (turn === 0 && sameSide(place, back, ahead));
}
