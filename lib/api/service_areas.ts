import { InputError } from "../base/errors.ts";
import type { Point } from "../base/point.ts";
import type { LocatedPoint } from "../geometry/mesh.ts";
import type { Vector } from "../geometry/vector.ts";
import { pointsOf, readPosition } from "../input/positions.ts";
import { signedArea } from "../input/ring.ts";
import type { Coordinates } from "../input/types.ts";
import { show } from "../input/wording.ts";
import type { Embedding } from "../prepare/coordinates/embedding.ts";
import { middleOf, turnedRing, unwrap } from "../prepare/coordinates/longitudes.ts";
import { placeOrRefuse } from "../prepare/points/prepared_points.ts";
import type { Part } from "../prepare/regions/part.ts";
import type { PreparedRegion } from "../prepare/regions/prepared_region.ts";
import { RingIndex } from "../prepare/regions/ring_index.ts";
import { stillSimple } from "../prepare/repair/still_simple.ts";
import { type AreaCorner, serviceRings } from "../solvers/area/service_areas.ts";
import type { ServiceArea } from "./area_types.ts";

/** The work of checking and writing one corner of an area. */
const CORNER_STEPS = 90;

/** Where a center stands: its part, and its place in the mesh of that. */
export interface PartPlace {
  readonly part: Part;
  readonly located: LocatedPoint;
}

/** Polygons, each as open rings: the outer one counter-clockwise, and then holes clockwise. */
export type Polygons = Point[][][];

/** `Region.serviceAreas`, given how a Region finds the part of a position. */
export function serviceAreasAround(
  region: PreparedRegion,
  centers: unknown,
  partOf: (point: Point) => Part,
): ServiceArea[] {
  if (!Array.isArray(centers)) {
    throw new InputError(
      "INVALID_SHAPE",
      `The centers are ${show(centers)}. Give an array of [x, y] pairs, such as cover.centers.`,
    );
  }
  const places = Array.from(centers, (center, index) => {
    const point = readPosition(center, `Center ${index}`);
    const part = partOf(point);
    return { part, located: placeOrRefuse(region, part, point, `Center ${index}`) };
  });
  const closed = (ring: Point[]) =>
    ring.concat([ring[0]]).map(([x, y]): [number, number] => [x, y]);
  return serviceAreasOf(places, region.coordinates).map((polygons) => ({
    type: "MultiPolygon",
    coordinates: polygons.map((rings) => rings.map(closed)),
  }));
}

/** For each center, the places of its part that are nearest to it. Call it within `work.charging`. */
export function serviceAreasOf(
  places: readonly (PartPlace | undefined)[],
  coordinates: Coordinates,
): Polygons[] {
  const areas = places.map((): Polygons => []);
  const byPart = new Map<Part, number[]>();
  places.forEach((place, center) => {
    if (place && !byPart.get(place.part)?.push(center)) byPart.set(place.part, [center]);
  });
  for (const [part, centers] of byPart) {
    const { domain, grain } = part.embedding;
    const located = centers.map((center) => places[center]!.located);
    serviceRings(domain, located, grain).forEach((rings, i) => {
      areas[centers[i]] = nested(rings, part.embedding)
        .map((polygon) => converted(polygon, part, coordinates))
        .filter((polygon) => polygon.length > 0);
    });
  }
  return areas;
}

/** An area is connected, so only the drawing of a neck that is too thin gives it two outer rings. */
function nested(rings: readonly AreaCorner[][], { domain }: Embedding): AreaCorner[][][] {
  const flat = (ring: readonly Vector[]) => Float64Array.from(ring.flatMap(({ x, y }) => [x, y]));
  const areas = rings.map((ring) => signedArea(flat(ring)));
  const outers = rings.filter((_, i) => areas[i] > 0);
  const holes = rings.filter((_, i) => areas[i] < 0);
  if (outers.length === 1) return [outers.concat(holes)];
  return outers.map((outer) => {
    const index = new RingIndex([flat(outer)], domain.work);
    return [outer, ...holes.filter(([{ x, y }]) => index.encloses(x, y))];
  });
}

/** Empty if rounding leaves nothing of it. */
function converted(polygon: AreaCorner[][], part: Part, coordinates: Coordinates): Point[][] {
  const { embedding } = part;
  const { work } = embedding.domain;
  let rings = polygon.map((ring) => ringToCaller(ring, embedding));
  if (rings[0].length < 3) return [];
  rings = rings.filter((ring) => ring.length >= 3);
  if (coordinates === "lonlat") {
    const unwrapped = rings.map((ring) => unwrap({ xy: Float64Array.from(ring.flat()) }).xy);
    const [middle] = part.restate([middleOf(unwrapped[0]), 0]);
    rings = unwrapped.map((xy) => pointsOf(turnedRing(xy, middle)));
  }
  return rings.map((ring, i) => {
    work.check(CORNER_STEPS * ring.length);
    return i === 0 ? stillSimple(ring, work) : stillSimple(ring.reverse(), work).reverse();
  });
}

function ringToCaller(ring: readonly AreaCorner[], embedding: Embedding): Point[] {
  const points = ring.flatMap((from, i) => {
    if (!from.isBorder) return embedding.lineToCaller([from.x, from.y]);
    // A border gets its further points in one direction, so that both its areas have the same.
    const to = ring[(i + 1) % ring.length];
    const isForward = (from.x - to.x || from.y - to.y) < 0;
    const [a, b] = isForward ? [from, to] : [to, from];
    const line = embedding.lineToCaller([a.x, a.y, b.x, b.y]);
    return (isForward ? line : line.reverse()).slice(0, -1);
  });
  return points.filter(([x, y], i) => x !== points.at(i - 1)![0] || y !== points.at(i - 1)![1]);
}
