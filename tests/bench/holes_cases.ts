// Seas with islands: real ones with their ports, in planar kilometres, and generated ones.
import { Problem, Region } from "../../mod.ts";
import { sea } from "../fixtures/holed.ts";
import { type Pair, type Pairs, polar, seededRandom } from "../fixtures/shapes.ts";

/** A polygon with holes as GeoJSON, its vertices, and points in it. */
export interface SeaCase {
  readonly polygon: { type: "Polygon"; coordinates: Pairs[] };
  readonly vertices: Pairs[0][];
  readonly points: Pairs;
}

export const PLANAR = { coordinates: "planar" } as const;

/** West, south, east and north. The sea is the water in that box that has the most vertices. */
const SEAS = { Aegean: [22.4, 34.7, 28.6, 41.2], Baltic: [9.4, 53.4, 30.5, 66] };
/** A port is a town at most this many kilometres from the water, moved onto it. */
const PORT_KM = 3;

export async function realSea(name: keyof typeof SEAS): Promise<SeaCase> {
  // The atlases are large, so they stay out of the processes whose memory is measured.
  const { areasOf, outerRings, projectionAt, townsNear } = await import("./outlines.ts");
  const [west, south, east, north] = SEAS[name];
  const box: Pair[] = [[west, south], [east, south], [east, north], [west, north]];
  const land = outerRings(areasOf("land")[0])
    .filter((ring) => ring.some(([x, y]) => west < x && x < east && south < y && y < north))
    // Eurasia goes on past the antimeridian.
    .map((ring) => ring.map(([x, y]) => [x < -90 ? x + 360 : x, y]));
  const obstacles = { type: "MultiPolygon", coordinates: land.map((ring) => [ring]) };
  const project = projectionAt([(west + east) / 2, (south + north) / 2]);
  const rings = new Region(box, { ...PLANAR, obstacles }).polygons()
    .reduce((a, b) => a.flat().length >= b.flat().length ? a : b)
    .map((ring) => ring.map(([x, y]) => project([x, y])));
  const { polygon, vertices } = caseOf(rings, []);
  const towns = townsNear(box).map(project);
  const problem = new Problem(polygon, towns, { ...PLANAR, snapWithin: PORT_KM, outside: "drop" });
  const points = towns.map((_, town) => problem.point(town)).filter((port) => port !== null);
  return { polygon, vertices, points };
}

/** A generated sea, with m points drawn uniformly from it. */
export function generatedSea(vertices: number, holes: number, m: number, seed = 1): SeaCase {
  const rings = sea(vertices, holes, seed);
  const region = new Region(caseOf(rings, []).polygon, PLANAR);
  const radius = rings[0].reduce((most, p) => Math.max(most, Math.hypot(...p)), 0);
  const random = seededRandom(seed);
  const points: Pair[] = [];
  while (points.length < m) {
    const point = polar(radius * Math.sqrt(random()), 2 * Math.PI * random());
    if (region.contains(point)) points.push(point);
  }
  return caseOf(rings, points);
}

/** What stands in a cell of a field, as a ring within 0.4 of the origin. */
const FIELD_HOLES = {
  pillars: (): Pair[] => [[-0.03, -0.03], [-0.03, 0.03], [0.03, 0.03], [0.03, -0.03]],
  islands(random: () => number): Pair[] {
    const size = 0.04 + 0.34 * random() ** 2;
    const [x, y] = polar((0.4 - size) * random(), 2 * Math.PI * random());
    return Array.from(
      { length: 20 },
      (_, v) => polar(size * (1 - 0.3 * random()), -Math.PI * v / 10),
    )
      .map(([dx, dy]) => [x + dx, y + dy]);
  },
};

/** A square of `side` by `side` cells with a hole in each, and 2,000 points on the lines between them. */
export function field(kind: keyof typeof FIELD_HOLES, side: number, seed = 1): SeaCase {
  const random = seededRandom(seed);
  const holes = Array.from({ length: side * side }, (_, cell) =>
    FIELD_HOLES[kind](random)
      .map(([x, y]): Pair => [x + cell % side + 0.5, y + Math.floor(cell / side) + 0.5]));
  const points = Array.from({ length: 2000 }, (_, i): Pair => {
    const [across, along] = [Math.floor(side * random()) + 0.05, side * random()];
    return i % 2 ? [across, along] : [along, across];
  });
  const outer: Pairs = [[0, 0], [side, 0], [side, side], [0, side]];
  return caseOf([outer].concat(holes), points);
}

function caseOf(rings: Pairs[], points: Pairs): SeaCase {
  const coordinates = rings.map((ring) => [...ring, ring[0]]);
  return { polygon: { type: "Polygon", coordinates }, vertices: rings.flat(), points };
}

/** The sea on which paths are timed, and trips across it. */
export function seaTrips(count: number): SeaCase & { trips: [Pairs[0], Pairs[0]][] } {
  const { polygon, vertices, points } = generatedSea(30_000, 150, 2 * count);
  const trips = points.slice(count).map((to, i): [Pairs[0], Pairs[0]] => [points[i], to]);
  return { polygon, vertices, points, trips };
}
