import type { LocatedPoint } from "../../geometry/mesh.ts";
import { orient } from "../../geometry/orient.ts";
import { gapBetween, type Vector } from "../../geometry/vector.ts";
import type { Domain } from "../../paths/domain.ts";
import type { ShortestPathMap } from "../../paths/shortest_path_map.ts";
import { LONG_DETOUR } from "../covering/straight_lines.ts";
import { CenterMaps } from "./center_maps.ts";
import { cornerPeaks, type MeasuredPlace, type Peak } from "./peaks.ts";
import { along, centroidOf } from "./ways.ts";
import { WorstPlaces } from "./worst_places.ts";

/** A first map reaches this factor beyond the radius that is expected. */
const MARGIN = 1.2;
/** A map that was too short is made again, this many times as far. */
const GROWTH = 1.7;
/** The radius errs upward by so many times the rounding error of a length. */
const SAFETY = 8;

/** What may be known before centers are measured. It saves work, and changes no radius. */
export interface CoverageHints {
  /** A guess at their radius. */
  readonly likely?: number;
  /** An earlier measurement, whose maps serve again for the centers that have not moved. */
  readonly earlier?: Coverage;
  /** Peaks are wanted down to this share of the radius. */
  readonly share?: number;
}

/** The measurement of some centers on every place of a domain: their radius and their worst places. */
export class Coverage {
  readonly centers: readonly LocatedPoint[];
  /** No place is farther than this from its nearest center. */
  readonly radius: number;
  /** For each center the farthest of the places that it is nearest to, unless there is none. */
  readonly worst: readonly (MeasuredPlace | undefined)[];
  /** Each reaches all the places that its center is nearest to. */
  readonly maps: CenterMaps;
  readonly #ties: readonly Peak[];
  readonly #floor: number;

  /** Measures at least one center. */
  constructor(domain: Domain, centers: readonly LocatedPoint[], hints: CoverageHints = {}) {
    const { likely = domain.diagonal / 2 / Math.sqrt(centers.length), share = 1 } = hints;
    const maps = mapsOf(domain, centers, MARGIN * likely, hints.earlier);
    for (;;) {
      this.maps = new CenterMaps(domain, maps);
      const { short, longest, places, ties, blur } = new WorstPlaces(this.maps, share);
      this.radius = longest + SAFETY * (blur + domain.tolerance(longest));
      this.worst = places;
      this.#ties = ties;
      this.#floor = share * longest;
      if (short.size === 0) break;
      for (const center of short) {
        domain.work.check();
        maps[center] = domain.map(centers[center], GROWTH * maps[center]!.limit);
      }
    }
    this.centers = centers;
  }

  /** Whether some center's longest trip is so far from straight that straight lines would mislead. */
  get winds(): boolean {
    const { centers, worst } = this;
    return worst.some((at, i) => at && at.length > LONG_DETOUR * gapBetween(at, centers[i]));
  }

  /** The peaks down to the share of the radius that was asked for. */
  peaks(): Peak[] {
    const ties = this.#ties.filter(({ length }) => length >= this.#floor);
    return ties.concat(cornerPeaks(this.maps, this.#floor));
  }
}

function mapsOf(
  domain: Domain,
  centers: readonly LocatedPoint[],
  limit: number,
  earlier: Coverage | undefined,
): (ShortestPathMap | undefined)[] {
  const keyOf = ({ x, y }: Vector): string => `${x} ${y}`;
  const known = new Map(earlier?.maps.maps.map((map) => [map && keyOf(map.source), map]));
  const seen = new Set<string>();
  return centers.map((center) => {
    const key = keyOf(center);
    domain.work.check(20);
    if (seen.has(key)) return undefined;
    seen.add(key);
    return known.get(key) ?? domain.map(center, Math.max(limit, 2 ** -12 * domain.diagonal));
  });
}

/** The point of a place, which rounding may have put outside its triangle and so through a wall. */
export function locate(domain: Domain, place: LocatedPoint): LocatedPoint {
  const { triangle } = place;
  const [a, b, c] = domain.corners(triangle);
  const middle = centroidOf([a, b, c]);
  const most = domain.tolerance(0) / gapBetween(place, middle);
  for (let share = 0; share <= Math.min(most, 1); share = 4 * share || Number.EPSILON) {
    const { x, y } = along(place, middle, share);
    const isLeftOf = (from: Vector, to: Vector) => orient(from.x, from.y, to.x, to.y, x, y) >= 0;
    if (isLeftOf(a, b) && isLeftOf(b, c) && isLeftOf(c, a)) return { x, y, triangle };
  }
  return domain.settle(place.x, place.y);
}
