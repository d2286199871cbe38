// What disks, whole areas and averages read from a map. It is apart from the class, so that a bundle
// that only places centers for points can leave it out.
import type { LocatedPoint } from "../geometry/mesh.ts";
import { lengthOf } from "../geometry/segment.ts";
import type { Vector } from "../geometry/vector.ts";
import type { Bend, ShortestPathMap } from "./shortest_path_map.ts";
import { CONE_SIZE, ConeList, LEFT_RAY, NODE, RIGHT_RAY } from "./wavefront/cone_list.ts";
import { FUNNEL_SIZE } from "./wavefront/funnel_list.ts";
import { SOURCE } from "./wavefront/path_tree.ts";

/** The places of a triangle that a bend sees between two rays, less than half a turn apart. */
export interface Cone extends Bend {
  /** The unit vectors of the rays. The cone turns counter-clockwise from the right one. */
  readonly right: Vector;
  readonly left: Vector;
}

const triangleLists = new WeakMap<ShortestPathMap, Int32Array>();
const coneLists = new WeakMap<ShortestPathMap, ConeList>();

/** The triangles that have cones, which all do that have a place within the map's limit. */
export function trianglesOf(map: ShortestPathMap): Int32Array {
  const known = triangleLists.get(map);
  if (known) return known;
  const { index, index: { list } } = map;
  const found = new Int32Array(map.size);
  let count = 0;
  for (let funnel = 0; funnel < list.end; funnel += FUNNEL_SIZE) {
    if (index.next(funnel) < 0) found[count++] = list.triangleOf(funnel);
  }
  return triangleLists.set(map, found.slice(0, count)).get(map)!;
}

/** The cones of a triangle. Where holes make them overlap, the one with the shortest way counts. */
export function conesIn(map: ShortestPathMap, triangle: number): Cone[] {
  const { mesh, work } = map.wavefront;
  const list = coneLists.get(map) ?? coneLists.set(map, new ConeList(map.index, mesh)).get(map)!;
  const found: Cone[] = [];
  list.load(triangle, Infinity);
  for (let cone = 0; cone < list.end; cone += CONE_SIZE) {
    const { x, y, distance } = map.bendAt(list.cones[cone + NODE]);
    const right = unitAt(list.cones, cone + RIGHT_RAY);
    const left = unitAt(list.cones, cone + LEFT_RAY);
    found.push({ x, y, distance, right, left });
  }
  work.count(2 + 10 * found.length);
  return found;
}

/** Where the shortest way to a place heads from the map's source: its first bend, or the place. */
export function headingOf(map: ShortestPathMap, place: LocatedPoint): Vector {
  const { parents, distances } = map.index.list.tree;
  let first = SOURCE;
  let bends = 0;
  for (let node = map.anchorOf(place); node > SOURCE; node = parents[node], bends++) {
    // A source that is on a vertex has a node there too, which gives no direction.
    if (distances[node] > 0) first = node;
  }
  map.wavefront.work.count(bends >> 2);
  return first === SOURCE ? place : map.bendAt(first);
}

function unitAt(numbers: Float64Array, at: number): Vector {
  const length = lengthOf(numbers[at], numbers[at + 1]);
  return { x: numbers[at] / length, y: numbers[at + 1] / length };
}
