import { assert, assertAlmostEquals, assertEquals, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Problem, Region } from "../../mod.ts";
import { box, codes, polygon } from "../api/helpers.ts";
import { ACROSS, collection, PLACEMENTS, SQUARE } from "./board.ts";

const planar = (...rings) => ({ ...polygon(...rings), crs: null });
/** Two islands whose tips face each other at (5, 5). */
const tips = (gap) => [[[5, 5], [4, 1], [6, 1]], [[5, 5 + gap], [6, 9], [4, 9]]];
const AROUND = 2 + 2 * 5;

describe("a gap too narrow to see", () => {
  it("stays open, is named with its place and width, and is shut by a line across it", () => {
    const lake = planar(SQUARE, ...tips(4e-6));
    const problem = new Problem(lake, ACROSS);
    assertEquals(problem.oneCenter().radius, 4);
    assertEquals(codes(problem.oneCenter()), ["NARROW_GAP"]);
    assertStringIncludes(problem.warnings[0].message, "by only 0.000004, at (5, 5");
    const shut = new Region(lake, { obstacles: collection([], [[[5, 4.9], [5, 5.1]]]) });
    assertAlmostEquals(shut.distance(...ACROSS), AROUND, 1e-9);
    assertEquals(codes(shut), []);
  });

  it("is found between tips, edges and shores, however they lie", () => {
    const shapes = [
      tips,
      (gap) => [box(4, 1, 6, 5), box(3, 5 + gap, 7, 9)],
      (gap) => [[[5, gap], [6, 9], [4, 9]]],
    ];
    for (const place of PLACEMENTS) {
      for (const shape of shapes) {
        for (
          const [gap, expected] of [[1e-7, ["NARROW_GAP"]], [1e-5, ["NARROW_GAP"]], [2e-5, []]]
        ) {
          const rings = shape(gap).map(place);
          const obstacles = collection(rings.map((ring) => [ring]));
          assertEquals(codes(new Region(planar(place(SQUARE), ...rings))), expected);
          assertEquals(codes(new Region(place(SQUARE), { obstacles })), expected);
        }
      }
    }
  });

  it("is found between two obstacles that have become one shore", () => {
    const obstacles = collection([[box(4, -1, 6, 5)], [[[5, 5 + 1e-6], [6, 11], [4, 11]]]]);
    assertEquals(codes(new Region(SQUARE, { obstacles })), ["NARROW_GAP"]);
  });

  it("is either shut or named at every width near that of rounding", () => {
    for (let gap = 1e-10; gap < 4e-10; gap *= 1.1) {
      const obstacles = collection([[[[4, 0], [6, 0], [5, 10 - gap]]]]);
      assertEquals(codes(new Region(SQUARE, { obstacles })).length, 1, `${gap}`);
    }
  });

  it("is not a notch, close vertices, or the cusp beside a touch", () => {
    const notched = [
      [0, 0],
      [5, 0],
      [5, -1e-6],
      [5 + 1e-6, -1e-6],
      [5 + 1e-6, 0],
      ...SQUARE.slice(1),
    ];
    const dense = [[4, 4], [4 + 1e-7, 4], [4 + 2e-7, 4 + 1e-8], [6, 5], [4, 6]];
    assertEquals(codes(new Region(planar(notched, dense))), []);
    const tangent = [[5, 0], [5.01, 1e-6], [6, 2], [4, 2], [4.99, 1e-6]];
    assertEquals(codes(new Region(planar(SQUARE, tangent))), ["RINGS_TOUCH"]);
  });

  it("is measured in metres on the globe", () => {
    const rings = [SQUARE, ...tips(9e-6)].map((ring) => ring.map(([x, y]) => [y, x]));
    const lonLat = polygon(
      ...rings.map((ring) => ring.map(([x, y]) => [20 + x / 10, 59.5 + y / 10])),
    );
    assertStringIncludes(new Region(lonLat).warnings[0].message, "only 0.05 m, at (20.5");
    const onMap = rings.map((ring) => ring.map(([x, y]) => [2e6 + 1e4 * x, 8.35e6 + 1e4 * y]));
    const mercator = { ...polygon(...onMap), crs: { properties: { name: "EPSG:3857" } } };
    assertStringIncludes(new Region(mercator).warnings[0].message, "only 0.045 m, at (2050000");
  });

  it("is shut where a wall passes a corner", () => {
    for (const place of PLACEMENTS) {
      const pillar = [[5 + 3e-6, 5], [7, 4], [7, 6]];
      const obstacles = collection([[place(pillar)]], [place([[5, 1], [5, 9]])]);
      const room = new Region(place(SQUARE), { obstacles });
      assert(room.distance(...place([[5.1, 4], [5.1, 6]])) > 5.8);
      assertEquals(codes(room), ["WALL_EXTENDED"]);
    }
  });
});
