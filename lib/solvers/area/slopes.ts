import { direction, gapBetween, type Vector } from "../../geometry/vector.ts";
import { headingOf } from "../../paths/map_details.ts";
import type { Coverage } from "./coverage.ts";
import type { Arrival } from "./peaks.ts";

/** The first leg of a way to a peak, as its direction times the way's share in that peak. */
export interface Leg extends Vector {
  /** Which of the new centers it starts at. */
  readonly center: number;
  /** How sharply the way lengthens as the center moves across the leg: its share over its length. */
  readonly curvature: number;
}

/** A peak as a function of small moves of the new centers. It sinks as they go along its legs. */
export interface PeakSlope {
  readonly height: number;
  readonly legs: readonly Leg[];
}

/** A center closer to its first bend than this share of the radius is taken to be that far. */
const SHORTEST_LEG = 1e-7;

/** The slopes of a placement's peaks. Its first centers, so many `fixed` ones, do not move. */
export function slopesOf(coverage: Coverage, fixed: number): PeakSlope[] {
  const { domain } = coverage.maps;
  const firstBendOf = ({ center, bend }: Arrival): Vector =>
    headingOf(coverage.maps.maps[center]!, domain.settle(bend.x, bend.y));
  return coverage.peaks().map((peak) => {
    const legs = peak.arrivals.filter(({ center }) => center >= fixed).map((arrival) => {
      const { center, bend, share } = arrival;
      const from = coverage.centers[center];
      const to = bend.distance === 0 ? peak : firstBendOf(arrival);
      const { x, y } = direction(from, to);
      const length = Math.max(gapBetween(from, to), SHORTEST_LEG * coverage.radius);
      return { center: center - fixed, x: share * x, y: share * y, curvature: share / length };
    });
    domain.work.check(25);
    return { height: peak.length, legs };
  });
}

/** The height of a slope after the centers have moved by x0, y0, x1, y1, ... */
export function heightAfter({ height, legs }: PeakSlope, move: Float64Array): number {
  for (const { center, x, y } of legs) height -= x * move[2 * center] + y * move[2 * center + 1];
  return height;
}
