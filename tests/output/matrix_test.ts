import { assertAlmostEquals, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { matrixReport } from "../../lib/output/matrix.ts";
import { Region } from "../../mod.ts";
import { box, multiPolygon, places } from "../api/helpers.ts";
import { rowsOf } from "./samples.ts";

const ELL = [[0, 0], [8, 0], [8, 4], [4, 4], [4, 8], [0, 8]];
const region = new Region({ ...multiPolygon([ELL], [box(20, 0, 24, 4)]), crs: null }, {
  outside: "drop",
});
const ENDS = places([8, 1, "=East"], [99, 99, "Lost"], [4, 8, "Pier, old"], [20, 1, "Pier, old"]);
const textOf = (...terms) => Array.from(matrixReport(...terms).pieces).join("");

describe("The table of trips", () => {
  it("has a line for each pair, with a blank where there is no way, and names as text", () => {
    const rows = rowsOf(textOf("csv", region, ENDS, undefined, { speed: 0.1, delay: 30 }));
    assertEquals(rows.length, 9);
    assertEquals(rows.slice(1, 3).map(Object.values), [
      ["'=East", "Pier, old", "9", String(Math.hypot(4, 7)), "2", "0", "2"],
      ["'=East", "Pier, old", "", "12", "", "0", "3"],
    ]);
    assertEquals(matrixReport("csv", region, ENDS).warnings().map(({ code }) => code), [
      "POINTS_DROPPED",
    ]);
  });

  it("is square on request, with names that do not repeat", () => {
    assertEquals(
      textOf("square", region, ENDS, [[4, 4]]),
      `,0\n'=East,5\n"Pier, old (2)",4\n"Pier, old (3)",\n`,
    );
  });

  it("has each path once as a GeoJSON line", () => {
    const { features } = JSON.parse(textOf("geojson", region, ENDS));
    assertEquals(features.map(({ geometry }) => geometry.coordinates), [[[8, 1], [4, 4], [4, 8]]]);
    assertEquals([features[0].properties.from, features[0].properties.distance], ["=East", 9]);
  });

  it("measures the straight line on the globe, within a part and between two", () => {
    const isles = new Region(multiPolygon([box(0, 59, 2, 61)], [box(9, 59, 11, 61)]));
    const rows = rowsOf(textOf("csv", isles, [[1, 60]], [[1, 60.5], [10, 60]]));
    // The lengths on the ellipsoid, by PROJ's geod.
    assertAlmostEquals(Number(rows[0].straight_m), 55708.261, 10);
    assertAlmostEquals(Number(rows[1].straight_m), 501812.637, 50);
  });

  it("measures a row only when it is to be written", () => {
    const done = [];
    const { pieces } = matrixReport("csv", region, ENDS, ENDS, {
      onRow: (row, all) => done.push([row, all]),
    });
    // The headings, the three lines of the first origin, and one of the second.
    assertEquals(Array.from(Iterator.from(pieces).take(5)).length, 5);
    assertEquals(done, [[1, 3]]);
  });
});
