// Whether a polygon is a building is a guess. It decides what is offered and warned of, and no answer.
import type { Remedy } from "../../base/errors.ts";
import { type LengthUnit, METRES_IN } from "../../base/units.ts";
import { MERGE_UNLESS_ROOMS } from "../../options/remedies.ts";
import { MERGE } from "../refusals.ts";
import type { Part } from "../regions/part.ts";
import type { PreparedRegion } from "../regions/prepared_region.ts";

/** The longest diagonal of a building, in metres, and the most vertices of its outline. */
const LARGEST = 500;
const MOST_VERTICES = 1000;
/** A corner is square if the cosine of its angle is under this. */
const SQUARE = 0.02;

/** Whether a part is as small as a building, as far as the unit tells, and most of its corners are square. */
export function seemsBuilding({ embedding }: Part, unit: LengthUnit | undefined): boolean {
  const { domain: { diagonal, rings: [xy], work }, unit: scale } = embedding;
  if (xy.length > 2 * MOST_VERTICES) return false;
  if (unit && diagonal * scale * METRES_IN[unit] > LARGEST) return false;
  work.count(xy.length);
  let corners = 0, square = 0;
  for (let at = 0; at < xy.length; at += 2) {
    const from = (at || xy.length) - 2, to = (at + 2) % xy.length;
    const ax = xy[from] - xy[at], ay = xy[from + 1] - xy[at + 1];
    const bx = xy[to] - xy[at], by = xy[to + 1] - xy[at + 1];
    const cosine = Math.abs(ax * bx + ay * by) /
      Math.sqrt((ax * ax + ay * ay) * (bx * bx + by * by));
    // A vertex on a straight wall or on a curve is no corner.
    corners += Number(cosine < 1 - SQUARE);
    square += Number(cosine < SQUARE);
  }
  return 2 * square > corners;
}

/** Whether a part is one room of several that were given without doors: "maybe" if no unit tells its size. */
export function isRoom(region: PreparedRegion, part: Part): "yes" | "maybe" | "no" {
  if (region.givenOutlines.length < 2 || region.invert || part.rings.plan) return "no";
  // The size of a plan that was read as degrees says nothing.
  const isMisread = region.reference.warnings.some(({ code }) => code === "ASSUMED_LONLAT");
  const unit = isMisread ? undefined : region.unit;
  return !seemsBuilding(part, unit) ? "no" : unit ? "yes" : "maybe";
}

/** The remedies for a part that touches others. Merging rooms would erase their walls. */
export function remediesAcross(region: PreparedRegion, part: Part): Remedy[] {
  return { yes: [], maybe: [MERGE_UNLESS_ROOMS], no: [MERGE] }[isRoom(region, part)];
}
