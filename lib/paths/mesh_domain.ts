import type { Work } from "../base/work.ts";
import { Locator } from "../geometry/locator.ts";
import type { LocatedPoint, Mesh } from "../geometry/mesh.ts";
import { diagonalOf } from "../geometry/ring.ts";
import type { Vector } from "../geometry/vector.ts";
import type { FunnelList } from "./wavefront/funnel_list.ts";
import { Submesh } from "./wavefront/submesh.ts";
import { Wavefront } from "./wavefront/wavefront.ts";
import type { PointsByTriangle } from "./domain.ts";
import { toleranceOf } from "./tolerance.ts";
import { ShortestPathMap } from "./shortest_path_map.ts";

/** The part of a `Domain` that is the same with holes and without. */
export abstract class MeshDomain {
  readonly work: Work;
  readonly diagonal: number;
  readonly rings: readonly Float64Array[];
  readonly vertexCount: number;
  readonly triangleCount: number;
  readonly mesh: Mesh;
  readonly #locator: Locator;
  readonly #submeshes = new WeakMap<PointsByTriangle, Submesh>();
  #whole: Submesh | undefined;
  #wavefront: Wavefront | undefined;

  /** A piece of a larger polygon takes the `diagonal` of that, since its coordinates round as coarsely. */
  constructor(mesh: Mesh, work: Work, diagonal: number = diagonalOf(mesh.xy)) {
    this.work = work;
    this.diagonal = diagonal;
    this.rings = mesh.boundary.rings;
    this.vertexCount = mesh.boundary.vertexCount;
    this.triangleCount = mesh.corners.length / 3;
    this.mesh = mesh;
    this.#locator = new Locator(mesh, work);
  }

  protected get wavefront(): Wavefront {
    return this.#wavefront ??= new Wavefront(this.mesh, this.work, this.diagonal);
  }

  tolerance(length: number): number {
    return toleranceOf(this.diagonal, length);
  }

  locateAll(xy: Float64Array): Int32Array {
    return this.#locator.locateAll(xy);
  }

  nearest(x: number, y: number, within: number): LocatedPoint | undefined {
    return this.#locator.nearest(x, y, within);
  }

  settle(x: number, y: number): LocatedPoint {
    this.work.count(50);
    return this.nearest(x, y, Infinity)!;
  }

  vertex(index: number): Vector {
    return { x: this.mesh.xy[2 * index], y: this.mesh.xy[2 * index + 1] };
  }

  corners(triangle: number): [Vector, Vector, Vector] {
    const corner = (side: number): Vector => this.vertex(this.mesh.corners[3 * triangle + side]);
    return [corner(0), corner(1), corner(2)];
  }

  map(
    source: LocatedPoint,
    limit: number,
    demand?: PointsByTriangle,
    floorFor?: (size: number) => number,
  ): ShortestPathMap {
    this.spread(source, limit, demand);
    return new ShortestPathMap(this.wavefront, source, limit, floorFor);
  }

  spread(source: LocatedPoint, limit: number, demand?: PointsByTriangle): FunnelList {
    const { wavefront } = this;
    const submesh = demand ? this.submeshOf(demand) : this.#whole ??= this.peeled(() => true);
    wavefront.start(submesh, source, limit);
    while (wavefront.advance());
    return wavefront.list;
  }

  /** The mesh less the dead ends that hold none of the points. */
  protected submeshOf(demand: PointsByTriangle): Submesh {
    const { starts } = demand;
    const submesh = this.#submeshes.get(demand) ?? this.peeled((t) => starts[t] < starts[t + 1]);
    this.#submeshes.set(demand, submesh);
    return submesh;
  }

  protected peeled(isNeeded: (triangle: number) => boolean): Submesh {
    this.work.count(2 * this.triangleCount);
    return new Submesh(this.mesh, isNeeded);
  }
}
