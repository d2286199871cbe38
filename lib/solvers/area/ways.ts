// Within one triangle, the trip to the nearest center is the least of a few plain distances.
import { gapBetween, type Vector } from "../../geometry/vector.ts";
import type { Cone } from "../../paths/map_details.ts";
import { tripVia } from "../covering/anchor_center.ts";
import type { Anchor } from "../one_center/equidistant.ts";

/** A cone of one center's map: a way from that center, by a last bend, to some places. */
export interface Way extends Cone {
  readonly center: number;
}

/** A position, with the trip from its nearest center. */
export interface Spot extends Vector {
  readonly length: number;
}

/** A triangle of the domain or a piece of one, counter-clockwise. */
export type Patch = readonly [Spot, Spot, Spot];

/** The position a share of the way from a to b. */
export function along(a: Vector, b: Vector, share: number): Vector {
  return { x: a.x + share * (b.x - a.x), y: a.y + share * (b.y - a.y) };
}

/** Whether a way leads to a position, or misses it by at most `blur`. */
export function leadsTo(way: Way, at: Vector, blur: number): boolean {
  return rayMissed(way, at.x, at.y, blur) === 0;
}

/** The shortest of the ways that lead to a position. */
export function shortestTo(ways: readonly Way[], { x, y }: Vector, blur: number): Way | undefined {
  let shortest: Way | undefined;
  let least = Infinity;
  for (const way of ways) {
    const length = way.distance + legTo(way, x, y);
    if (length >= least || rayMissed(way, x, y, blur) !== 0) continue;
    shortest = way;
    least = length;
  }
  return shortest;
}

/** A position with its trip, which is infinite if none of the ways leads there. */
export function spotAt(ways: readonly Way[], at: Vector, blur: number): Spot {
  const way = shortestTo(ways, at, blur);
  return { x: at.x, y: at.y, length: way ? tripVia(way, at) : Infinity };
}

/** No trip into a patch is longer than this, as a trip can go to a corner and straight on. */
export function boundByCorners([a, b, c]: Patch): number {
  const ab = gapBetween(a, b);
  const bc = gapBetween(b, c);
  const ca = gapBetween(c, a);
  return Math.min(
    a.length + Math.max(ab, ca),
    b.length + Math.max(ab, bc),
    c.length + Math.max(bc, ca),
  );
}

/**
 * The ways that may be the shortest somewhere in a patch, and a bound on the trips into it.
 *
 * The length of a way is convex. So one that leads to the whole patch is longest at a corner, and it
 * beats another throughout if it beats that one's tangent plane at the corners.
 */
export function narrow(ways: readonly Way[], patch: Patch, blur: number): [Way[], bound: number] {
  // Positions come in many shapes, which makes them slow to read, so each is read once.
  const { x: ax, y: ay } = patch[0];
  const { x: bx, y: by } = patch[1];
  const { x: cx, y: cy } = patch[2];
  const meeting: Way[] = [];
  let best: Way | undefined;
  let longest = Infinity;
  for (const way of ways) {
    const atA = rayMissed(way, ax, ay, blur);
    const atB = rayMissed(way, bx, by, blur);
    const atC = rayMissed(way, cx, cy, blur);
    if (atA & atB & atC) continue;
    meeting.push(way);
    if (atA | atB | atC) continue;
    const length = way.distance +
      Math.max(legTo(way, ax, ay), legTo(way, bx, by), legTo(way, cx, cy));
    if (length >= longest) continue;
    best = way;
    longest = length;
  }
  const bound = Math.min(longest, boundByCorners(patch));
  const overA = best ? best.distance + legTo(best, ax, ay) + blur : Infinity;
  const overB = best ? best.distance + legTo(best, bx, by) + blur : Infinity;
  const overC = best ? best.distance + legTo(best, cx, cy) + blur : Infinity;
  const middle = { x: (ax + bx + cx) / 3, y: (ay + by + cy) / 3 };
  const reach = Math.max(
    gapBetween(middle, patch[0]),
    gapBetween(middle, patch[1]),
    gapBetween(middle, patch[2]),
  );
  const kept: Way[] = [];
  for (const way of meeting) {
    const gap = legTo(way, middle.x, middle.y) || 1;
    const x = (middle.x - way.x) / gap;
    const y = (middle.y - way.y) / gap;
    const underA = way.distance + x * (ax - way.x) + y * (ay - way.y);
    const underB = way.distance + x * (bx - way.x) + y * (by - way.y);
    const underC = way.distance + x * (cx - way.x) + y * (cy - way.y);
    const mayWin = Math.min(underA, underB, underC) <= bound + blur &&
      (underA <= overA || underB <= overB || underC <= overC);
    if (mayWin && !(best && leadWithin(best, way, middle, reach) > blur / 64)) kept.push(way);
  }
  return [kept, bound];
}

/**
 * The least by which one way is shorter than another within `reach` of a position. From bends close
 * together the two run nearly side by side (Dunkl and Williams's inequality), so it hardly changes.
 */
function leadWithin(way: Way, other: Way, { x, y }: Vector, reach: number): number {
  const toWay = legTo(way, x, y);
  const toOther = legTo(other, x, y);
  const spread = 2 * legTo(way, other.x, other.y) / Math.max(0, toWay + toOther - 2 * reach);
  return other.distance + toOther - way.distance - toWay - spread * reach;
}

/** The plain distance from a way's last bend. */
function legTo(way: Way, x: number, y: number): number {
  return Math.sqrt((x - way.x) ** 2 + (y - way.y) ** 2);
}

/**
 * One of each set of ways that are equally long everywhere, up to `blur`, or nothing if there are more
 * than `most`. It is not enough to compare bends: around holes a map can have one at two distances.
 */
export function distinctBends(ways: readonly Way[], most: number, blur: number): Way[] | undefined {
  const distinct: Way[] = [];
  for (const way of ways) {
    const isKnown = distinct.some(({ x, y, distance }) =>
      Math.abs(x - way.x) + Math.abs(y - way.y) + Math.abs(distance - way.distance) <= blur
    );
    if (!isKnown && distinct.push(way) > most) return undefined;
  }
  return distinct;
}

/**
 * The shares of the way along a segment at which the trips by two anchors are equal, up to a sign
 * lost by squaring. They may lie outside 0 to 1, or not be numbers.
 */
export function tiesAlong(from: Vector, to: Vector, first: Anchor, second: Anchor): number[] {
  // Measure from the anchor nearer the answer, so that a root close to it keeps its precision.
  const a = first.distance > second.distance ? first : second;
  const b = a === first ? second : first;
  const length = gapBetween(from, to);
  const x = (to.x - from.x) / length;
  const y = (to.y - from.y) / length;
  const foot = x * (a.x - from.x) + y * (a.y - from.y);
  const height = x * (a.y - from.y) - y * (a.x - from.x);
  const ahead = x * (b.x - a.x) + y * (b.y - a.y);
  const above = x * (b.y - a.y) - y * (b.x - a.x);
  const lead = a.distance - b.distance;

  // At s past the foot of a: (ahead * s + level)^2 = lead^2 * (s^2 + height^2).
  const square = (ahead - lead) * (ahead + lead);
  const level = -(square + above * (above + 2 * height)) / 2;
  const root = lead * Math.sqrt(Math.max(0, level * level + square * height * height));
  const stable = ahead * level < 0 ? root - ahead * level : -root - ahead * level;
  const fixed = (level - lead * height) * (level + lead * height);
  return [(foot + stable / square) / length, (foot + fixed / stable) / length];
}

/** 1 if a position is beyond the right ray, plus 2 if it is beyond the left one. */
function rayMissed({ x, y, right, left }: Way, atX: number, atY: number, blur: number): number {
  const dx = atX - x;
  const dy = atY - y;
  return (right.x * dy - right.y * dx < -blur ? 1 : 0) | (left.x * dy - left.y * dx > blur ? 2 : 0);
}

/** The centroid of a triangle. */
export function centroidOf([a, b, c]: readonly Vector[]): Vector {
  return { x: (a.x + b.x + c.x) / 3, y: (a.y + b.y + c.y) / 3 };
}

/** The area of a triangle whose corners are counter-clockwise. */
export function areaIn([a, b, c]: readonly Vector[]): number {
  return ((b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x)) / 2;
}
