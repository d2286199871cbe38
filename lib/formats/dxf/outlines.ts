// Joins the open lines of a drawing into the outlines that they enclose.
import { sum } from "../../base/lists.ts";
import type { Point } from "../../base/point.ts";
import { signedArea } from "../../input/ring.ts";
import { cutAtJunctions } from "./junctions.ts";

type Polyline = readonly Point[];

/** The smallest rings that some lines enclose, and the lines that bound nothing. */
interface Outlines {
  readonly rings: Point[][];
  readonly loose: Polyline[];
  /** The sum of the areas of the rings. */
  readonly area: number;
}

/** One direction of a line. The reverse of the one at index i is at i ^ 1. */
interface HalfEdge {
  readonly line: readonly Point[];
  /** The corner that it starts from. */
  readonly from: number;
}

/**
 * The outlines that some lines make, where they come within `gap` of each other. Lines that overshoot
 * or end on the side of another are cut there only if that encloses more. So a partition inside a
 * closed outline stays a loose line, to be offered as a wall, and does not split the floor.
 */
export function joinedOutlines(lines: readonly Polyline[], gap: number): Outlines {
  const plain = endToEnd(lines, gap);
  if (plain.loose.length === 0) return plain;
  const cut = endToEnd(cutAtJunctions(lines, gap), gap);
  return cut.area > 1.001 * plain.area ? cut : plain;
}

/** The area within a ring, which is negative if it runs clockwise. */
export function areaWithin(ring: Polyline): number {
  return signedArea(Float64Array.from(ring.flat()));
}

function endToEnd(lines: readonly Polyline[], gap: number): Outlines {
  const all = halfEdgesOf(lines, gap);
  // A line with the same face on both its sides is a loose end, or a bridge between two rings.
  const faceOf = new Map(
    facesOf(all).flatMap((face, at) => face.map((edge) => [edge, at] as const)),
  );
  const isLoose = (at: number) => faceOf.get(at) === faceOf.get(at ^ 1);
  const edges = all.filter((_, at) => !isLoose(at));
  const rings = facesOf(edges).map((face) => face.flatMap((at) => edges[at].line.slice(0, -1)))
    // The face outside runs clockwise.
    .filter((ring) => areaWithin(ring) > 0)
    .map((ring) => ring.concat([ring[0]]));
  return {
    rings,
    loose: all.filter((_, at) => at % 2 === 0 && isLoose(at)).map(({ line }) => line),
    area: sum(rings, areaWithin),
  };
}

/** Both directions of each line, with its ends moved to their corners. A line drawn twice counts once. */
function halfEdgesOf(lines: readonly Polyline[], gap: number): HalfEdge[] {
  const corners: Point[] = [];
  const cells = new Map<string, number>();
  function cornerAt([x, y]: Point): number {
    const [column, row] = [Math.floor(x / gap), Math.floor(y / gap)];
    for (let near = 0; near < 9; near++) {
      const found = cells.get(`${column + near % 3 - 1} ${row + Math.floor(near / 3) - 1}`);
      if (
        found !== undefined && Math.hypot(corners[found][0] - x, corners[found][1] - y) <= 1.5 * gap
      ) return found;
    }
    cells.set(`${column} ${row}`, corners.length);
    return corners.push([x, y]) - 1;
  }
  const seen = new Set<string>();
  return lines.flatMap((given) => {
    const [from, to] = [cornerAt(given[0]), cornerAt(given.at(-1)!)];
    const line = [corners[from]].concat(given.slice(1, -1), [corners[to]]);
    const back = line.toReversed();
    const key = String(from <= to ? line : back);
    if (seen.has(key) || (from === to && line.length < 4)) return [];
    seen.add(key);
    return [{ line, from }, { line: back, from: to }];
  });
}

/** The half-edges around each face, found by turning as far left as possible at every corner. */
function facesOf(edges: readonly HalfEdge[]): number[][] {
  const angles = edges.map(({ line: [[x, y], [u, v]] }) => Math.atan2(v - y, u - x));
  const fans = new Map<number, number[]>();
  edges.forEach(({ from }, at) => fans.get(from)?.push(at) ?? fans.set(from, [at]));
  const next = new Int32Array(edges.length);
  for (const fan of fans.values()) {
    fan.sort((a, b) => angles[a] - angles[b]).forEach((edge, at) =>
      next[edge ^ 1] = fan.at(at - 1)!
    );
  }
  const isTaken = new Uint8Array(edges.length);
  return edges.flatMap((_, first) => {
    const face: number[] = [];
    for (let edge = first; !isTaken[edge]; edge = next[edge]) {
      isTaken[edge] = 1;
      face.push(edge);
    }
    return face.length > 0 ? [face] : [];
  });
}
