// Which parts of a region are served when there are no points to choose by.
import { sum } from "../base/lists.ts";
import { say } from "../base/phrase.ts";
import type { Point } from "../base/point.ts";
import { type Warning, warning } from "../base/warning.ts";
import type { LocatedPoint } from "../geometry/mesh.ts";
import { signedArea } from "../input/ring.ts";
import type { Coordinates, InputOptions } from "../input/types.ts";
import { counted } from "../input/wording.ts";
import { unwrap } from "../prepare/coordinates/longitudes.ts";
import { partLimitOf } from "../prepare/points/placing.ts";
import { touchingWarning } from "../prepare/points/prepared_points.ts";
import { ALL_PARTS, WAYS_ACROSS } from "../prepare/refusals.ts";
import type { Part } from "../prepare/regions/part.ts";
import type { PreparedRegion } from "../prepare/regions/prepared_region.ts";

/** The parts to serve, the largest first. */
export interface LargestParts {
  readonly parts: readonly Part[];
  /** Their places among all the parts. */
  readonly indices: number[];
  readonly warnings: Warning[];
}

/** As many of the largest parts as the option `parts` allows. Call it within `work.charging`. */
export function largestParts(region: PreparedRegion, options: InputOptions): LargestParts {
  const all = region.parts;
  if (all.length === 1) return { parts: all, indices: [0], warnings: [] };
  const areas = all.map((part) => {
    const rings = part.polygon();
    return rings.reduce((area, ring, i) => {
      region.work.check(4 * ring.length);
      return area + (i === 0 ? 1 : -1) * ringArea(ring, region.coordinates);
    }, 0);
  });
  const indices = areas.map((_, index) => index).sort((a, b) => areas[b] - areas[a])
    .slice(0, partLimitOf(options));
  const parts = indices.map((index) => all[index]);
  const share = 1 - areas[indices[0]] / sum(areas);
  const warnings = options.parts === undefined
    ? [unservedWarning(region, parts[0], share)]
    : touchingWarning({ region, parts });
  return { parts, indices, warnings };
}

/** For lon/lat it is measured on Lambert's cylinder, which keeps the ratios of areas. */
function ringArea(ring: readonly Point[], coordinates: Coordinates): number {
  const xy = Float64Array.from(ring.flat());
  if (coordinates === "planar") return Math.abs(signedArea(xy));
  const flat = unwrap({ xy }).xy.map((value, i) => i % 2 ? Math.sin(value * Math.PI / 180) : value);
  return Math.abs(signedArea(flat));
}

function unservedWarning(region: PreparedRegion, served: Part, share: number): Warning {
  const others = counted(region.parts.length - 1, "other part");
  const percent = Number((100 * share).toPrecision(2));
  const fact = `Only the largest part is served, and not ${others} with ${percent}% of the area.`;
  let touches = false;
  region.work.attempt(() => {
    const group = region.mergeGroup(served);
    touches = region.parts.some((part) => part !== served && region.mergeGroup(part) === group);
  }, 0.5);
  const advice = touches
    ? say`Some of them touch. ${WAYS_ACROSS} To serve each on its own, use ${ALL_PARTS}.`
    : say`Use ${ALL_PARTS} to serve them all.`;
  return warning("PARTS_UNSERVED", say`${fact} ${advice}`);
}

/** Any one place of a part. */
export function firstCornerOf({ embedding }: Part): LocatedPoint {
  return { ...embedding.domain.corners(0)[0], triangle: 0 };
}
