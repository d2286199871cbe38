// Where the positions that are outside lie, as data.
import type { Point } from "../../base/point.ts";
import { FACILITIES, type GivenPoints } from "../../input/points_input.ts";
import { pick, pointAt } from "../../input/positions.ts";
import type { InputOptions } from "../../input/types.ts";
import { longestDiagonal, type Part } from "../regions/part.ts";
import { PartIndex } from "../regions/part_index.ts";
import type { PreparedRegion } from "../regions/prepared_region.ts";

/**
 * Shares of the polygon's diagonal. A gap under NEAR is what the drawing of a coast explains. If all
 * gaps are under ALL_NEAR, it is worth snapping all in one go. Past FAR a position is not near at
 * all, and past FAR_OFF the nearest point of the boundary cannot stand for it.
 */
export const NEAR = 0.005;
export const ALL_NEAR = 0.02;
export const FAR = 0.06;
export const FAR_OFF = 0.25;

/** A list of positions after placing. `Placing` is one, and explains the members. */
export interface PlacedList {
  readonly region: PreparedRegion;
  readonly given: GivenPoints;
  readonly options: InputOptions;
  readonly parts: readonly Part[];
  readonly snapTargets: readonly Part[];
  readonly moved: ReadonlyMap<number, number>;
  readonly outside: readonly number[];
}

/** A position that is outside, and how far it is from the nearest part. */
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
  /** Those in no part, or only just over the border of one in use. */
  readonly off: readonly number[];
  /** Whether any of `off` is of that second kind. */
  readonly isOverBorder: boolean;
  /** The gaps of all of `off`, or of an even sample, from the least. */
  readonly gaps: readonly Gap[];
  /** A round length that takes in the near ones of `gaps`, if any is near. */
  readonly nearLength?: number;
}

/**
 * Sorts positions by where they are. Gaps are to the parts in use. If `targets` are given they are
 * to those, or to all that the remedies would bring into use, which builds each part that is near.
 */
export function survey(
  list: PlacedList,
  indices: readonly number[],
  mostGaps: number,
  targets?: readonly Part[],
): Survey {
  const { region, given, parts } = list;
  const owners = ownersOf(region, pick(given.xy, indices), parts);
  const groupOf = (part: Part) => region.mergeGroup(part);
  const inUse = new Set(owners.some(Boolean) ? parts.map(groupOf) : []);
  const touches = (part: Part | undefined) => part !== undefined && inUse.has(groupOf(part));

  // A jetty a few metres up an island, or up the land beside a lake, is no reason to merge that land
  // with the water. It takes a position that is well inside a neighbour, and not in a hole.
  const isNear = nearnessTo(list);
  const isWellInside = (index: number) => !isNear(index) && !isInHole(list, index);
  const hasNeighbour = indices.some((index, i) => touches(owners[i]) && isWellInside(index));
  const isOverBorder = inUse.size > 0 &&
    indices.every((index, i) => !owners[i] || (touches(owners[i]) && isNear(index)));
  const isAdjoining = (part: Part | undefined) => hasNeighbour && touches(part);
  const adjoining = indices.filter((_, i) => isAdjoining(owners[i]));
  const elsewhere = indices.filter((_, i) => owners[i] && !isOverBorder && !isAdjoining(owners[i]));
  const off = indices.filter((_, i) => !owners[i] || isOverBorder);
  const apart = [...new Set(owners)].filter((part): part is Part => !!part && !touches(part));

  const isWider = targets && 0 < off.length && off.length < indices.length;
  const reached = isWider && region.parts.filter((part) => elsewhere.length || isAdjoining(part));
  const gaps = gapsOf(list, evenSample(off, mostGaps), reached || (targets ?? parts))
    .sort((a, b) => a.length - b.length);
  return {
    adjoining,
    elsewhere,
    wouldMerge: adjoining.length > 0 || new Set(apart.map(groupOf)).size < apart.length,
    off,
    isOverBorder,
    gaps,
    nearLength: nearLengthOf(list, gaps.filter(({ index }) => !isAtNullIsland(list, index))),
  };
}

/** How far each of some positions is from the nearest of some parts. */
export function gapsOf(
  list: PlacedList,
  indices: readonly number[],
  parts: readonly Part[],
): Gap[] {
  const targets = new PartIndex(list.region, parts);
  return indices.map((index) => ({ index, length: targets.nearest(positionOf(list, index)).gap }));
}

/** One of the positions as it was given. */
export function positionOf({ given }: PlacedList, index: number): Point {
  return pointAt(given.xy, index);
}

/** Whether a position is at longitude and latitude 0, where geocoders put what they cannot find. */
export function isAtNullIsland(list: PlacedList, index: number): boolean {
  return list.region.coordinates === "lonlat" && positionOf(list, index).every((at) => at === 0);
}

/** At most `most` of some items, from all along the list. */
export function evenSample<Item>(items: readonly Item[], most: number): Item[] {
  const stride = Math.ceil(items.length / most);
  return items.filter((_, i) => i % stride === 0);
}

/** For each of x0, y0, x1, y1, ..., a part that holds it and is not among those `used`. */
export function ownersOf(
  region: PreparedRegion,
  xy: Float64Array,
  used: readonly Part[] = [],
): (Part | undefined)[] {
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

function nearnessTo(list: PlacedList): (index: number) => boolean {
  const inUse = new PartIndex(list.region, list.parts);
  const limit = NEAR * longestDiagonal(list.parts);
  return (index) => inUse.nearest(positionOf(list, index)).gap <= limit;
}

function isInHole(list: PlacedList, index: number): boolean {
  return list.region.coverAt(...positionOf(list, index)) === "a hole";
}

function nearLengthOf(list: PlacedList, gaps: readonly Gap[]): number | undefined {
  if (gaps.length === 0) return undefined;
  const size = longestDiagonal(list.parts);
  // Once a length is set, to raise it at each refusal would end by dragging towns across the sea.
  const isSet = list.options.snapWithin !== undefined && list.given.role !== FACILITIES;
  const limit = gaps[gaps.length - 1].length <= ALL_NEAR * size
    ? Infinity
    : Math.max(NEAR * size, isSet ? 0 : Math.min(3 * gaps[0].length, FAR * size));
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
