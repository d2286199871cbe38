import { largest } from "../../base/lists.ts";
import type { Work } from "../../base/work.ts";
import { orient } from "../../geometry/orient.ts";
import { lengthOf } from "../../geometry/segment.ts";
import type { Stroke } from "./arrangement.ts";
import { type Edge, EdgeIndex, footOn } from "./edge_index.ts";

const STEPS_PER_EDGE = 8;
const STEPS_PER_NEAR_MISS = 16;
const STEPS_PER_LINK = 300;

/** For each wall that is to be joined to other strokes, how far it may reach. */
type Reaches = ReadonlyMap<Stroke, number>;

/**
 * Short walls from some walls to whatever they miss by no more than their reach. An
 * end that was drawn on a slanting shore lies beside it once it has been written with six decimals.
 */
export function linksOf(
  strokes: readonly Stroke[],
  reaches: Reaches,
  snap: number,
  work: Work,
): Stroke[] {
  if (reaches.size === 0) return [];
  return fromVertices(strokes, reaches, snap, work).concat(toCorners(strokes, reaches, snap, work));
}

function fromVertices(strokes: readonly Stroke[], reaches: Reaches, snap: number, work: Work) {
  const index = new EdgeIndex(strokes, work);
  const links: Stroke[] = [];
  for (const [wall, reach] of reaches) {
    const { xy } = wall;
    const miles = milestonesOf(xy);
    for (let at = 0; at < xy.length; at += 2) {
      const x = xy[at], y = xy[at + 1];
      // For each stroke, the gap to it and the nearest point on it.
      const nearest = new Map<Stroke, [gap: number, x: number, y: number]>();
      for (const edge of index.near(x, y, x, y, reach)) {
        const stroke = strokes[edge.stroke];
        // A wall can meet itself too, but not where it has only just been.
        const isBeside = stroke === wall &&
          Math.max(miles[edge.at] - miles[at], miles[at] - miles[edge.at + 2]) <= 2 * reach;
        if (isBeside) continue;
        work.count(STEPS_PER_EDGE);
        const [footX, footY] = footOn(edge, x, y);
        const distance = lengthOf(footX - x, footY - y);
        if (!(distance < reach)) continue;
        work.count(STEPS_PER_NEAR_MISS);
        const gap = overshoots(xy, at, edge) ? 0 : distance;
        if (gap < (nearest.get(stroke)?.[0] ?? reach)) nearest.set(stroke, [gap, footX, footY]);
      }
      for (const [gap, footX, footY] of nearest.values()) {
        if (gap <= snap) continue;
        work.check(STEPS_PER_LINK);
        links.push({ role: "wall", xy: Float64Array.of(x, y, footX, footY) });
      }
    }
  }
  return links;
}

/** The length of a line up to each vertex, at the place of that vertex's x. */
function milestonesOf(xy: Float64Array): Float64Array {
  const miles = new Float64Array(xy.length);
  for (let at = 2; at < xy.length; at += 2) {
    miles[at] = miles[at - 2] + lengthOf(xy[at] - xy[at - 2], xy[at + 1] - xy[at - 1]);
  }
  return miles;
}

/** A wall that was drawn past a corner misses it between two vertices of its own. */
function toCorners(strokes: readonly Stroke[], reaches: Reaches, snap: number, work: Work) {
  const walls = Array.from(reaches.keys());
  const index = new EdgeIndex(walls, work);
  const farthest = largest(walls, (wall) => reaches.get(wall)!);
  return strokes.filter((stroke) => !reaches.has(stroke)).flatMap((stroke) => {
    const { xy } = stroke;
    const links: Stroke[] = [];
    for (let at = 0; at < xy.length; at += 2) {
      const x = xy[at];
      const y = xy[at + 1];
      for (const edge of index.near(x, y, x, y, farthest)) {
        work.count(STEPS_PER_EDGE);
        const reach = reaches.get(walls[edge.stroke])!;
        const [footX, footY] = footOn(edge, x, y);
        const gap = lengthOf(footX - x, footY - y);
        if (gap <= snap || gap >= reach) continue;
        const toEnd = Math.min(
          lengthOf(edge.ax - x, edge.ay - y),
          lengthOf(edge.bx - x, edge.by - y),
        );
        if (toEnd < reach || !pointsAt(stroke, at, edge)) continue;
        work.check(STEPS_PER_LINK);
        links.push({ role: "wall", xy: Float64Array.of(x, y, footX, footY) });
      }
    }
    return links;
  });
}

/** Whether a vertex is nearer to an edge's line than its neighbours, which are on the same side. */
function pointsAt({ xy }: Stroke, at: number, { ax, ay, bx, by }: Edge): boolean {
  const sideAt = (i: number) => orient(ax, ay, bx, by, xy[i % xy.length], xy[i % xy.length + 1]);
  return [at + xy.length - 2, at + 2].every((beside) => sideAt(beside) / sideAt(at) >= 1);
}

/** Whether the wall has crossed an edge on its way to a vertex, and so needs no link to it. */
function overshoots(xy: Float64Array, at: number, { ax, ay, bx, by }: Edge): boolean {
  const x = xy[at], y = xy[at + 1];
  return [at - 2, at + 2].some((from) =>
    from >= 0 && from < xy.length &&
    orient(ax, ay, bx, by, x, y) * orient(ax, ay, bx, by, xy[from], xy[from + 1]) < 0 &&
    orient(x, y, xy[from], xy[from + 1], ax, ay) * orient(x, y, xy[from], xy[from + 1], bx, by) <= 0
  );
}
