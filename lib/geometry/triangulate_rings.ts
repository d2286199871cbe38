import { Work } from "../base/work.ts";
import { Boundary } from "./boundary.ts";
import { type Contact, contactAt, findRepeat } from "./contact.ts";
import { flipToDelaunay } from "./delaunay.ts";
import { type Mesh, nextEdge, previousEdge } from "./mesh.ts";
import type { Triangles } from "./monotone_pieces.ts";
import { isCounterClockwise } from "./ring.ts";
import { Sweep } from "./sweep.ts";
import { sweepOrder } from "./sweep_order.ts";
import { triangulate } from "./triangulate.ts";
import { turn } from "./turn.ts";
import { numberedUpward } from "./upward.ts";

/** The work of sorting, sweeping and linking one vertex. */
const VERTEX_STEPS = 12;

/**
 * Triangulates a polygon, or finds where its rings meet or are not properly nested. With holes the
 * triangulation is constrained Delaunay.
 *
 * @param rings As for `triangulate`: the outer one counter-clockwise, then the holes clockwise.
 */
export function triangulateRings(
  rings: readonly Float64Array[],
  work: Work = new Work(),
): Mesh | Contact {
  return rings.length === 1 ? triangulate(rings[0]) : delaunayMesh(rings, work);
}

/** The same, constrained Delaunay even without holes. */
export function delaunayMesh(rings: readonly Float64Array[], work: Work): Mesh | Contact {
  const swept = sweepOver(rings, work);
  if ("edges" in swept) return swept;
  const { boundary, sorted, triangles, facing } = swept;
  const { xy } = boundary;
  const corners = cornersOf(xy, triangles);
  const twins = twinsOf(corners, boundary);
  flipToDelaunay(xy, corners, twins, work);
  return numberedUpward({ boundary, xy, corners, twins, sorted }, facing);
}

/** Whether `triangulateRings` would give a mesh. It takes the sweep alone. */
export function areSoundRings(rings: readonly Float64Array[], work: Work): boolean {
  return !("edges" in (rings.length === 1 ? triangulate(rings[0]) : sweepOver(rings, work)));
}

function sweepOver(rings: readonly Float64Array[], work: Work) {
  const boundary = new Boundary(rings);
  const { xy } = boundary;
  work.count(VERTEX_STEPS * boundary.vertexCount);
  const sorted = sweepOrder(xy);
  const sweep = new Sweep(boundary, sorted, true);
  const triangles = findRepeat(xy, sorted.order) ?? sweep.run();
  if ("edges" in triangles) return triangles;
  const stray = firstWoundWrongly(rings) ?? sweep.misplaced;
  if (stray !== undefined) return contactAt(xy, stray, stray, stray);
  return { boundary, sorted, triangles, facing: sweep.facing! };
}

/** The first vertex of the first ring that has the inside on its right. */
function firstWoundWrongly(rings: readonly Float64Array[]): number | undefined {
  for (let ring = 0, start = 0; ring < rings.length; start += rings[ring++].length / 2) {
    if (isCounterClockwise(rings[ring]) !== (ring === 0)) return start;
  }
}

function cornersOf(xy: Float64Array, { lows, middles, highs, places }: Triangles): Int32Array {
  const corners = new Int32Array(3 * (places.length - 2));
  for (let slot = 1; slot < places.length - 1; slot++) {
    const first = 3 * places[slot];
    const winding = turn(xy, lows[slot], middles![slot], highs[slot]);
    corners[first + 1 - winding] = lows[slot];
    corners[first + 1] = middles![slot];
    corners[first + 1 + winding] = highs[slot];
  }
  return corners;
}

/** At each vertex, pairs the half-edges that arrive with those that leave for the same neighbour. */
function twinsOf(corners: Int32Array, boundary: Boundary): Int32Array {
  const firsts = new Int32Array(boundary.vertexCount).fill(-1);
  const links = new Int32Array(corners.length);
  for (let h = 0; h < corners.length; h++) {
    links[h] = firsts[corners[h]];
    firsts[corners[h]] = h;
  }
  const twins = new Int32Array(corners.length);
  const leavingFor = new Int32Array(boundary.vertexCount);
  for (let v = 0; v < firsts.length; v++) {
    leavingFor[boundary.previous(v)] = -1;
    for (let h = firsts[v]; h >= 0; h = links[h]) leavingFor[corners[nextEdge(h)]] = h;
    for (let h = firsts[v]; h >= 0; h = links[h]) {
      const arriving = previousEdge(h);
      twins[arriving] = leavingFor[corners[arriving]];
    }
  }
  return twins;
}
