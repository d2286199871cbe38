import {
  assert,
  assertAlmostEquals,
  assertEquals,
  assertFalse,
  assertStringIncludes,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Problem, Region, reword } from "../../mod.ts";
import { assertRefused, assertRoundTrip, box, codes, polygon } from "../api/helpers.ts";
import { rotate, seededRandom, turn } from "../fixtures/shapes.ts";
import { tolerance } from "../oracle/mod.ts";
import { ACROSS, collection, ISLAND, PLACEMENTS, PLANAR, SQUARE } from "./board.ts";

const walls = (...lines) => ({ obstacles: collection([], lines) });
const blocks = (...rings) => ({ obstacles: collection(rings.map((ring) => [ring])) });
const inSystem = (name, data) => ({ ...data, crs: { type: "name", properties: { name } } });

describe("a wall", () => {
  it("is gone around, and keeps centers on their side", () => {
    for (const place of PLACEMENTS) {
      for (const line of [[[5, 2], [5, 8]], [[5, -3], [5, 8]], [[5, 0], [5, 4], [5, 4], [5, 8]]]) {
        const problem = new Problem(place(SQUARE), place(ACROSS), walls(place(line)));
        const slack = tolerance(place(SQUARE));
        assertAlmostEquals(problem.oneCenter().radius, 5, slack);
        assertRoundTrip(problem, problem.oneCenter(), slack);
        assertEquals(codes(problem), []);
        assert(problem.region.contains(place([[5, 3]])[0]));
      }
    }
    assertEquals(new Region(SQUARE, walls([[5, 0], [5, 8]])).shortestPath(...ACROSS), [[1, 5], [
      5,
      8,
    ], [9, 5]]);
  });

  it("keeps a center that hugs it on its side when that is rounded to degrees", () => {
    const place = (list) => rotate(list, 322).map(([x, y]) => [150 + x / 1e5, 50 + y / 1e5]);
    const options = { ...walls(place([[3, 10], [3, 3], [7, 3], [7, 6]])), coordinates: "lonlat" };
    const problem = new Problem(place(SQUARE), place([[2.5, 4], [7.5, 6]]), options);
    assertRoundTrip(problem, problem.oneCenter(), 1e-7);
  });

  it("meets what it was drawn on, though its coordinates were rounded", () => {
    const rounded = (line, digits) =>
      line.map((p) => p.map((value) => Number(value.toFixed(digits))));
    let extended = 0;
    for (let seed = 1; seed <= 20; seed++) {
      const place = (list) => rotate(list, seed);
      const lines = [[[5, 0], [5, 3]], [[4, 3], [6, 3]], [[5, 3], [5, 8]]].map((line) =>
        rounded(place(line), 4 + seed % 6)
      );
      const room = new Region(place(SQUARE), walls(...lines));
      assertAlmostEquals(room.distance(...place([[1, 5], [9, 5]])), 10, 1e-3);
      assertAlmostEquals(room.distance(...place([[4, 1], [6, 1]])), 4 + 2 * Math.sqrt(26), 1e-3);
      extended += codes(room).includes("WALL_EXTENDED");
    }
    assert(extended > 10);
  });

  it("meets the shore that it ends on, though it has crossed another on its way", () => {
    const field = new Region([[0, 0], [6, 0], [0, 6]], walls([[5, 3], [3, 1e-8]]));
    assertRefused(() => field.distance([5, 0.5], [1, 1]), "DIFFERENT_PARTS");
  });

  it("meets itself at a bend", () => {
    const room = new Region(SQUARE, walls([[8, 1], [8, 8], [2, 8], [8 - 1e-7, 4], [2, 2]]));
    assertRefused(() => room.distance([7, 7], [1, 1]), "DIFFERENT_PARTS");
  });

  it("meets both wings of a building that it passes", () => {
    const building = [[2, 2], [8, 2], [7, 6], [6, 3], [4, 3], [3, 6]];
    const obstacles = collection([[building]], [[[1, 6 + 1e-7], [9, 6 + 2e-7]]]);
    const yard = new Region(SQUARE, { obstacles });
    assertRefused(() => yard.distance([5, 5], [1, 1]), "DIFFERENT_PARTS");
  });

  it("makes no part of the sliver between itself and a shore or wall that it runs along", () => {
    const lines = [[[2, 1e-7], [8, 2e-7]], [[5, 4], [5, 8]], [[5 + 1e-7, 5], [5 + 2e-7, 7]]];
    const room = new Region(SQUARE, { ...walls(...lines), parts: "all" });
    assertEquals(codes(room), ["WALL_EXTENDED", "SLIVERS_CLOSED"]);
    assertEquals(room.kCenter(1).servedParts, [0]);
  });

  it("is refused as an option of one query, unless the Region has it too", () => {
    const options = walls([[5, 0], [5, 8]]);
    assertRefused(() => new Region(SQUARE).distance(...ACROSS, options), "INVALID_OPTION");
    assertAlmostEquals(new Region(SQUARE, options).distance(...ACROSS, options), 10, 1e-9);
  });

  it("is named as the cause when it parts the points", () => {
    const parted = () => new Problem(SQUARE, ACROSS, walls([[5, 0], [5, 10]]));
    assertRefused(parted, "POINTS_OUTSIDE", "because obstacles cut the polygon");
  });

  it("leaves a real door open", () => {
    assertEquals(new Region(SQUARE, walls([[5, 0.01], [5, 8]])).distance([4, 0], [6, 0]), 2);
  });

  it("cuts off what it closes in", () => {
    const room = new Region(SQUARE, walls([...ISLAND, ISLAND[0]]));
    assertEquals(codes(room), ["PART_SPLIT"]);
    assertAlmostEquals(room.distance(...ACROSS), 12, 1e-9);
    assertRefused(() => room.distance([1, 1], [5, 5]), "DIFFERENT_PARTS");
  });

  it("gives the distances of a visibility graph among others that cross it at random", () => {
    const crosses = (p, q, [a, b]) =>
      turn(p, q, a) * turn(p, q, b) < 0 && turn(a, b, p) * turn(a, b, q) < 0;
    for (let seed = 1; seed <= 40; seed++) {
      const random = seededRandom(seed);
      const point = () => [10 * random(), 10 * random()];
      const lines = Array.from({ length: 8 }, () => [point(), point()]);
      // Paths bend only at tips. A leg along a wall must not be crossed, so it needs no side.
      const nodes = [point(), point(), ...lines.flat()];
      const lengths = nodes.map((_, i) => i === 0 ? 0 : Infinity);
      for (const _ of nodes) {
        nodes.forEach((p, i) =>
          nodes.forEach((q, j) => {
            const length = lengths[i] + Math.hypot(p[0] - q[0], p[1] - q[1]);
            if (length < lengths[j] && !lines.some((line) => crosses(p, q, line))) {
              lengths[j] = length;
            }
          })
        );
      }
      const measure = () => new Region(SQUARE, walls(...lines)).distance(nodes[0], nodes[1]);
      if (lengths[1] === Infinity) assertRefused(measure, "DIFFERENT_PARTS");
      else assertAlmostEquals(measure(), lengths[1], tolerance(SQUARE), `seed ${seed}`);
    }
  });
});

describe("obstacles", () => {
  it("make no part of a sliver that they cut off, unless the polygon is as thin", () => {
    const flush = [[2, 0], [5, 1e-7], [8, 0], [5, 3]];
    const yard = new Region(SQUARE, blocks(flush));
    assertEquals([codes(yard), yard.polygons().length], [["SLIVERS_CLOSED"], 1]);
    const thread = new Region(box(0, 0, 10, 1e-7), blocks(box(4, -1, 5, 1)));
    assertEquals(thread.polygons().length, 2);
  });

  it("count whatever is done with holes", () => {
    const lake = polygon(SQUARE, box(2, 4, 3, 6));
    const filled = new Region(lake, { ...PLANAR, ...blocks(ISLAND), holes: "fill" });
    assertAlmostEquals(filled.distance(...ACROSS), 12, 1e-9);
    assertEquals([filled.contains([2.5, 5]), filled.contains([5, 5])], [true, false]);
    assertAlmostEquals(
      new Region(SQUARE, { ...blocks(ISLAND), holes: "error" }).distance(...ACROSS),
      12,
      1e-9,
    );
    assertRefused(
      () => new Region(lake, { ...PLANAR, ...blocks(ISLAND), holes: "error" }),
      "POLYGON_HAS_HOLES",
    );
  });

  it("of a Problem are added to those of its Region, which stays as it is", () => {
    const region = new Region(SQUARE, walls([[5, 2], [5, 8]]));
    const options = walls([[5, 8], [5, 10]]);
    const ends = [[2, 6], [8, 6]];
    assertAlmostEquals(new Problem(region, ends, options).oneCenter().radius, 5, 1e-9);
    assertAlmostEquals(new Problem(region, ends).oneCenter().radius, Math.sqrt(13), 1e-9);
  });

  it("that miss the polygon, or are only points, are announced", () => {
    assertEquals(codes(new Region(SQUARE, blocks(box(20, 20, 30, 30)))), ["OBSTACLES_OUTSIDE"]);
    const inBoxOnly = new Problem([[0, 0], [10, 0], [0, 10]], [[1, 1]], blocks(box(8, 8, 9, 9)));
    assertEquals(codes(inBoxOnly), ["OBSTACLES_OUTSIDE"]);
    assertEquals(codes(new Region(SQUARE, { obstacles: { type: "Point", coordinates: [5, 5] } })), [
      "FEATURES_SKIPPED",
    ]);
    assertEquals(codes(new Region(SQUARE, { obstacles: collection([]) })), []);
  });

  it("in another system are refused, or announced if they still fit", () => {
    const utm = (code) => inSystem(`EPSG:${code}`, polygon(box(5e5, 5e6, 5e5 + 10, 5e6 + 10)));
    const wall = { type: "LineString", coordinates: [[5e5 + 5, 5e6], [5e5 + 5, 5e6 + 8]] };
    assertEquals(codes(new Region(utm(32633), { obstacles: inSystem("EPSG:32634", wall) })), [
      "SYSTEMS_DIFFER",
    ]);
    assertRefused(() => new Region(utm(32633), blocks(box(15, 45, 16, 46))), "MIXED_CRS");
    assertRefused(
      () => new Region(polygon(box(15, 45, 16, 46)), { obstacles: wall }),
      "COORDINATES_OUT_OF_RANGE",
    );
  });

  it("are refused if they are malformed, cover everything or cross themselves", () => {
    assertRefused(() => new Region(SQUARE, { obstacles: [ISLAND] }), "INVALID_OPTION", "obstacles");
    assertRefused(
      () => new Region(SQUARE, walls([[1, 1], [2, NaN]])),
      "INVALID_COORDINATE",
      "Vertex 1 of obstacle 0",
    );
    assertRefused(
      () => new Region(SQUARE, walls([[5, 1], [5, 1e30]])),
      "INVALID_COORDINATE",
      "Clip",
    );
    assertRefused(() => new Region(SQUARE, blocks(ISLAND, SQUARE)), "NO_AREA", "whole polygon");
    assertRefused(() => new Region(SQUARE, blocks(box(-1, -1, 11, 11))), "NO_AREA");
    const bowTie = [[2, 2], [4, 4], [4, 2], [2, 4]];
    assertRefused(
      () => new Region(SQUARE, blocks(ISLAND, bowTie)),
      "EDGES_CROSS",
      "obstacle 1",
      "(3, 3)",
    );
  });

  it("may take one part away and leave the others", () => {
    const islands = collection([[SQUARE], [box(20, 0, 22, 2)]]);
    const region = new Region(islands, { ...PLANAR, ...blocks(box(19, -1, 23, 3)) });
    assertEquals(region.outlines().length, 1);
    assertFalse(region.contains([21, 1]));
  });

  it("are charged to maxWork, crossings included", () => {
    const grid = (count) =>
      Array.from(
        { length: 2 * count },
        (_, i) =>
          [[i % count / 10, -1], [i % count / 10, 11]].map((p) => i < count ? p : p.toReversed()),
      );
    new Region(SQUARE, { ...walls(...grid(50).slice(0, 50)), maxWork: 1e6 });
    assertRefused(() => new Region(SQUARE, { ...walls(...grid(50)), maxWork: 1e6 }), "WORK_LIMIT");
  });
});

describe("what looks like obstacles in the polygon's own file", () => {
  const warningsOf = (data, options) =>
    new Problem(data, ACROSS, { ...PLANAR, ...options }).warnings;

  it("is announced with the option's name", () => {
    for (
      const data of [collection([[SQUARE], [ISLAND]]), collection([[SQUARE]], [[[5, 0], [5, 8]]])]
    ) {
      const [warning, ...others] = warningsOf(data);
      assertEquals([warning.code, others], ["OBSTACLES_IGNORED", []]);
      assertStringIncludes(reword(warning, { option: (name) => `--${name}` }), "--obstacles");
      assertEquals(warningsOf(data, blocks(ISLAND)), []);
    }
  });

  it("is not an island in a hole, nor a neighbour in a bay", () => {
    const bay = [[0, 0], [10, 0], [10, 10], [6, 10], [6, 7], [4, 7], [4, 10], [0, 10]];
    assertEquals(warningsOf(collection([[SQUARE, ISLAND], [ISLAND]])), []);
    assertEquals(warningsOf(collection([[bay], [box(4, 7, 6, 10)]])), []);
  });
});
