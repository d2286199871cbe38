import { sum } from "../../base/lists.ts";
import type { Warning } from "../../base/warning.ts";
import { boundsOf, diagonalOf } from "../../geometry/ring.ts";
import { boxOfRings } from "../../input/crs.ts";
import { pointAt } from "../../input/positions.ts";
import { type Rings, signedArea } from "../../input/ring.ts";
import { counted } from "../../input/wording.ts";
import { Frame } from "../coordinates/frame.ts";
import { arrangeAnyhow, type Arrangement, cyclesOf, type Stroke } from "../overlay/arrangement.ts";
import { type Edge, EdgeIndex, gapTo } from "../overlay/edge_index.ts";
import { bordersOf, StrokeMaker } from "../overlay/strokes.ts";
import { BoxIndex } from "../regions/box_index.ts";
import { nameOfPiece } from "../regions/part.ts";
import { RingIndex } from "../regions/ring_index.ts";
import { DisjointSets } from "../repair/disjoint_sets.ts";
import type { PlaneGraph } from "../repair/plane_graph.ts";
import { type RingContext, tooTangled } from "../repair/simple_ring.ts";
import { enclosedSlivers, patchesOf, type Sliver } from "./slivers.ts";

/** What a group of neighbours has become. Places and widths are in the caller's coordinates. */
export interface Dissolved {
  readonly polygons: Rings[];
  readonly slivers: Sliver[];
  readonly warnings: Warning[];
}

/**
 * Takes away the borders within a group of polygons in one plane, and closes the slivers along them.
 * Polygons that meet at only a point stay apart. Undefined if the group has no area.
 */
export function dissolve(group: readonly Rings[], context: RingContext): Dissolved | undefined {
  const { work } = context;
  const box = boxOfRings(group.map(({ outer }) => outer.xy));
  const frame = new Frame(box, context.magnitude ?? 0);
  const area = sum(group, ({ outer }) => Math.abs(signedArea(outer.xy)));
  if (!(area > 0)) return undefined;
  const maker = new StrokeMaker(frame, area / frame.unit ** 2, context);
  const members = group.map((rings) => maker.polygon(rings, "shore"));
  const isShore = ({ role }: Stroke) => role === "shore";
  const borders = members.flat().filter(isShore);
  if (borders.length === 0) return undefined;
  const shores = {
    index: new EdgeIndex(borders, work),
    owners: members.flatMap((strokes, owner) => strokes.filter(isShore).map(() => owner)),
    sizes: group.map(({ outer }) => diagonalOf(outer.xy) / frame.unit),
    snap: maker.snap,
  };
  const patches = patchesOf(shores);
  const areas = members.map((strokes) => strokes.filter(isShore));
  const cells = overlaid(areas.concat(patches.map((patch) => [patch])), maker);
  if (!cells) {
    throw tooTangled(
      `${context.name} and its neighbours`,
      maker.restate(pointAt(borders[0].xy, 0)),
    );
  }
  const closed = enclosedSlivers(cells, shores);

  const toCaller = (xy: Float64Array) => frame.allToCaller(xy);
  const slits = slitsOf(members, group, maker)
    .map(({ xy }) => ({ xy: toCaller(xy), rounding: 0, bounds: boundsOf(xy) }));
  const slitIndex = new BoxIndex(slits, false, work);
  const pieces = piecesOf(cells, (cell) => cells.isWater(cell) || closed.has(cell));
  const merged = `${context.name} (merged with ${counted(group.length - 1, "other")})`;
  return {
    polygons: pieces.map(([outer, ...holes], index) => {
      const name = nameOfPiece(merged, index, pieces.length);
      return {
        name,
        outer: { xy: toCaller(outer) },
        holes: holes.map(toCaller),
        holeNames: holes.map((_, hole) => `hole ${hole + 1} of ${name}`),
        walls: slitIndex.meeting(boundsOf(outer)).map(({ item }) => item),
      };
    }),
    slivers: Array.from(closed.values()).concat(patches).filter(({ width }) => width > maker.snap)
      .map(({ place, width }) => ({
        place: maker.restate(place),
        width: width * frame.unit,
      })),
    warnings: maker.warnings,
  };
}

/**
 * Lays areas over each other, so that the cells of water are their union. If they cross too often for
 * that, as a heap of circles does, each half of them is first reduced to its outline.
 */
function overlaid(areas: readonly Stroke[][], maker: StrokeMaker): Arrangement | undefined {
  const { snap, work } = maker;
  const whole = arrangeAnyhow(areas.flat(), snap, work);
  if (whole || areas.length < 3) return whole;
  const outlines: Stroke[][] = [];
  for (const half of [areas.slice(0, areas.length >> 1), areas.slice(areas.length >> 1)]) {
    const cells = overlaid(half, maker);
    if (!cells) return undefined;
    outlines.push(bordersOf(cells.graph, (h) => cells.isWater(cells.cellOf(h)), "shore"));
  }
  return overlaid(outlines, maker);
}

/**
 * The walls within polygons, but for those that a neighbour covers or runs along. Where coarse
 * coordinates have flattened one polygon's inlet, its neighbour's headland in it is flat as well.
 */
function slitsOf(members: Stroke[][], group: readonly Rings[], maker: StrokeMaker): Stroke[] {
  const { frame, snap, work } = maker;
  const slits = members.flatMap((strokes, owner) =>
    strokes.filter(({ role }) => role === "wall").map((wall) => ({ wall, owner }))
  );
  if (slits.length === 0) return [];
  const outlines = group.map(({ outer }): Stroke => ({
    role: "shore",
    xy: frame.allToLocal(outer.xy),
  }));
  const edges = new EdgeIndex(outlines, work);
  const boxes = new BoxIndex(
    outlines.map(({ xy }, owner) => ({ owner, bounds: boundsOf(xy) })),
    false,
    work,
  );
  const insides = new Map<number, RingIndex>();
  const covers = (owner: number, x: number, y: number) => {
    const rings = members[owner].filter(({ role }) => role === "shore").map(({ xy }) => xy);
    work.check(rings.length);
    if (rings.length === 0) return false;
    if (!insides.has(owner)) insides.set(owner, new RingIndex(rings, work));
    return insides.get(owner)!.ringsAround(x, y) % 2 === 1;
  };
  return slits.filter(({ wall: { xy }, owner }) => {
    const x = (xy[0] + xy[2]) / 2, y = (xy[1] + xy[3]) / 2;
    const isAlong = (edge: Edge) => edge.stroke !== owner && gapTo(edge, x, y) <= snap;
    return !edges.near(x, y, x, y, snap).some(isAlong) &&
      !boxes.meeting({ minX: x, minY: y, maxX: x, maxY: y })
        .some(({ item }) => item.owner !== owner && covers(item.owner, x, y));
  }).map(({ wall }) => wall);
}

/** Each connected run of cells, the largest first, as simple rings: the outer one, and its holes. */
function piecesOf(cells: Arrangement, isInside: (cell: number) => boolean): Float64Array[][] {
  const { graph } = cells;
  const hasInside = (h: number) => isInside(cells.cellOf(h));
  const runs = new DisjointSets(cells.outside);
  for (const h of graph.steps) {
    if (hasInside(h) && hasInside(h ^ 1)) runs.merge(cells.cellOf(h), cells.cellOf(h ^ 1));
  }
  const loopsByRun = new Map<number, { xy: Float64Array; area: number }[]>();
  for (const cycle of cyclesOf(graph, (h) => hasInside(h) && !hasInside(h ^ 1))) {
    const run = runs.find(cells.cellOf(cycle[0]));
    if (!loopsByRun.has(run)) loopsByRun.set(run, []);
    for (const xy of loopsOf(graph, cycle)) loopsByRun.get(run)!.push({ xy, area: signedArea(xy) });
  }
  return Array.from(loopsByRun.values(), (loops) => loops.sort((a, b) => b.area - a.area))
    .sort(([a], [b]) => b.area - a.area)
    .map((loops) => loops.map(({ xy }) => xy));
}

/** Splits a cycle wherever it comes back to a node, as it does where a hole touches the outline. */
function loopsOf(graph: PlaneGraph, cycle: number[]): Float64Array[] {
  const loops: Float64Array[] = [];
  const path: number[] = [];
  const leftAt = new Map<number, number>();
  for (const h of cycle) {
    leftAt.set(graph.tails[h], path.push(h) - 1);
    const start = leftAt.get(graph.tails[h ^ 1]);
    if (start === undefined) continue;
    const loop = path.splice(start);
    for (const edge of loop) leftAt.delete(graph.tails[edge]);
    loops.push(graph.starts(loop));
  }
  return loops;
}
