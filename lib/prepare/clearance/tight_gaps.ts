// Walls that were meant to meet often miss each other by a centimetre. Without a clearance, trips
// slip through there, and the answer is one that no person could walk.
import { say } from "../../base/phrase.ts";
import type { Point } from "../../base/point.ts";
import { type LengthUnit, METRES_IN, showLength } from "../../base/units.ts";
import { type Warning, warning } from "../../base/warning.ts";
import type { LocatedPoint } from "../../geometry/mesh.ts";
import { showPoint } from "../../input/wording.ts";
import type { Domain } from "../../paths/domain.ts";
import { seemsBuilding } from "../doors/rooms.ts";
import { crosses, edgeBetween, EdgeIndex, gapBetween } from "../overlay/edge_index.ts";
import { MOST_STRAITS, NARROW, type Strait, straitsOf } from "../overlay/narrow_gaps.ts";
import type { Part } from "../regions/part.ts";
import { InsetPart, positionIn } from "./inset_part.ts";

/** No person passes a gap of this many metres. Where the unit is unknown, it is this share of the diagonal. */
const TOO_TIGHT = 0.3;
const TOO_TIGHT_SHARE = 0.001;

/** The steps that the check of one answer's trips may take. */
const MOST_STEPS = 2e7;

/** The two ends of each trip of an answer. */
export type TripEnds = Iterable<readonly [LocatedPoint, LocatedPoint]>;

const knownGaps = new WeakMap<Part, { gaps: Strait[]; isWhole: boolean }>();

/**
 * A warning if a trip goes through a gap that is too tight for a person. Without `trips`, every place
 * is served, and so every gap is on some trip. Call it within `work.charging`.
 */
export function tightGapWarning(
  part: Part,
  unit: LengthUnit | undefined,
  trips?: TripEnds,
): Warning[] {
  if (part instanceof InsetPart) return [];
  // A coast may well have necks of a thousandth of the diagonal, and they are meant.
  const hasWalls = part.cutBy.obstacles || part.rings.plan || (part.cutBy.holes && unit);
  if (!hasWalls && !seemsBuilding(part, unit)) return [];
  const { embedding } = part, { domain } = embedding, { work } = domain;
  const limit = unit
    ? TOO_TIGHT / METRES_IN[unit] / embedding.unit
    : TOO_TIGHT_SHARE * domain.diagonal;
  // What has little area behind it is a corner or a niche, and not a way to somewhere.
  if (!knownGaps.has(part)) {
    // The narrowest gaps of bare rings have their own warnings: NARROW_GAP, and those of repair.
    const least = hasWalls ? 0 : NARROW * domain.diagonal;
    const straits = straitsOf(domain.mesh, limit, 4 * limit ** 2, work);
    const gaps = straits.filter(({ width }) => width >= least);
    knownGaps.set(part, { gaps, isWhole: straits.length < MOST_STRAITS });
  }
  const { gaps, isWhole } = knownGaps.get(part)!;

  let gap = gaps.at(0);
  const check = () => gap = firstPassed(gaps, trips!, domain);
  const isSure = !gap || !trips ||
    (isWhole && work.essential(() => work.attemptWithin(MOST_STEPS, check)));
  if (!gap) return [];
  const width = showLength(gap.width * embedding.unit, unit, 2);
  const place = showPoint(positionIn(embedding, gap.from));
  const fact =
    `A trip ${isSure ? "goes" : "may go"} through a gap of ${width} at ${place}, which ` +
    `${unit ? "no person could pass" : "looks too narrow to pass"}.`;
  const value = String(Number((limit / 2 * embedding.unit).toPrecision(2)));
  const advice = say`To close such gaps, use ${{ option: "clearance", value }} or more.`;
  return [warning("TRIP_THROUGH_GAP", say`${fact} ${advice}`)];
}

/** The first of some gaps that a trip goes through, or bends or ends in. */
function firstPassed(gaps: readonly Strait[], trips: TripEnds, domain: Domain): Strait | undefined {
  const spans = gaps.map(({ from, to }) => ({
    role: "wall" as const,
    xy: Float64Array.of(...from, ...to),
  }));
  const index = new EdgeIndex(spans, domain.work);
  const slack = domain.tolerance(0);
  for (const [start, end] of trips) {
    const stops = [start, ...domain.path(start, end).bends.map((v) => domain.vertex(v)), end]
      .map(({ x, y }): Point => [x, y]);
    for (let i = 1; i < stops.length; i++) {
      const leg = edgeBetween(stops[i - 1], stops[i]);
      const met = index.near(...stops[i - 1], ...stops[i], slack)
        .find((span) => crosses(leg, span) || gapBetween(leg, span) <= slack);
      if (met) return gaps[met.stroke];
    }
  }
}
