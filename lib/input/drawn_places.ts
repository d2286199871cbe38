// Places that are drawn as areas or lines, as many are in OpenStreetMap, and a point for each.
import Flatbush from "flatbush";
import { sum } from "../base/lists.ts";
import type { Point } from "../base/point.ts";
import { boundsOf, type Box } from "../geometry/ring.ts";
import { arrayIn, type Geometry } from "./geojson.ts";
import { pointAt, readPositions } from "./positions.ts";
import { crossings } from "./ring.ts";

/** One line alone in a list, or the rings of one polygon. */
type DrawnShape = readonly Float64Array[];

/** An area or a line among the points. */
export interface DrawnPlace {
  readonly isArea: boolean;
  /** The members of a Multi type, or the one figure. None is empty. */
  readonly figures: readonly DrawnShape[];
}

/** How many larger areas are tried for one that encloses a place. */
const MOST_ENCLOSING = 8;
/** After so many edges have been looked at in all, boxes alone decide what encloses what. */
const MOST_EDGES = 20_000_000;

/** Checks the positions of a geometry that is no point. */
export function readDrawnPlace({ type = "", coordinates }: Geometry): DrawnPlace {
  const isArea = type.endsWith("Polygon");
  const name = `a ${type} among the points`;
  const listIn = (value: unknown) => arrayIn(value, `The coordinates of ${name}`);
  const readLine = (line: unknown) => readPositions(listIn(line), (i) => `Vertex ${i} of ${name}`);
  const figures = (type.startsWith("Multi") ? coordinates : [coordinates])
    .map((member) => (isArea ? listIn(member) : [member]).map(readLine))
    .filter((figure) => figure[0]?.length > 0);
  return { isArea, figures };
}

/** A point inside an area, or halfway along a line. Of several members, the widest or longest. */
export function pointOf({ isArea, figures }: DrawnPlace): Point {
  return figures.map(isArea ? widestSpan : halfway).reduce((a, b) => b.size > a.size ? b : a).point;
}

/**
 * Which of some places are really the polygon, since one file may hold the outline and the points.
 * They are those among `outlines`, except any that lies within a larger one, as a park in its town.
 */
export function areOutlines(
  places: readonly DrawnPlace[],
  outlines: readonly Float64Array[],
): boolean[] {
  const keyOf = (xy: Float64Array) => `${xy.length} ${xy[0]} ${xy[1]} ${xy[2]} ${xy[3]}`;
  const keys = new Set(outlines.map(keyOf));
  const isShared = places.map(({ figures }) => figures.some(([outer]) => keys.has(keyOf(outer))));
  const shared = places.filter((_, i) => isShared[i]).flatMap(({ figures }) => figures);
  if (shared.length < 2) return isShared;
  const boxes = shared.map(([outer]) => boundsOf(outer));
  const index = new Flatbush(boxes.length);
  for (const { minX, minY, maxX, maxY } of boxes) index.add(minX, minY, maxX, maxY);
  index.finish();
  let edges = 0;
  const holds = (rings: DrawnShape, [x, y]: Point) => {
    if (edges <= MOST_EDGES) edges += sum(rings, (xy) => xy.length / 2);
    return edges > MOST_EDGES || crossings(rings, y).filter((at) => at < x).length % 2 === 1;
  };
  const isEnclosed = (figure: DrawnShape) => {
    const box = boundsOf(figure[0]);
    const { point } = widestSpan(figure);
    return index.neighbors(...point, MOST_ENCLOSING, 0)
      .some((other) => isWithin(box, boxes[other]) && holds(shared[other], point));
  };
  return places.map(({ figures }, i) => isShared[i] && !figures.every(isEnclosed));
}

function isWithin(inner: Box, outer: Box): boolean {
  return inner.minX > outer.minX && inner.maxX < outer.maxX &&
    inner.minY > outer.minY && inner.maxY < outer.maxY;
}

/** The middle of the widest stretch inside, on a level line that passes between the vertices. */
function widestSpan(rings: DrawnShape): { point: Point; size: number } {
  const { minY, maxY } = boundsOf(rings[0]);
  const middle = (minY + maxY) / 2;
  let below = minY;
  let above = maxY;
  for (const xy of rings) {
    for (let i = 1; i < xy.length; i += 2) {
      if (xy[i] <= middle) below = Math.max(below, xy[i]);
      else above = Math.min(above, xy[i]);
    }
  }
  const y = (below + above) / 2;
  const xs = crossings(rings, y).sort((a, b) => a - b);
  let widest = { point: pointAt(rings[0], 0), size: 0 };
  for (let i = 0; i + 1 < xs.length; i += 2) {
    const size = xs[i + 1] - xs[i];
    if (size > widest.size) widest = { point: [(xs[i] + xs[i + 1]) / 2, y], size };
  }
  return widest;
}

function halfway([xy]: DrawnShape): { point: Point; size: number } {
  const legFrom = (i: number) => Math.hypot(xy[i + 2] - xy[i], xy[i + 3] - xy[i + 1]);
  let size = 0;
  for (let i = 0; i + 2 < xy.length; i += 2) size += legFrom(i);
  for (let i = 0, rest = size / 2; i + 2 < xy.length; rest -= legFrom(i), i += 2) {
    const share = rest / legFrom(i);
    if (!(share <= 1)) continue;
    const along = (at: number) => xy[at] + share * (xy[at + 2] - xy[at]);
    return { point: [along(i), along(i + 1)], size };
  }
  return { point: pointAt(xy, 0), size };
}
