// Why some positions are outside, as data. `outside.ts` puts it into words.
import { boundsOf } from "../../geometry/ring.ts";
import { areApart, isInDegrees } from "../../input/crs.ts";
import { FACILITIES, realPositions } from "../../input/points_input.ts";
import { pointAt } from "../../input/positions.ts";
import { turnedToward } from "../coordinates/longitudes.ts";
import type { Part } from "../regions/part.ts";
import type { PreparedRegion } from "../regions/prepared_region.ts";
import { PartIndex } from "./part_index.ts";
import { pick, type Placing } from "./placing.ts";

/** How many positions are tried with their axes swapped. */
const SWAP_SAMPLE = 100;
/** So many are enough to go by. */
const SWAP_EVIDENCE = 4;

/**
 * Shares of the polygon's diagonal. A gap under the first is what the drawing of a coast explains.
 * Up to the second, it is worth taking all in one go. Past the third, a position is not near at all.
 */
const NEAR = 0.005;
const ALL_NEAR = 0.02;
const FAR = 0.06;

/** A position that is in no part, and how far it is from the nearest. */
export interface Gap {
  readonly index: number;
  readonly length: number;
}

/** What is known of some positions that are outside the parts in use. */
export interface Survey {
  /** Those in a part that merging would join to one in use. */
  readonly adjoining: readonly number[];
  /** Those in any other part. */
  readonly elsewhere: readonly number[];
  /** Whether any two parts that hold positions would be joined by merging. */
  readonly wouldMerge: boolean;
  /** Those in no part. */
  readonly off: readonly number[];
  /** The gaps of all of `off`, or of an even sample, from the least. */
  readonly gaps: readonly Gap[];
  /** A round length that takes in the near ones of `gaps`, if any is near. */
  readonly nearLength?: number;
}

/**
 * Sorts strays by where they are. Gaps are to the parts in use. If `shores` are given they are to
 * those, or to all that the remedies would bring into use, which takes building each that is near.
 */
export function survey(
  placing: Placing,
  strays: readonly number[],
  mostGaps: number,
  shores?: readonly Part[],
): Survey {
  const { region, given, parts } = placing;
  const owners = ownersOf(region, pick(given.xy, strays), parts);
  const others = [...new Set(owners)].filter((part) => part !== undefined);
  const groupOf = (part: Part) => region.mergeGroup(part);
  const inUse = new Set(others.length > 0 ? parts.map(groupOf) : []);
  const adjoins = (part: Part | undefined) => part !== undefined && inUse.has(groupOf(part));
  const elsewhere = strays.filter((_, i) => owners[i] && !adjoins(owners[i]));
  const adjoining = strays.filter((_, i) => adjoins(owners[i]));
  const off = strays.filter((_, i) => !owners[i]);
  const isReached = (part: Part) => elsewhere.length > 0 || adjoins(part);
  const isWider = shores && others.length > 0 && off.length > 0;
  const index = new PartIndex(region, isWider ? region.parts.filter(isReached) : shores ?? parts);
  const gaps = evenSample(off, mostGaps)
    .map((stray) => ({ index: stray, length: index.nearest(pointAt(given.xy, stray)).gap }))
    .sort((a, b) => a.length - b.length);
  return {
    adjoining,
    elsewhere,
    wouldMerge: adjoining.length > 0 || new Set(others.map(groupOf)).size < others.length,
    off,
    gaps,
    nearLength: nearLengthOf(gaps, placing),
  };
}

/** At most `most` of some items, from all along the list. */
export function evenSample<Item>(items: readonly Item[], most: number): Item[] {
  const stride = Math.ceil(items.length / most);
  return items.filter((_, i) => i % stride === 0);
}

/** For each position, a part that holds it and is not in use. */
function ownersOf(region: PreparedRegion, xy: Float64Array, used: readonly Part[]) {
  const owners = new Array<Part | undefined>(xy.length / 2).fill(undefined);
  const isUsed = new Set(used);
  const others = region.partsNear(xy).filter((part) => !isUsed.has(part));
  if (others.length === 0) return owners;
  new PartIndex(region, others).sort(xy).forEach((inBox, p) => {
    for (const i of inBox) {
      if (!owners[i] && others[p].surrounds(...pointAt(xy, i))) owners[i] = others[p];
    }
  });
  return owners;
}

/** The length beyond which a position is no longer just off the shore of some parts. */
export function farFrom(parts: readonly Part[]): number {
  return ALL_NEAR * diagonalOf(parts);
}

function diagonalOf(parts: readonly Part[]): number {
  return parts.reduce(
    (most, { embedding }) => Math.max(most, embedding.domain.diagonal * embedding.unit),
    0,
  );
}

function nearLengthOf(gaps: readonly Gap[], placing: Placing): number | undefined {
  if (gaps.length === 0) return undefined;
  const diagonal = diagonalOf(placing.parts);
  // Once a length is set, to raise it at each refusal would end by dragging towns across the sea.
  const isSet = placing.hasSnapped && placing.given.role !== FACILITIES;
  const limit = gaps[gaps.length - 1].length <= ALL_NEAR * diagonal
    ? Infinity
    : Math.max(NEAR * diagonal, isSet ? 0 : Math.min(3 * gaps[0].length, FAR * diagonal));
  const farthest = gaps.findLast(({ length }) => length <= limit);
  return farthest && roundedUp(farthest.length);
}

/** The next number above with one digit, or 15 or 25 times a power of ten. */
function roundedUp(length: number): number {
  const exponent = Math.floor(Math.log10(length || Number.MIN_VALUE));
  // The margin covers the difference between the planes of a part and of that part merged.
  return [1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 15].map((digits) => Number(`${digits}e${exponent}`))
    .find((round) => round >= 1.02 * length)!;
}

/** If the positions as a whole do not fit the polygon, a sentence on why. No snapping mends that. */
export function misfitOf({ region, given, parts }: Placing, outside: number): string | undefined {
  const xy = realPositions(given);
  const { many } = given.role;
  if (8 * outside <= xy.length) return undefined;
  // A few points within the polygon's box may well hit it by chance when they are swapped.
  const isTelling = xy.length >= 2 * SWAP_EVIDENCE ||
    areApart(boundsOf(xy), region.reference.bounds);
  if (isTelling && seemSwapped(region, xy)) return swappedAxes(region, many);
  const isPlanar = region.coordinates === "planar";
  if (!isPlanar && given.claim === "planar") {
    return `The ${many} are in a projected system and the polygon is in lon/lat: convert one.`;
  }
  if (2 * outside < xy.length) return undefined;
  const { bounds } = region.reference;
  const cannotBeDegrees = given.claim === "lonlat"
    ? !isInDegrees(bounds, 360)
    : given.claim !== "planar" && isFarFromDegrees(parts[0]);
  if (isPlanar && cannotBeDegrees && isInDegrees(boundsOf(xy), 180)) {
    return `The ${many} look like lon/lat and the polygon does not: convert one, or have both ` +
      "state their system, as a .prj and the headings lon and lat do.";
  }
  // A few points may be strays, unless they are very far out.
  if (outside < 2 || hasAnyNear(region, xy, outside < SWAP_EVIDENCE ? 5 : 1)) return undefined;
  return `The ${many} are nowhere near it. Check that both are of one place and in one coordinate ` +
    "system, and that neither has its axes swapped.";
}

/** Whether any position is within the polygon's box, widened on each side by some diagonals. */
function hasAnyNear(region: PreparedRegion, xy: Float64Array, diagonals: number): boolean {
  const { reference: { bounds: { minX, minY, maxX, maxY } }, coordinates } = region;
  const margin = diagonals * Math.hypot(maxX - minX, maxY - minY);
  for (let at = 0; at < xy.length; at += 2) {
    const x = coordinates === "lonlat" ? turnedToward(xy[at], (minX + maxX) / 2) : xy[at];
    if (Math.max(minX - x, x - maxX, minY - xy[at + 1], xy[at + 1] - maxY) <= margin) return true;
  }
  return false;
}

/** A plan that starts near the origin has small numbers too, and points beside it are only outside. */
function isFarFromDegrees({ bounds }: Part): boolean {
  return Math.max(bounds.minX, -bounds.maxX, bounds.minY, -bounds.maxY) > 360;
}

/** What to say when `seemSwapped`. */
export function swappedAxes({ coordinates }: PreparedRegion, many: string): string {
  return `With their axes swapped the ${many} would hit the polygon: check that both have ` +
    `${coordinates === "lonlat" ? "longitude before latitude" : "x before y"}.`;
}

/** Whether most of some positions would hit the polygon with their axes swapped, and few do now. */
export function seemSwapped(region: PreparedRegion, xy: Float64Array): boolean {
  const stride = Math.ceil(xy.length / 2 / SWAP_SAMPLE);
  const sample = pick(
    xy,
    Array.from({ length: Math.ceil(xy.length / 2 / stride) }, (_, i) => i * stride),
  );
  const hits = (xy: Float64Array) => ownersOf(region, xy, []).filter(Boolean).length;
  const swapped = hits(sample.map((_, at) => sample[at ^ 1]));
  return 4 * swapped >= sample.length && swapped > 2 * hits(sample);
}
