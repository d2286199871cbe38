import { assert, assertAlmostEquals, assertEquals, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Problem, Region, twoCenter, WorkBudget } from "../../mod.ts";
import { blocks, islands, pillars } from "../fixtures/holed.ts";
import { seededRandom } from "../fixtures/random.ts";
import { HoledOracle } from "../oracle/mod.ts";
import {
  assertRefused,
  assertRoundTrip,
  box,
  boxes,
  codes,
  mended,
  multiPolygon,
  places,
} from "./helpers.ts";

const ALL = { parts: "all" };
const ISLANDS = boxes([0, 0, 20, 2], [30, 0, 36, 2], [40, 0, 42, 2], [50, 0, 52, 2]);
const TOWNS = places(
  ...[[0, 1, "Alby"], [8, 1, "Bray"], [12, 1, "Cove"], [20, 1, "Dale"]],
  ...[[30, 1, "Eske"], [36, 1, "Ford"], [41, 1, "Gull"]],
);

/** Three islands with holes, side by side, with a few points and sites on each. */
function archipelago(seed) {
  const random = seededRandom(seed);
  const families = [pillars, blocks, islands];
  return [0, 1, 2].map((p) => {
    const rings = families[(seed + p) % families.length](2, seed)
      .map((ring) => ring.map(([x, y]) => [x + 4096 * p, y]));
    const region = new Region({ ...multiPolygon(rings), crs: null });
    const [xs, ys] = [0, 1].map((axis) => rings[0].map((vertex) => vertex[axis]));
    const between = (all) => Math.min(...all) + random() * (Math.max(...all) - Math.min(...all));
    const inside = Array.from({ length: 80 }, () => [between(xs), between(ys)])
      .filter((position) => region.contains(position));
    return { rings, points: inside.slice(0, 4 - p), sites: inside.slice(4, 7) };
  });
}

/** The best of all ways to share `k` centers, given each part's radius for each count. */
function bestShare([radiusOf, ...others], k) {
  if (!radiusOf) return 0;
  const options = Array.from(
    { length: k + 1 },
    (_, own) => Math.max(radiusOf(own), bestShare(others, k - own)),
  );
  return Math.min(...options);
}

describe("Several parts in use", () => {
  it("share the centers exactly, as a search of every share with an oracle shows", () => {
    for (let seed = 1; seed <= 6; seed++) {
      const parts = archipelago(seed);
      const polygon = { ...multiPolygon(...parts.map(({ rings }) => rings)), crs: null };
      const points = parts.flatMap((part) => part.points);
      const problem = new Problem(polygon, points, ALL);
      const existing = seed % 2 ? [parts[1].sites[0]] : [];
      const sites = seed % 3 === 0 ? parts.flatMap((part) => part.sites) : undefined;
      const radii = parts.map((part, p) => {
        const oracle = new HoledOracle(part.rings, part.points);
        const own = p === 1 ? existing : [];
        const known = [0, 1, 2, 3, 4].map((k) =>
          k + own.length === 0 ? Infinity : oracle.kCenter(k, own, sites && part.sites)
        );
        return (k) => known[Math.min(k, 4)];
      });
      for (let k = 3; k <= 6; k++) {
        const cover = problem.kCenter(k, { existing, sites });
        assert(cover.optimal && cover.centers.length === existing.length + k);
        assertAlmostEquals(cover.radius, bestShare(radii, k), 1e-7);
        assertRoundTrip(problem, cover, 1e-7);
        const witness = new Problem(polygon, cover.witness.map((index) => points[index]), ALL);
        assertAlmostEquals(witness.kCenter(k, { existing, sites }).radius, cover.radius, 1e-7);
        const fewest = problem.fewestCenters(cover.radius + 1e-6, { existing, sites });
        const count = fewest.centers.length - existing.length;
        assert(fewest.optimal && count <= k && bestShare(radii, count - 1) > cover.radius + 1e-6);
      }
    }
  });

  it("are those with the most points, and a number above the count means all", () => {
    const two = new Problem(ISLANDS, TOWNS, { parts: 2, outside: "drop" });
    assertEquals(two.polygons(), [[box(0, 0, 20, 2)], [box(30, 0, 36, 2)]]);
    assertEquals([two.kCenter(3).radius, two.kCenter(3).outside], [4, [6]]);
    for (const parts of ["all", 3, "3", 99]) {
      assertEquals(new Problem(ISLANDS, TOWNS, { parts }).kCenter(3).radius, 10);
    }
    for (const parts of [0, 1.5, "some", true]) {
      assertRefused(() => new Problem(ISLANDS, TOWNS, { parts }), "INVALID_OPTION", "parts");
    }
  });

  it("each need a center or an existing facility", () => {
    const problem = new Problem(ISLANDS, TOWNS, ALL);
    const ask = () => problem.twoCenter();
    const { remedies } = assertRefused(ask, "TOO_FEW_CENTERS", "at least 3 centers", "Gull");
    assertEquals(remedies, [{ option: "k", value: "3" }]);
    const cover = problem.kCenter(1, { existing: [[41, 0], [33, 1]] });
    assertEquals(cover.centers, [[41, 0], [33, 1], [10, 1]]);
    assertEquals([...cover.assignment], [2, 2, 2, 2, 1, 1, 0]);
    assertRefused(() => problem.kCenter(0, { existing: [[41, 0]] }), "TOO_FEW_CENTERS", "least 2");
  });

  it("keep a facility on a part with no points, and say that it is idle", () => {
    const problem = new Problem(ISLANDS, TOWNS, ALL);
    const cover = problem.kCenter(3, { existing: [[51, 1]] });
    assertEquals([cover.centers[0], cover.radius, codes(cover)], [[51, 1], 10, [
      "FACILITIES_IDLE",
    ]]);
    assertEquals(problem.longestTrips(cover).map(({ center }) => center), [1, 2, 3]);
  });

  it("keep a center on their side of a border that it stands on", () => {
    const hall = [[0, 0], [9, 0], [9, 6], [6, 6], [6, 2], [3, 2], [3, 6], [0, 6]];
    const floor = new Region({ ...multiPolygon([box(3, 2, 6, 30)], [hall]), crs: null }, ALL);
    const problem = new Problem(floor, [[4, 20], [4, 21], [4, 22], [2, 5], [7, 5]]);
    for (const [subject, k] of [[problem, 2], [floor, 2]]) {
      const { radius, centers } = subject.kCenter(k);
      assertAlmostEquals(subject.kCenter(0, { existing: centers }).radius, radius, 1e-8);
    }
  });

  it("each have a plane of their own in lon/lat", () => {
    const [south, north] = [box(10, 0, 11, 1), box(-150, 70, -148, 71)];
    const ends = [[[10, 0.5], [11, 0.5]], [[-150, 70.5], [-148, 70.5]]];
    const cover = twoCenter(multiPolygon([south], [north]), ends.flat(), ALL);
    const alone = new Problem(multiPolygon([south]), ends[0]).oneCenter();
    assertEquals([cover.radius, cover.centers[0]], [alone.radius, alone.centers[0]]);
    assert(cover.scaleError < 1e-3);
  });

  it("spend one budget, and report one pair of bounds", () => {
    const random = seededRandom(5);
    const corners = Array.from({ length: 6 }, (_, p) => [20 * p, 0, 20 * p + 12 - p, 10]);
    const points = corners.flatMap(([x, , end]) =>
      Array.from({ length: 300 }, () => [x + random() * (end - x), 10 * random()])
    );
    const problem = new Problem(boxes(...corners), points, ALL);
    const maxWork = new WorkBudget(3e6);
    const reports = [];
    const cover = problem.kCenter(90, { maxWork, onProgress: (bounds) => reports.push(bounds) });
    assert(!cover.optimal && cover.lowerBound > 0 && cover.lowerBound < cover.radius);
    assert(maxWork.spent > 2.5e6 && maxWork.spent < 4e6, `${maxWork.spent} steps`);
    assertEquals(reports.at(-1), { lowerBound: cover.lowerBound, upperBound: cover.radius });
    assertRoundTrip(problem, cover, 1e-9);
  });

  it("never get a worse radius or a weaker bound for more work", () => {
    for (let seed = 1; seed <= 12; seed++) {
      const random = seededRandom(seed);
      const some = (count) =>
        Array.from({ length: count }, (_, i) => [i % 3 * 30 + 9 * random(), 9 * random()]);
      const squares = boxes([0, 0, 9, 9], [30, 0, 39, 9], [60, 0, 69, 9]);
      const problem = new Problem(squares, some(24), { ...ALL, coordinates: "planar" });
      const sites = seed % 2 ? some(15) : undefined;
      const covers = [0, 300, 1000, 3000, 1e4, 3e4, 1e5].map((maxWork) =>
        problem.kCenter(4 + seed % 6, { maxWork, sites })
      );
      covers.slice(1).forEach(({ radius, lowerBound }, i) => {
        assert(radius <= covers[i].radius + 1e-9, `The radius of seed ${seed}`);
        assert(lowerBound >= covers[i].lowerBound, `The bound of seed ${seed}`);
      });
    }
  });

  it("have a witness even where the facilities leave no trip", () => {
    const existing = [[0, 1], [30, 1]];
    const cover = new Problem(ISLANDS, existing, ALL).kCenter(0, { existing });
    assertEquals([cover.radius, cover.witness], [0, [0]]);
  });

  it("come with a warning if they touch", () => {
    const wards = boxes([0, 0, 4, 2], [4, 0, 8, 2]);
    const [{ code, message }] = twoCenter(wards, [[1, 1], [7, 1]], ALL).warnings;
    assertEquals(code, "PARTS_TOUCH");
    assertStringIncludes(message, 'touching: "merge"');
  });
});

describe("Points on a part that is not in use", () => {
  it("are counted and named, and snapping them across is not offered", () => {
    const { remedies } = assertRefused(
      () => new Problem(ISLANDS, TOWNS),
      "POINTS_OUTSIDE",
      "3 of 7 points",
      "3 are on other parts: Eske (point 4), Ford (point 5), Gull (point 6).",
    );
    assertEquals(remedies.map(({ value }) => value), ["all", "drop"]);
    assertEquals(new Problem(ISLANDS, TOWNS, mended({}, remedies[0])).kCenter(3).outside, []);
  });

  it("get merging as the only remedy if the parts touch, also through an empty one", () => {
    const wards = boxes([0, 0, 4, 2], [4, 0, 8, 2], [8, 0, 12, 2]);
    const points = [[0, 1], [1, 1], [12, 1]];
    const { remedies } = assertRefused(() => new Problem(wards, points), "POINTS_OUTSIDE");
    assertEquals(remedies, [{ option: "touching", value: "merge" }]);
    assertEquals(new Problem(wards, points, mended({}, remedies[0])).oneCenter().radius, 6);
  });

  it("get merging first if only the other parts touch", () => {
    const land = boxes([0, 0, 4, 2], [10, 0, 12, 2], [12, 0, 14, 2]);
    const points = [[0, 1], [1, 1], [11, 1], [13, 1]];
    const { remedies } = assertRefused(() => new Problem(land, points), "POINTS_OUTSIDE");
    assertEquals(remedies.slice(0, 2).map(({ value }) => value), ["merge", "all"]);
  });

  it("are snapped or dropped as asked, with a word on what was likelier meant", () => {
    const wards = boxes([0, 0, 4, 2], [4, 0, 8, 2]);
    for (const outside of ["snap", "drop"]) {
      const said = (...input) => new Problem(...input, { outside }).warnings[0].message;
      assertStringIncludes(said(ISLANDS, TOWNS), 'parts: "all"');
      assertStringIncludes(said(wards, [[0, 1], [1, 1], [7, 1]]), 'touching: "merge"');
    }
  });
});

describe("The paper's steps", () => {
  const steps = [
    (problem) => problem.hull(),
    (problem) => problem.candidatePairs(),
    (problem) => problem.decision(0, 1, 9),
    (problem) => problem.restrictedTwoCenter(0, 1),
    (problem) => problem.twoCenter({ method: "paper" }),
  ];
  const floor = { ...multiPolygon([box(0, 0, 10, 10), box(4, 4, 6, 6)]), crs: null };
  const desks = [[1, 5], [9, 5], [5, 9]];

  it("refuse holes and several parts, with options that make the polygon simple", () => {
    const cases = [[floor, desks, {}, "POLYGON_HAS_HOLES"], [ISLANDS, TOWNS, ALL, "SEVERAL_PARTS"]];
    for (const [polygon, points, options, code] of cases) {
      for (const step of steps) {
        const { remedies } = assertRefused(() => step(new Problem(polygon, points, options)), code);
        step(new Problem(polygon, points, remedies.reduce(mended, options)));
      }
    }
  });

  it("refuse obstacles by name", () => {
    const problem = new Problem(box(0, 0, 10, 10), desks, { obstacles: boxes([4, 4, 6, 6]) });
    assertRefused(() => problem.hull(), "POLYGON_HAS_HOLES", "leave out obstacles");
  });

  it("take several parts of which one is in use", () => {
    assertEquals(new Problem(ISLANDS, [[30, 1], [36, 1]], ALL).hull().extremes, [0, 1]);
  });
});
