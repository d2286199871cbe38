import type { LocatedPoint } from "../../geometry/mesh.ts";
import type { Domain } from "../../paths/domain.ts";
import { conesIn, trianglesOf } from "../../paths/map_details.ts";
import type { ShortestPathMap } from "../../paths/shortest_path_map.ts";
import type { Patch, Spot, Way } from "./ways.ts";

/** With so few ways into a triangle, it does not pay to look for those that another beats. */
const FEW_WAYS = 4;

/** The shortest-path maps of some centers, laid over one another. */
export class CenterMaps {
  readonly domain: Domain;
  /** A center that repeats an earlier one has none, and serves nothing. */
  readonly maps: readonly (ShortestPathMap | undefined)[];
  /** For each vertex, the trip from its nearest center. Past a map's limit it may be too long. */
  readonly lengths: Float64Array;
  /** For each vertex, that center, or -1 if no map reaches it. */
  readonly nearest: Int32Array;
  /** For each vertex, a triangle in which that trip ends. */
  readonly #arrivals: Int32Array;
  /** The centers whose maps reach triangle t are `#centers` from `#starts[t]` to `#starts[t + 1]`. */
  readonly #starts: Int32Array;
  readonly #centers: Int32Array;

  constructor(domain: Domain, maps: readonly (ShortestPathMap | undefined)[]) {
    const { vertexCount, triangleCount } = domain;
    const starts = new Int32Array(triangleCount + 1);
    for (const map of maps) for (const triangle of map ? trianglesOf(map) : []) starts[triangle]++;
    for (let t = 0, total = 0; t <= triangleCount; t++) starts[t] = total += starts[t];
    this.domain = domain;
    this.maps = maps;
    this.lengths = new Float64Array(vertexCount).fill(Infinity);
    this.nearest = new Int32Array(vertexCount).fill(-1);
    this.#arrivals = new Int32Array(vertexCount);
    this.#starts = starts;
    this.#centers = new Int32Array(starts[triangleCount]);
    const visitors = new Int32Array(vertexCount).fill(-1);
    maps.forEach((map, center) => map && this.#add(map, center, visitors));
    domain.work.count(40 + (triangleCount >> 2) + 2 * this.#centers.length);
  }

  /** A vertex, in the triangle in which its trip ends. */
  vertex(index: number): LocatedPoint {
    const { x, y } = this.domain.vertex(index);
    return { x, y, triangle: this.#arrivals[index] };
  }

  /** A triangle with the trips to its corners. */
  patch(triangle: number): Patch {
    const { xy, corners } = this.domain.mesh;
    const spot = (v: number): Spot => ({ x: xy[2 * v], y: xy[2 * v + 1], length: this.lengths[v] });
    const first = 3 * triangle;
    return [spot(corners[first]), spot(corners[first + 1]), spot(corners[first + 2])];
  }

  /** The least of the values of the centers whose maps reach a triangle. */
  leastIn(triangle: number, values: Float64Array): number {
    let least = Infinity;
    for (let i = this.#starts[triangle]; i < this.#starts[triangle + 1]; i++) {
      least = Math.min(least, values[this.#centers[i]]);
    }
    return least;
  }

  /** How many maps reach a triangle. */
  countIn(triangle: number): number {
    return this.#starts[triangle + 1] - this.#starts[triangle];
  }

  /** The ways into a triangle, less those whose bend another way comes to sooner by over `slack`. */
  waysIn(triangle: number, slack: number): Way[] {
    const ways: Way[] = [];
    for (let i = this.#starts[triangle]; i < this.#starts[triangle + 1]; i++) {
      const center = this.#centers[i];
      for (const { x, y, distance, right, left } of conesIn(this.maps[center]!, triangle)) {
        ways.push({ x, y, distance, right, left, center });
      }
    }
    if (ways.length <= FEW_WAYS) return ways;
    ways.sort((a, b) => a.x - b.x || a.y - b.y || a.distance - b.distance);
    this.domain.work.count(4 * ways.length);
    let first = ways[0];
    return ways.filter((way) => {
      if (way.x !== first.x || way.y !== first.y) first = way;
      return way.distance <= first.distance + slack;
    });
  }

  #add(map: ShortestPathMap, center: number, visitors: Int32Array): void {
    const { xy, corners } = this.domain.mesh;
    const { lengths } = this;
    const { source } = map;
    const triangles = trianglesOf(map);
    for (let i = 0; i < triangles.length; i++) {
      const triangle = triangles[i];
      this.#centers[--this.#starts[triangle]] = center;
      for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
        const vertex = corners[corner];
        if (visitors[vertex] === center) continue;
        visitors[vertex] = center;
        const x = xy[2 * vertex];
        const y = xy[2 * vertex + 1];
        if ((x - source.x) ** 2 + (y - source.y) ** 2 >= lengths[vertex] ** 2) continue;
        const length = map.distance({ x, y, triangle });
        if (length >= lengths[vertex]) continue;
        lengths[vertex] = length;
        this.nearest[vertex] = center;
        this.#arrivals[vertex] = triangle;
      }
    }
  }
}
