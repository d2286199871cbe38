import { sum } from "../../base/lists.ts";
import type { Point } from "../../base/point.ts";
import type { Contact } from "../../geometry/contact.ts";
import { pointAt } from "../../input/positions.ts";
import type { Lobes } from "./lobes.ts";
import { visitsOf } from "./noding.ts";
import type { Walk } from "./walk.ts";
import type { Face, RingGraph } from "./plane_graph.ts";

/** The faces that crossings turn inside out or cover twice may be this share of the area in all. */
const MAX_WRONG_AREA = 0.01;

/** Where each kind of fault was mended. */
export interface Faults {
  readonly spikes: Point[];
  readonly slits: Point[];
  readonly touches: Point[];
  readonly crossings: Point[];
  readonly lostLobes: Point[];
}

const isWrong = (winding: number) => winding !== 0 && winding !== 1;

/**
 * A crossing that is too large to be an accident of rounding, if there is one. It is judged against
 * the ring's own area, or against `wholeArea` if the ring is a detail of something larger.
 */
export function grossCrossing(
  graph: RingGraph,
  walk: Walk,
  tiny: number,
  wholeArea: number = 0,
): Contact | undefined {
  const wrong = graph.faces.filter(({ edge }) => isWrong(graph.winding(edge)));
  const right = graph.faces.filter(({ edge }) => graph.winding(edge) === 1);
  if (wrong.length === 0) return undefined;
  const areaOf = (faces: Face[]) => sum(faces, (face) => face.area);
  const thickness = (face: Face) => 2 * face.area / face.perimeter;
  const worst = wrong.reduce((a, b) => thickness(b) > thickness(a) ? b : a);
  const allowed = MAX_WRONG_AREA * Math.max(areaOf(right), wholeArea);
  if (thickness(worst) <= tiny && areaOf(wrong) <= allowed) return undefined;

  // Crossings are numbered after vertices, so the highest node is a true crossing if any is.
  const visits = visitsOf(walk);
  const rank = (node: number) => visits[node] > 1 ? node : -1;
  const node = graph.boundary(worst.edge).map((h) => graph.tails[h])
    .reduce((a, b) => rank(b) > rank(a) ? b : a);
  const edges = [
    walk.sources[walk.tails.indexOf(node)],
    walk.sources[walk.tails.lastIndexOf(node)],
  ] as const;
  return { edges, x: walk.xy[2 * node], y: walk.xy[2 * node + 1] };
}

/** Sorts the places where a ring meets itself by what was done about them. */
export function faultsOf(graph: RingGraph, walk: Walk, lobes: Lobes): Faults {
  // A node that is still visited twice once all else is accounted for is a plain touch.
  const unexplained = visitsOf(walk);
  const pruned = new Set(lobes.spikes.map((h) => h >> 1));
  const isLand = (h: number) => graph.winding(h) > 0;
  const isWrongAt = (h: number) => isWrong(graph.winding(h));

  /** One place for each connected run of edges that pass a test. */
  function runsOf(test: (h: number) => boolean): Point[] {
    const seen = new Set<number>();
    const places: Point[] = [];
    for (const h of graph.steps.filter(test)) {
      const from = graph.tails[h], to = graph.tails[h ^ 1];
      if (!seen.has(from) && !seen.has(to)) places.push(graph.start(h));
      seen.add(from).add(to);
      unexplained[from] = unexplained[to] = 0;
    }
    return places;
  }

  // Along a shore, three steps on one edge are there, back and there again: a spike lying flat.
  const isBacktrack = (h: number) => graph.traffic(h) > 2 && isLand(h) !== isLand(h ^ 1);
  const spikes = runsOf((h) => pruned.has(h >> 1) || isBacktrack(h));
  const slits = runsOf((h) => graph.traffic(h) > 1 && isLand(h) && isLand(h ^ 1));
  const crossings = runsOf((h) => isWrongAt(h) || isWrongAt(h ^ 1));
  const touches = runsOf((h) => lobes.isNeck(h) && !pruned.has(h >> 1));
  unexplained.forEach((visits, node) => visits > 1 && touches.push(pointAt(walk.xy, node)));
  return { spikes, slits, touches, crossings, lostLobes: lobes.lost.map((h) => graph.start(h)) };
}
