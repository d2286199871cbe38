import { type LocatedPoint, nextEdge } from "../../geometry/mesh.ts";
import { gapBetween } from "../../geometry/vector.ts";
import { DemandPoints } from "../../paths/demand_points.ts";
import type { Domain } from "../../paths/domain.ts";
import { locate } from "./coverage.ts";
import { along, areaIn } from "./ways.ts";

/** Multiples of these two, less their whole parts, fill a square evenly (Roberts's R2 sequence). */
const STRIDES = [0.7548776662466927, 0.5698402909980532];

/** The area of a domain. */
export function areaOf(domain: Domain): number {
  let area = 0;
  for (let triangle = 0; triangle < domain.triangleCount; triangle++) {
    area += areaIn(domain.corners(triangle));
  }
  domain.work.count(domain.triangleCount);
  return area;
}

/** The vertices of a domain, as points to be served. */
export function verticesOf(domain: Domain, others: readonly LocatedPoint[] = []): DemandPoints {
  const { mesh, vertexCount, work } = domain;
  const xy = new Float64Array(2 * (vertexCount + others.length));
  const triangles = new Int32Array(vertexCount + others.length);
  xy.set(mesh.xy);
  mesh.corners.forEach((vertex, corner) => triangles[vertex] = corner / 3);
  others.forEach(({ x, y, triangle }, i) => {
    xy.set([x, y], 2 * (vertexCount + i));
    triangles[vertexCount + i] = triangle;
  });
  work.check(2 * triangles.length);
  return new DemandPoints(domain, { xy, triangles });
}

/** Points that stand for a whole domain: its vertices, about `count` inside, and as closely on the walls. */
export function sampleOf(domain: Domain, count: number): DemandPoints {
  const { twins, corners } = domain.mesh;
  const areaEach = areaOf(domain) / count;
  // In a hairline corridor, that spacing would put any number of points on the walls.
  const spacing = Math.max(Math.sqrt(areaEach), domain.diagonal / count);
  const places: LocatedPoint[] = [];
  for (let triangle = 0, due = 0; triangle < domain.triangleCount; triangle++) {
    const [a, b, c] = domain.corners(triangle);
    const before = places.length;
    for (due += areaIn([a, b, c]) / areaEach; due >= 1; due--) {
      const [u, v] = STRIDES.map((stride) => stride * places.length % 1);
      places.push(locate(domain, { ...along(a, along(b, c, v), Math.sqrt(u)), triangle }));
    }
    for (let edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
      if (twins[edge] >= 0) continue;
      const [from, to] = [edge, nextEdge(edge)].map((corner) => domain.vertex(corners[corner]));
      const pieces = Math.round(gapBetween(from, to) / spacing);
      for (let i = 1; i < pieces; i++) {
        places.push(locate(domain, { ...along(from, to, i / pieces), triangle }));
      }
    }
    domain.work.check(4 + 12 * (places.length - before));
  }
  return verticesOf(domain, places);
}
