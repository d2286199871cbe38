import type { Work } from "../base/work.ts";
import type { LocatedPoint, Mesh } from "../geometry/mesh.ts";
import type { Vector } from "../geometry/vector.ts";
import type { ShortestPathMap } from "./shortest_path_map.ts";
import type { FunnelList } from "./wavefront/funnel_list.ts";

/** For each demand point, the nearest of some centers and the distance to it. */
export interface Assignment {
  readonly lengths: Float64Array;
  readonly centers: Int32Array;
}

/** What a domain reads of `DemandPoints`. */
export interface PointsByTriangle {
  readonly size: number;
  readonly xy: Float64Array;
  /** The points of triangle t are `starts[t]` up to `starts[t + 1]`. */
  readonly starts: Int32Array;
  /** The triangles that hold a point. */
  occupied(): Int32Array;
}

/** A shortest path. */
export interface Path {
  readonly length: number;
  /** The vertices at which it turns, in order. */
  readonly bends: number[];
  /** The distance along it to each of them. */
  readonly milestones: number[];
}

/**
 * A connected piece of the plane in which trips are made, and all that a solver may ask of it.
 * Nothing here says that distance is convex along paths: what relies on that takes a `SimpleDomain`.
 */
export interface Domain {
  readonly work: Work;
  /** The diagonal of the bounding box. */
  readonly diagonal: number;
  /** Open, as x0, y0, x1, y1, ...: the outer one counter-clockwise, then the holes clockwise. */
  readonly rings: readonly Float64Array[];
  /** Vertices are numbered straight through the rings. */
  readonly vertexCount: number;
  /** A located point's `triangle` is less than this. */
  readonly triangleCount: number;
  /** The triangles themselves, for what must visit every place. */
  readonly mesh: Mesh;

  /** The margin within which two lengths near `length` count as equal. */
  tolerance(length: number): number;

  /** For each of x0, y0, x1, y1, ..., a triangle that holds it, or -1. */
  locateAll(xy: Float64Array): Int32Array;
  /** The point of the domain nearest to a position, unless that is farther than `within`. */
  nearest(x: number, y: number, within: number): LocatedPoint | undefined;
  /** The point at a computed position, which rounding may have put just outside. */
  settle(x: number, y: number): LocatedPoint;
  /** The position of a vertex. */
  vertex(index: number): Vector;
  /** The corners of a triangle, counter-clockwise. */
  corners(triangle: number): [Vector, Vector, Vector];

  /** The length of the shortest path. */
  distance(a: LocatedPoint, b: LocatedPoint): number;
  /** The shortest path. */
  path(a: LocatedPoint, b: LocatedPoint): Path;
  /**
   * Gives `center`, known as `index`, each point within `limit` of it whose trip it shortens. If the
   * last call was for the same `trips` and the index before, no trip may have been lengthened since:
   * the search then stops where the earlier centers are nearer. If the work runs out, no trip changes.
   */
  shorten(
    demand: PointsByTriangle,
    trips: Assignment,
    center: LocatedPoint,
    index: number,
    limit: number,
  ): void;
  /** The same for each of some centers, known by their places in the list. */
  shortenAll(
    demand: PointsByTriangle,
    trips: Assignment,
    centers: readonly LocatedPoint[],
    limit: number,
  ): void;
  /**
   * The shortest paths from `source` to every place within `limit`, which may be Infinity. With `demand`,
   * dead ends that hold none of its points are walled off: distance is Infinity in them, and arcs end at
   * their mouths. From any place in one, the nearest place of its mouth is nearer to all the points.
   * `floorFor` is told the size of the map, and may choose a `floor` for it, to save memory.
   */
  map(
    source: LocatedPoint,
    limit: number,
    demand?: PointsByTriangle,
    floorFor?: (size: number) => number,
  ): ShortestPathMap;
  /** The funnels that such a map is made of, without the cost of keeping them: the next search reuses them. */
  spread(source: LocatedPoint, limit: number, demand: PointsByTriangle): FunnelList;
}
