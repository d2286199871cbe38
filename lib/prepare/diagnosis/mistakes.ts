// Mistakes in the coordinates themselves, of a whole list or of single rows. Snapping mends none.
import { type Phrase, say } from "../../base/phrase.ts";
import type { Point } from "../../base/point.ts";
import { boundsOf, type Box } from "../../geometry/ring.ts";
import { areApart, isInDegrees } from "../../input/crs.ts";
import { mention, POINTS, realPositions } from "../../input/points_input.ts";
import { pick, samplePositions } from "../../input/positions.ts";
import { AS_LONLAT } from "../../input/reference.ts";
import { perimeterOf } from "../../input/ring.ts";
import { showPoint } from "../../input/wording.ts";
import { turnedToward } from "../coordinates/longitudes.ts";
import type { PreparedRegion } from "../regions/prepared_region.ts";
import { longestDiagonal } from "../regions/part.ts";
import {
  ALL_NEAR,
  FAR,
  FAR_OFF,
  type Gap,
  isAtNullIsland,
  ownersOf,
  type PlacedList,
  positionOf,
} from "./survey.ts";

/** How many positions are tried with their axes swapped, and how many are enough to go by. */
const SWAP_SAMPLE = 100;
const SWAP_EVIDENCE = 4;

/** If the list as a whole does not fit the polygon, a sentence on why. */
export function mistakeOfList(list: PlacedList, outside: number): Phrase | string | undefined {
  const { region, given, parts } = list;
  const { bounds } = region.reference;
  const { many } = given.role;
  const xy = realPositions(given);
  const count = xy.length / 2;
  const isPlanar = region.coordinates === "planar";
  // Longitudes past 180 make a polygon count as planar, and then -179 is far from 181.
  const crossesDateLine = given.claim === "lonlat" && isInDegrees(bounds, 360) &&
    !isInDegrees(bounds, 180);
  if (isPlanar && crossesDateLine && !region.reference.isImposed) {
    return say`The ${many} are in lon/lat. If the polygon is too, use ${AS_LONLAT}.`;
  }
  if (outside <= count / 4) return undefined;
  // A few points within the polygon's box may well hit it by chance when they are swapped.
  const isTelling = count >= SWAP_EVIDENCE || areApart(boundsOf(xy), bounds);
  const swapped = isTelling && swappedAxes(region, xy, many);
  if (swapped) return swapped;
  const rescaled = isPlanar && count >= SWAP_EVIDENCE && otherUnit(region, xy, many);
  if (rescaled) return rescaled;
  if (!isPlanar && given.claim === "planar") {
    return `The ${many} are in a projected system and the polygon is in lon/lat: convert one.`;
  }
  if (outside < count) return undefined;
  // A plan that starts near the origin has small numbers too, and points beside it are only outside.
  const { minX, minY, maxX, maxY } = parts[0].bounds;
  const cannotBeDegrees = given.claim === "lonlat"
    ? !isInDegrees(bounds, 360)
    : given.claim !== "planar" && Math.max(minX, -maxX, minY, -maxY) > 360;
  if (isPlanar && cannotBeDegrees && isInDegrees(boundsOf(xy), 180)) {
    return `The ${many} look like lon/lat and the polygon does not: convert one, or have both ` +
      "state their system, as a .prj and the headings lon and lat do.";
  }
  // A few points may each be wrong on its own, unless they are very far out.
  if (outside < 2 || countNear(region, xy, outside < SWAP_EVIDENCE ? 5 : 1) > 0) return undefined;
  return `The ${many} are nowhere near it. Check that both are of one place and in one coordinate ` +
    "system, and that neither has its axes swapped.";
}

/** A sentence, if most positions would hit the polygon with their axes swapped and few do now. */
export function swappedAxes(region: PreparedRegion, xy: Float64Array, many: string): string {
  const sample = samplePositions(xy, SWAP_SAMPLE);
  const swapped = countInside(region, sample.map(([x, y]) => [y, x]));
  if (swapped < sample.length / 2 || swapped <= 2 * countInside(region, sample)) return "";
  return `With their axes swapped the ${many} would hit the polygon: check that both have ` +
    `${region.coordinates === "lonlat" ? "longitude before latitude" : "x before y"}.`;
}

/** A sentence, if the positions are far too close together or far apart, and would fit in another unit. */
function otherUnit(region: PreparedRegion, xy: Float64Array, many: string): string | undefined {
  const diagonalOf = ({ minX, minY, maxX, maxY }: Box) => Math.hypot(maxX - minX, maxY - minY);
  const spread = diagonalOf(boundsOf(xy)) / diagonalOf(region.reference.bounds);
  const sample = samplePositions(xy, SWAP_SAMPLE);
  const fits = (factor: number) =>
    spread * factor > 0.2 &&
    countInside(region, sample.map(([x, y]) => [x * factor, y * factor])) > 0.8 * sample.length;
  const factor = (spread < 0.2 || spread > 2) && [1000, 100, 0.01, 0.001].find(fits);
  if (!factor) return undefined;
  return `The ${many} seem to be in another unit: multiplied by ${factor} they would fit the ` +
    "polygon. Give their coordinates in its unit.";
}

/**
 * Whether some points that are in no part are most of all, and lie within a diagonal of the polygons.
 * Then the polygons may be the land, where the water was meant.
 */
export function areMostAround({ region, given }: PlacedList, off: readonly number[]): boolean {
  const rows = given.xy.length / 2 - given.blanks.size;
  return given.role === POINTS && off.length > 1 &&
    countNear(region, pick(given.xy, off), 1) > rows / 2;
}

/**
 * Whether the points hug the shore, so that a coarse drawing of it explains their gaps. The harbours of a
 * lake, or the towns of Greenland in an atlas, all lie just outside, and are meant to be inside.
 */
export function areCoastal(list: PlacedList, gaps: readonly Gap[]): boolean {
  const { domain: { rings: [xy] }, unit } = list.parts[0].embedding;
  const meanEdge = unit * perimeterOf(xy) / (xy.length / 2);
  // One row, or a tenth of them, may be a slip.
  const farthest = gaps[Math.max(0, gaps.length - 1 - Math.ceil(gaps.length / 10))];
  // Stations at sea are seldom on the land, whereas a shore that is drawn roughly takes in some towns.
  const rows = list.given.xy.length / 2 - list.given.blanks.size;
  const areSomeInside = list.outside.length + list.moved.size <= rows * 7 / 8;
  return farthest.length <= ALL_NEAR * longestDiagonal(list.parts) &&
    (areSomeInside || gaps[gaps.length >> 1].length <= meanEdge);
}

/** Whether a position is too far out for the nearest point of the boundary to stand for it. */
export function isFarOff(list: PlacedList, { index, length }: Gap): boolean {
  return length > FAR_OFF * longestDiagonal(list.parts) || isAtNullIsland(list, index);
}

/** A sentence for each of the few farthest positions that looks like a mistake. `gaps` are sorted. */
export function mistakesOfRows(list: PlacedList, gaps: readonly Gap[]): Phrase[] {
  const said = new Set<string>();
  return gaps.slice(-3).flatMap((gap) => {
    const position = positionOf(list, gap.index);
    const isFar = isFarOff(list, gap);
    const slip = (isFar || gap.length > FAR * longestDiagonal(list.parts)) &&
      slipAt(list.region, position);
    // One that is far from the parts in use may yet be just off the shore of another.
    const isAlone = isFar && countNear(list.region, Float64Array.from(position), FAR) === 0;
    const looks = slip || (isAlone && "is so far off that it is likelier wrong than just outside");
    if (!looks || said.has(looks)) return [];
    said.add(looks);
    return [say`The position of ${mention(list.given, gap.index)} ${looks}.`];
  });
}

/** What slip a position that is outside looks like, as the end of a sentence about it. */
export function slipAt(region: PreparedRegion, [x, y]: Point): string | undefined {
  if (x === 0 && y === 0) return "is 0, 0, which often stands for a place that was not found";
  const mended: [string, Point][] = [
    ["its axes swapped", [y, x]],
    ["the other sign on its first number", [-x, y]],
    ["the other sign on its second number", [x, -y]],
    ["the other sign on both numbers", [-x, -y]],
  ];
  const found = mended.find(([, position]) => countInside(region, [position]) > 0);
  return found && `would be inside with ${found[0]}, as ${showPoint(found[1])}`;
}

/** How many positions are within the polygon's box, widened on each side by some diagonals. */
function countNear(region: PreparedRegion, xy: Float64Array, diagonals: number): number {
  const { reference: { bounds: { minX, minY, maxX, maxY } }, coordinates } = region;
  const margin = diagonals * Math.hypot(maxX - minX, maxY - minY);
  let count = 0;
  for (let at = 0; at < xy.length; at += 2) {
    const x = coordinates === "lonlat" ? turnedToward(xy[at], (minX + maxX) / 2) : xy[at];
    if (Math.max(minX - x, x - maxX, minY - xy[at + 1], xy[at + 1] - maxY) <= margin) count++;
  }
  return count;
}

function countInside(region: PreparedRegion, positions: readonly Point[]): number {
  return ownersOf(region, Float64Array.from(positions.flat())).filter(Boolean).length;
}
