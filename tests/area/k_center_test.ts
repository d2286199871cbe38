import { assert, assertAlmostEquals, assertEquals, assertFalse } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Problem, Region, WorkBudget } from "../../mod.ts";
import { assertRefused, box, codes, places, polygon } from "../api/helpers.ts";
import { cases, forAll } from "../fixtures/cases.ts";
import { holedCases } from "../fixtures/holed_cases.ts";
import { rotate } from "../fixtures/plane.ts";
import { star } from "../fixtures/polygons.ts";
import { VisibilityGraph } from "../oracle/mod.ts";
import { collection } from "../prepare/board.ts";
import {
  assertMeasured,
  diagonalOf,
  ELL,
  judged,
  partsOf,
  POND,
  regionOf,
  SQUARE,
} from "./helpers.ts";

const TRIANGLE = [[0, 0], [1, 0], [0.5, Math.sqrt(3) / 2]];
const HALL = box(0, 0, 24, 6);

/** Asserts that the witness alone forces the lower bound. */
function assertWitnessed(region, cover, k, options) {
  const alone = new Problem(region, cover.witnessPoints).kCenter(k, options);
  assert(alone.radius >= cover.lowerBound * (1 - 1e-9), `${alone.radius} < ${cover.lowerBound}`);
}

function assertOptimum(cover, optimum, diagonal) {
  assert(cover.optimal, "not proven");
  assert(cover.lowerBound <= optimum * (1 + 1e-12) && optimum <= cover.radius, `${cover.radius}`);
  assert(cover.radius - cover.lowerBound <= 1e-6 * diagonal);
}

describe("Region.kCenter", () => {
  it("finds and proves the known optima of plain shapes", () => {
    const known = [
      [SQUARE, [Math.SQRT1_2, Math.sqrt(5) / 4, Math.sqrt(65) / 16, Math.SQRT2 / 4]],
      [TRIANGLE, [1 / Math.sqrt(3), 1 / 2, Math.sqrt(3) / 6]],
      [ELL, [Math.sqrt(32), Math.sqrt(20), Math.sqrt(8)]],
    ];
    for (const [ring, optima] of known) {
      optima.forEach((optimum, i) => {
        const region = regionOf([ring]);
        const cover = region.kCenter(i + 1);
        assertOptimum(cover, optimum, diagonalOf([ring]));
        assertEquals(cover.centers.length, i + 1);
        assertWitnessed(region, cover, i + 1);
      });
    }
  });

  it("finds the same for a shape that is turned and far from the origin", () => {
    const moved = rotate(HALL, 0.7).map(([x, y]) => [x + 5e5, y + 5e6]);
    assertAlmostEquals(regionOf([moved]).kCenter(3).radius, 5, 1e-4);
  });

  it("has true bounds in any polygon, proven or not", () => {
    const check = (rings, points) => {
      const { region, graph, inside } = judged(rings, points);
      const [k, options] = [1 + points.length % 3, { existing: inside.slice(3) }];
      const cover = region.kCenter(k, { ...options, maxWork: 1e6 });
      assertMeasured(graph, cover);
      assertWitnessed(region, cover, k, options);
    };
    forAll(cases({ vertices: [4, 20], points: [1, 5] }), 10, (c) => check([c.polygon], c.points));
    forAll(holedCases({ holes: [1, 3], points: [1, 5] }), 10, (c) => check(c.rings, c.points));
  });

  it("gives true bounds however little work is allowed", () => {
    const graph = new VisibilityGraph(SQUARE);
    for (const maxWork of [0, 1e4, 2e6]) {
      const cover = regionOf([SQUARE]).kCenter(5, { maxWork });
      assertFalse(cover.optimal);
      // Five circles cover a square at a radius of 0.3261606 and no less.
      assert(0 < cover.lowerBound && cover.lowerBound < 0.32616 && 0.32616 < cover.radius);
      assertMeasured(graph, cover);
    }
  });

  it("never gives a worse radius or a weaker bound for more work", () => {
    const region = regionOf([star(20, 4)]);
    const covers = Array.from({ length: 12 }, (_, i) => region.kCenter(5, { maxWork: 5000 * i }));
    covers.slice(1).forEach(({ radius, lowerBound }, i) =>
      assert(radius <= covers[i].radius && lowerBound >= covers[i].lowerBound, `Budget ${i + 1}`)
    );
  });

  it("soon has close bounds around a courtyard, where no short list of places is a proof", () => {
    const corridor = regionOf([box(0, 0, 10, 10), box(2, 2, 8, 8)]);
    const { radius, lowerBound } = corridor.kCenter(1, { maxWork: 8e6 });
    assertAlmostEquals(radius, 9 + Math.hypot(3, 2), 1e-5);
    assert(0.98 * radius < lowerBound && lowerBound < radius, `${lowerBound}`);
  });

  it("has a good cover by many centers long before any proof", () => {
    // A search that is 100 times longer gets no lower than 0.15225.
    assert(regionOf([SQUARE]).kCenter(20, { maxWork: 3e6 }).radius < 1.05 * 0.15225);
  });

  it("reports closing bounds, stops when told to, and repeats itself bit for bit", () => {
    const region = regionOf([SQUARE]);
    const run = () => {
      const seen = [];
      const maxWork = new WorkBudget(1e9);
      const onProgress = (bounds) => seen.push(bounds);
      const cover = region.kCenter(5, {
        maxWork,
        onProgress,
        shouldStop: () => maxWork.spent > 5e5,
      });
      return { seen, cover, spent: maxWork.spent };
    };
    const { seen, cover, spent } = run();
    assert(spent < 2e6);
    assertEquals(codes(cover), ["SEARCH_STOPPED"]);
    assertEquals(seen.at(-1).lowerBound, cover.lowerBound);
    assertAlmostEquals(seen.at(-1).upperBound, cover.radius, 1e-12);
    seen.slice(1).forEach(({ lowerBound, upperBound }, i) =>
      assert(lowerBound >= seen[i].lowerBound && upperBound <= seen[i].upperBound)
    );
    assertEquals(run().cover, cover);
  });

  it("places new centers beside existing ones, which keep their names", () => {
    const cover = regionOf([HALL]).kCenter(2, { existing: places([4, 3, "Gate"]) });
    assertOptimum(cover, 5, 25);
    assertEquals([cover.existing, cover.centers[0], cover.listings[0].name], [1, [4, 3], "Gate"]);
  });

  it("chooses the best of all sets of sites", () => {
    const region = regionOf(POND);
    const sites = [[1, 1], [11, 1], [6, 7], [0, 8], [9, 4], [2, 5], [6, 0]];
    const pairs = sites.flatMap((a, i) => sites.slice(0, i).map((b) => [a, b]));
    const best = Math.min(...pairs.map((existing) => region.kCenter(0, { existing }).lowerBound));
    const cover = region.kCenter(2, { sites });
    assertOptimum(cover, best, diagonalOf(POND));
    assertEquals(cover.centers, cover.siteIndices.map((index) => sites[index]));
    assertWitnessed(region, cover, 2, { sites });
  });

  it("uses every site before it repeats one", () => {
    const cover = regionOf([HALL]).kCenter(4, { sites: [[0, 0], [1, 0], [2, 0]] });
    assertEquals([new Set(cover.siteIndices).size, cover.centers.length], [3, 4]);
    assertEquals(codes(cover), ["TOO_FEW_SITES"]);
    assertOptimum(cover, Math.hypot(22, 6), 25);
  });

  it("goes around obstacles, and says when it serves filled holes", () => {
    const around = regionOf(POND).kCenter(1).radius;
    const obstacles = { ...polygon(POND[1]), crs: null };
    assertAlmostEquals(regionOf([POND[0]], { obstacles }).kCenter(1).radius, around, 2e-5);
    const filled = regionOf(POND, { holes: "fill" }).kCenter(1);
    assertAlmostEquals(filled.radius, Math.hypot(6, 4), 1e-9);
    assertEquals(codes(filled), ["TRIP_CROSSES_HOLE", "CENTER_IN_HOLE"]);
  });

  it("serves the largest part and says so, or shares the centers among parts", () => {
    const parts = [[box(30, 0, 38, 6)], [HALL], [box(40, 0, 41, 1)]];
    const region = partsOf(parts);
    const largest = region.kCenter(3);
    assertEquals([largest.servedParts, codes(largest)], [[1], ["PARTS_UNSERVED"]]);
    assert(largest.warnings[0].message.includes("2 other parts with 25% of the area"));
    const two = region.kCenter(4, { parts: 2 });
    assertEquals([two.servedParts, codes(two)], [[1, 0], []]);
    assertOptimum(two, 5, 25);
    const all = partsOf(parts, { parts: "all" });
    assertOptimum(all.kCenter(5), 5, 25);
    assertWitnessed(all, all.kCenter(5), 5);
    assertRefused(() => all.kCenter(2), "TOO_FEW_CENTERS", "at least 3");
    assertRefused(() => all.kCenter(3, { sites: [[1, 1]] }), "PART_WITHOUT_SITE");
  });

  it("has a witness that forces its bound where parts share a border", () => {
    const strip = (left, right, top) => [[[left, 0], [right, 0], [right, top], [left, top]]];
    for (const [coordinates, left] of [["planar", 0], ["planar", 1e6], ["lonlat", 10]]) {
      const parts = [strip(left, left + 1, 1), strip(left + 1, left + 4, 1)];
      const region = partsOf(parts, { coordinates, parts: "all" });
      for (const k of [2, 3]) {
        const { lowerBound, witnessPoints } = region.kCenter(k, { maxWork: 1e6 });
        const { radius } = new Problem(region, witnessPoints).kCenter(k);
        assert(radius >= (1 - 1e-8) * lowerBound, `${radius} is under ${lowerBound}`);
      }
    }
  });

  it("has one in a corner where three rooms meet on the globe", () => {
    const place = (list) => list.map(([x, y]) => [10 + x / 1000, 50 + y / 1000]);
    const lines = [[[1, 3], [3, 3]], [[1, 0], [1, 3]], [[1, 0], [1, 1]], [[1, -1], [1, 5]]];
    const obstacles = collection([], lines.map(place));
    const floor = place([[0, 0], [4, 0], [4, 2], [2, 2], [2, 4], [0, 4]]);
    const region = regionOf([floor], { coordinates: "lonlat", obstacles, parts: 3 });
    const { lowerBound, witnessPoints } = region.kCenter(4);
    assertAlmostEquals(new Problem(region, witnessPoints).kCenter(4).radius, lowerBound, 1e-5);
  });

  it("has one even for a bound of 0, so that a Problem can be made of it", () => {
    const region = partsOf([[box(0, 0, 9, 1)], [box(0, 2, 1, 3)]], { parts: "all" });
    const options = { existing: [[0, 0], [0, 2]], maxWork: 0 };
    const { lowerBound, witnessPoints } = region.kCenter(5000, options);
    assertEquals([lowerBound, witnessPoints.length > 0], [0, true]);
  });

  it("answers in metres for lon/lat, with centers that score the same again", () => {
    const region = new Region(polygon(box(10, 60, 10.4, 60.05), box(10.1, 60.02, 10.15, 60.03)));
    const cover = region.kCenter(2);
    assert(cover.optimal && cover.centers.every((center) => region.contains(center)));
    // Each half is 11.1 km by 5.6 km, and the island lengthens the trips a little.
    assert(6200 < cover.radius && cover.radius < 6700, `${cover.radius}`);
    assertAlmostEquals(region.kCenter(0, { existing: cover.centers }).radius, cover.radius, 1e-6);
    for (const { center, place, length } of cover.worstTrips) {
      assertAlmostEquals(region.distance(cover.centers[center], place), length, 1e-4);
    }
  });

  it("refuses a k that is no count, and warns of an option that it does not take", () => {
    const region = regionOf([SQUARE]);
    for (const k of [0, -1, 1.5, "2"]) assertRefused(() => region.kCenter(k), "INVALID_K");
    assertEquals(codes(region.kCenter(1, { holes: "fill" })), ["UNKNOWN_OPTION"]);
  });
});

describe("Region.fewestCenters", () => {
  it("finds and proves the count on either side of a known optimum", () => {
    for (const [reach, count] of [[13, 1], [5.01, 3], [5, 3], [4.99, 4]]) {
      const cover = regionOf([HALL]).fewestCenters(reach);
      assertEquals([cover.centers.length, cover.countLowerBound], [count, count]);
      assert(cover.optimal && cover.radius <= reach + 1e-9);
    }
  });

  it("adds to existing facilities only what they need", () => {
    const region = regionOf([HALL]);
    assertEquals(region.fewestCenters(5.1, { existing: [[4, 3]] }).centers.length, 3);
    const enough = region.fewestCenters(13, { existing: [[12, 3]] });
    assertEquals([enough.centers, enough.countLowerBound, enough.optimal], [[[12, 3]], 1, true]);
  });

  it("chooses among sites, and names the place that none of them reaches", () => {
    const region = regionOf([HALL]);
    const sites = places([0, 0, "Door"], [4, 3, "West"], [8, 3], [12, 3], [19, 3, "East"]);
    assertEquals(region.fewestCenters(6, { sites }).siteIndices.toSorted(), [1, 3, 4]);
    const error = assertRefused(() => region.fewestCenters(5.5, { sites }), "OUT_OF_REACH", "East");
    assertEquals([error.locations[0][0], error.locations[1]], [24, [19, 3]]);
  });

  it("counts in each part", () => {
    const cover = partsOf([[HALL], [box(30, 0, 38, 6)]]).fewestCenters(5.1, { parts: "all" });
    assertEquals([cover.centers.length, cover.countLowerBound, cover.optimal], [4, 4, true]);
  });

  it("keeps to the reach when the work runs out, and brackets the count", () => {
    const cover = regionOf([SQUARE]).fewestCenters(0.153, { maxWork: 6e6 });
    assertMeasured(new VisibilityGraph(SQUARE), cover);
    assert(cover.radius <= 0.153 && cover.lowerBound > 0 && !cover.optimal);
    assert(
      14 <= cover.countLowerBound && cover.countLowerBound <= 20 && cover.centers.length <= 24,
    );
  });

  it("has a cover even if it is stopped at once", () => {
    const cover = regionOf([SQUARE]).fewestCenters(0.2, { shouldStop: () => true });
    assert(cover.radius <= 0.2);
    assertEquals(codes(cover), ["SEARCH_STOPPED"]);
  });

  it("refuses a reach that no number of centers could keep to", () => {
    for (const reach of [0, 1e-4]) {
      assertRefused(() => regionOf([SQUARE]).fewestCenters(reach), "INVALID_RADIUS", "100000");
    }
    assertRefused(() => regionOf([SQUARE]).fewestCenters(0.01, { maxWork: 1e4 }), "WORK_LIMIT");
  });
});
