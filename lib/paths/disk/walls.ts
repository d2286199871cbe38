import { nextEdge } from "../../geometry/mesh.ts";
import { orient } from "../../geometry/orient.ts";
import { lengthOf, shareAlong } from "../../geometry/segment.ts";
import type { Vector } from "../../geometry/vector.ts";
import type { Domain } from "../domain.ts";
import { conesIn, trianglesOf } from "../map_details.ts";
import type { ShortestPathMap } from "../shortest_path_map.ts";

/** The work of cutting one wall at the radius, apart from its cones. */
const WALL_STEPS = 60;

/** The stretches of wall within `radius` of a map's source. A whole ring ends where it starts. */
export function wallsWithin(domain: Domain, map: ShortestPathMap, radius: number): Vector[][] {
  const stretches: Vector[][] = [];
  for (const wall of wallsReached(domain, map)) {
    domain.work.check(WALL_STEPS);
    for (const [from, to] of partsWithin(domain, map, wall, radius)) {
      const stretch = stretches.at(-1);
      const last = stretch?.at(-1);
      if (stretch && last?.x === from.x && last.y === from.y) stretch.push(to);
      else stretches.push([from, to]);
    }
  }
  return stretches;
}

/** The half-edges on the boundary of a map's triangles, in the order of the rings. */
function wallsReached({ mesh: { corners, twins } }: Domain, map: ShortestPathMap): number[] {
  const walls: number[] = [];
  for (const triangle of trianglesOf(map)) {
    for (let h = 3 * triangle; h < 3 * triangle + 3; h++) if (twins[h] < 0) walls.push(h);
  }
  return walls.sort((g, h) => corners[g] - corners[h]);
}

/** The parts of one wall within the radius. Between two crossings, any one place decides. */
function partsWithin(
  domain: Domain,
  map: ShortestPathMap,
  wall: number,
  radius: number,
): [from: Vector, to: Vector][] {
  const { xy, corners } = domain.mesh;
  const a = corners[wall];
  const b = corners[nextEdge(wall)];
  const triangle = wall / 3 | 0;
  const [start, end] = [domain.vertex(a), domain.vertex(b)];
  const longest = map.distance({ x: start.x, y: start.y, triangle }) +
    map.distance({ x: end.x, y: end.y, triangle }) + lengthOf(end.x - start.x, end.y - start.y);
  domain.work.check(10);
  // Every place of the wall can be reached along it from one of its ends.
  if (longest / 2 <= radius) return [[start, end]];
  const shares = [0].concat(crossingsOf(domain, map, wall, radius), 1);
  const pointAt = (share: number): Vector => share === 1 ? end : pointOnWall(xy, a, b, share);
  const parts: [Vector, Vector][] = [];
  let wasWithin = false;
  for (let i = 1; i < shares.length; i++) {
    const atEnd = i === 1 || i === shares.length - 1;
    const { x, y } = pointAt(atEnd ? +(i > 1) : (shares[i - 1] + shares[i]) / 2);
    const place = atEnd ? { x, y, triangle } : domain.settle(x, y);
    const isWithin = map.distance(place) <= radius;
    if (isWithin) {
      parts.push([wasWithin ? parts.pop()![0] : pointAt(shares[i - 1]), pointAt(shares[i])]);
    }
    wasWithin = isWithin;
  }
  return parts;
}

/** The shares of a wall, in order, at which the way through some anchor is `radius` long. */
function crossingsOf(
  domain: Domain,
  map: ShortestPathMap,
  wall: number,
  radius: number,
): number[] {
  const { xy, corners } = domain.mesh;
  const start = domain.vertex(corners[wall]);
  const end = domain.vertex(corners[nextEdge(wall)]);
  const length = lengthOf(end.x - start.x, end.y - start.y);
  const shares = new Set<number>();
  for (const { x, y, distance } of conesIn(map, wall / 3 | 0)) {
    const reach = radius - distance;
    const height = Math.abs(orient(end.x, end.y, x, y, start.x, start.y)) / length;
    if (height >= reach) continue;
    const half = Math.sqrt((reach - height) * (reach + height)) / length;
    const foot = shareAlong(xy, corners[wall], corners[nextEdge(wall)], x, y);
    for (const share of [foot - half, foot + half]) if (0 < share && share < 1) shares.add(share);
  }
  return Array.from(shares).sort((one, other) => one - other);
}

/** A point of the wall from vertex a to b, never on its outer side, where another wall may be. */
export function pointOnWall(xy: Float64Array, a: number, b: number, share: number): Vector {
  const [ax, ay, bx, by] = [xy[2 * a], xy[2 * a + 1], xy[2 * b], xy[2 * b + 1]];
  const footX = ax + share * (bx - ax);
  const footY = ay + share * (by - ay);
  let x = footX;
  let y = footY;
  for (let push = Number.EPSILON / 4; orient(ax, ay, bx, by, x, y) < 0; push *= 2) {
    x = footX + push * (ay - by);
    y = footY + push * (bx - ax);
  }
  return { x, y };
}
