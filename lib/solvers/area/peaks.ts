// A peak is a place that is farther from the centers than all the places around it. There are three
// kinds, by the number of ways that arrive there at the same length:
//
//      a corner        a tie on a wall        a tie inside
//     +--------       -------*-------           \     /
//     | \                  /   \                  \ /
//     |   \              /       \                 *
//                                                  |
import { sum } from "../../base/lists.ts";
import type { Vector } from "../../geometry/vector.ts";
import { direction } from "../../geometry/vector.ts";
import type { Anchor } from "../one_center/equidistant.ts";
import type { CenterMaps } from "./center_maps.ts";
import type { Spot } from "./ways.ts";

/** A way that arrives at a peak. */
export interface Arrival {
  readonly center: number;
  readonly bend: Anchor;
  /** The share of a change in this way's length that the peak takes on. The shares add up to 1. */
  readonly share: number;
}

/** A position in a triangle, up to rounding, with its trip. */
export interface MeasuredPlace extends Spot {
  readonly triangle: number;
}

/** A local maximum of the trip to the nearest center. */
export interface Peak extends MeasuredPlace {
  readonly arrivals: readonly Arrival[];
}

/** Shares that only rounding puts below 0 still make a peak. */
const LEAST_SHARE = -1e-9;

/** The vertices that are peaks with a trip of at least `floor`. */
export function cornerPeaks(maps: CenterMaps, floor: number): Peak[] {
  const { domain, lengths, nearest } = maps;
  const { boundary } = domain.mesh;
  const peaks: Peak[] = [];
  for (let v = 0; v < lengths.length; v++) {
    if (lengths[v] < floor) continue;
    const at = maps.vertex(v);
    const bend = maps.maps[nearest[v]]!.lastBend(at)!;
    const rises = (to: Vector) => (to.x - at.x) * (at.x - bend.x) + (to.y - at.y) * (at.y - bend.y);
    domain.work.count(4);
    if (rises(domain.vertex(boundary.next(v))) > 0) continue;
    if (rises(domain.vertex(boundary.previous(v))) > 0) continue;
    peaks.push({ ...at, length: lengths[v], arrivals: [{ center: nearest[v], bend, share: 1 }] });
  }
  return peaks;
}

/** The shares of two ways that tie on a wall, unless one can go on along it and lengthen both. */
export function sharesOnWall(at: Vector, bends: readonly Anchor[], wall: Vector): number[] {
  const [a, b] = bends.map((bend) => direction(bend, at));
  return normalized([b.x * wall.x + b.y * wall.y, -a.x * wall.x - a.y * wall.y]);
}

/** The shares of three ways that tie, unless they all come from one side. */
export function sharesInside(at: Vector, bends: readonly Anchor[]): number[] {
  const [a, b, c] = bends.map((bend) => direction(bend, at));
  return normalized([b.x * c.y - b.y * c.x, c.x * a.y - c.y * a.x, a.x * b.y - a.y * b.x]);
}

function normalized(weights: readonly number[]): number[] {
  const total = sum(weights);
  const shares = weights.map((weight) => weight / total);
  return shares.every((share) => share >= LEAST_SHARE) ? shares : [];
}
