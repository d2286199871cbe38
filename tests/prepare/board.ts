// A board of unit cells with blocks and walls on its lines, where everything touches everything.
import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import { assertRefused, box } from "../api/helpers.ts";
import { rotate } from "../fixtures/shapes.ts";
import { tolerance, VisibilityGraph } from "../oracle/mod.ts";

export const PLANAR = { coordinates: "planar" };
/** A square, an island that nearly parts it, and a place on either side of that. */
export const SQUARE = box(0, 0, 10, 10);
export const ISLAND = box(4, 1, 6, 9);
export const ACROSS = [[1, 5], [9, 5]];

/** How thick the oracle's lines are. */
const HAIR = 2 ** -38;

/** Ways to lay a board on the plane. All but the first two round its coordinates. */
export const PLACEMENTS = [
  (list) => list,
  (list) => list.map(([x, y]) => [-y, -x]),
  (list) => rotate(list, 0.7),
  (list) => rotate(list, 2.1).map(([x, y]) => [x + 5e5, y + 5e6]),
];

/** A cell of a board in lon/lat is this many degrees wide, and about this many metres. */
const DEGREES = 0.01;
export const METRES = 1109.5;

/** Lays a board on the equator, across the antimeridian. */
export const onGlobe = (angle) => (list) =>
  rotate(list, angle).map(([x, y]) => [(359.985 + DEGREES * x) % 360 - 180, DEGREES * y]);

/** GeoJSON of some polygons, each a list of open rings, and some lines. */
export const collection = (polygons, lines = []) => ({
  type: "GeometryCollection",
  geometries: [
    ...polygons.map((coordinates) => ({ type: "Polygon", coordinates })),
    ...lines.map((coordinates) => ({ type: "LineString", coordinates })),
  ],
});

/** A box x0, y0, x1, y1 with whole corners, of up to `most` cells a side. */
export function randomBox(random, size, most) {
  const whole = (count) => Math.floor(random() * count);
  const [x, y] = [whole(size), whole(size)];
  return [x, y, x + 1 + whole(most), y + 1 + whole(most)];
}

/** Whether a box holds the cell whose lower left corner is x, y. */
export const holdsCell = ([x0, y0, x1, y1], x, y) => x0 <= x && x < x1 && y0 <= y && y < y1;

/**
 * The pieces of water on a board, as simple rings for the oracle. Its lines and their crossings are
 * thin cells of their own, which are land if any cell beside them is, or if a wall runs along them.
 * A wall is a box of no width.
 */
export function watersOf(size, isWater, walls = []) {
  const last = 2 * size;
  const beside = (i) => [Math.floor((i - 1) / 2), Math.floor(i / 2)];
  const isFree = (i, j) =>
    Math.min(i, j) > 0 && Math.max(i, j) < last &&
    beside(i).every((x) => beside(j).every((y) => isWater(x, y))) &&
    !walls.some(([x0, y0, x1, y1]) => 2 * x0 <= i && i <= 2 * x1 && 2 * y0 <= j && j <= 2 * y1);
  const seen = new Set();
  const waters = [];
  for (let start = 0; start < last * last; start++) {
    const queue = [[start % last, Math.floor(start / last)]];
    const shore = new Map();
    for (const [i, j] of queue) {
      if (!isFree(i, j) || seen.has(`${i},${j}`)) continue;
      seen.add(`${i},${j}`);
      const corners = [[i, j], [i + 1, j], [i + 1, j + 1], [i, j + 1]];
      [[i, j - 1], [i + 1, j], [i, j + 1], [i - 1, j]].forEach((next, side) => {
        if (isFree(...next)) queue.push(next);
        else shore.set(`${corners[side]}`, corners[(side + 1) % 4]);
      });
    }
    if (shore.size === 0) continue;
    const [outer, ...holes] = ringsOf(shore);
    waters.push(new VisibilityGraph(outer, holes));
  }
  return waters;
}

/** The first ring is the outer one, as the search starts at the lowest cell. */
function ringsOf(shore) {
  const place = (i) => Math.floor(i / 2) + (i % 2 ? HAIR : -HAIR);
  const rings = [];
  for (const [first] of shore) {
    const ring = [];
    for (let key = first; shore.has(key); key = `${ring.at(-1)}`) {
      ring.push(shore.get(key));
      shore.delete(key);
    }
    const turns = (_, v) =>
      [0, 1].every((c) => ring.at(v - 1)[c] !== ring[(v + 1) % ring.length][c]);
    rings.push(ring.filter(turns).map((corner) => corner.map(place)));
  }
  return rings;
}

/** Asserts that a region has the oracle's parts and distances. `scale` and `share` are for lon/lat. */
export function assertSameWaters(
  region,
  waters,
  { size, place, random, label, scale = 1, share = 0 },
) {
  assertEquals(region.polygons().length, waters.length, label);
  const cells = Array.from(
    { length: size * size },
    (_, i) => [i % size + 0.5, Math.floor(i / size) + 0.5],
  );
  const waterOf = (cell) => waters.find((water) => water.contains(cell));
  assertEquals(
    place(cells).map((cell) => region.contains(cell)),
    cells.map((cell) => !!waterOf(cell)),
    label,
  );
  const wet = cells.filter(waterOf);
  for (let trial = 0; trial < 8; trial++) {
    const pair = [0, 1].map(() => wet[Math.floor(random() * wet.length)]);
    const measure = () => region.distance(...place(pair)) / scale;
    if (waterOf(pair[0]) !== waterOf(pair[1])) assertRefused(measure, "DIFFERENT_PARTS");
    else {
      const expected = waterOf(pair[0]).distance(...pair);
      const slack = tolerance(place(cells)) + share * expected;
      assertAlmostEquals(measure(), expected, slack, `${label}: ${measure()}, not ${expected}`);
    }
  }
  const corners = place(
    wet.flatMap(([x, y]) => [[x - 0.5, y - 0.5], [x + 0.5, y + 0.5], [x + 0.5, y]]),
  );
  assert(corners.every((corner) => region.contains(corner)), `${label}: the shore is outside`);
}
