// What a search has to show long before it could prove anything.
import { assert, assertAlmostEquals, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Work } from "../../lib/base/work.ts";
import { RadiusBracket } from "../../lib/solvers/bracket.ts";
import { CountSearch } from "../../lib/solvers/covering/count_search.ts";
import { Problem, Region, WorkBudget } from "../../mod.ts";
import { box } from "../api/helpers.ts";
import { office } from "../fixtures/office.ts";
import { uniformPoints } from "../fixtures/shapes.ts";
import { domainFrom } from "../paths/domains.ts";
import { polygonOf } from "./covering/checks.ts";

const SQUARE = box(0, 0, 120, 120);
const lattice = (side, at) =>
  Array.from({ length: side * side }, (_, i) => at(i % side, Math.floor(i / side)));
const PILLARS = lattice(12, (i, j) => box(10 * i + 4.7, 10 * j + 4.7, 10 * i + 5.3, 10 * j + 5.3));

function floor() {
  const { rooms, doors } = office(6, 30, 0.4);
  return new Region(rooms, { doors, unit: "m" });
}

/** Asserts that both questions do as well as a square lattice of centers, `side` by `side`. */
function assertBeatsLattice(subject, side, maxWork) {
  const k = side * side;
  const existing = lattice(side, (i, j) => [120 * (i + 0.5) / side, 120 * (j + 0.5) / side]);
  const plain = subject.kCenter(0, { existing }).radius;
  const cover = subject.kCenter(k, { maxWork });
  assert(cover.radius <= plain, `The radius is ${cover.radius}, and the lattice's ${plain}`);
  assert(cover.lowerBound >= 0.7 * cover.radius, `The bound is only ${cover.lowerBound}`);
  assertEquals([new Set(cover.centers.map(String)).size, cover.stopReason], [k, "work"]);
  const fewest = subject.fewestCenters(plain, { maxWork });
  assert(fewest.centers.length <= k && fewest.radius <= plain, `${fewest.centers.length} centers`);
  assert(fewest.lowerBound >= 0.6 * fewest.radius, `The bound is only ${fewest.lowerBound}`);
  return cover;
}

describe("On little work", () => {
  it("a hall of pillars is served as well as by a lattice, with a bound that its witness forces", () => {
    const hall = new Region(polygonOf([SQUARE, ...PILLARS]));
    const { witnessPoints, lowerBound } = assertBeatsLattice(hall, 6, 1.2e7);
    const table = hall.distances(witnessPoints);
    assertEquals(table.length, 37);
    assert(table.every((row, i) => row.every((length, j) => i === j || length >= 2 * lowerBound)));
  });

  it("so are dense points", () => {
    assertBeatsLattice(new Problem(SQUARE, uniformPoints(SQUARE, 20_000)), 8, 1.2e7);
  });

  it("a few points behind a wall do not spoil the layout for the rest", () => {
    const ring = [[0, 0], [120, 0], [120, 120], [1, 120], [1, 121], [60, 121], [60, 122], [0, 122]];
    const points = [...uniformPoints(SQUARE, 10_000), [59, 121.5], [30, 121.5]];
    const problem = new Problem(ring, points);
    // A lattice of 64 and a center on each of those two reach half the diagonal of a cell.
    const reach = Math.hypot(7.5, 7.5);
    const { radius } = problem.kCenter(67, { maxWork: 1e7 });
    assert(radius < reach, `${radius}`);
    const { centers } = problem.fewestCenters(reach, { maxWork: 1e7 });
    assert(centers.length <= 66, `${centers.length} centers`);
    // For this reach, a lattice takes 121.
    const finer = problem.fewestCenters(8, { maxWork: 1e7 });
    assert(finer.centers.length <= 110 && finer.radius <= 8, `${finer.centers.length} centers`);
  });

  it("new centers keep away from existing ones", () => {
    const existing = lattice(3, (i, j) => [10 + 20 * i, 10 + 20 * j]);
    const cover = new Region(SQUARE).kCenter(27, { existing, maxWork: 4e6 });
    // With 27 more on the same lattice, the radius is half the diagonal of a cell.
    assert(cover.radius < 1.02 * Math.hypot(10, 10), `${cover.radius}`);
  });

  it("a long corridor gets a cover, with no more centers than halving it would take", () => {
    const cover = new Region(box(0, 0, 1000, 0.001)).fewestCenters(1, { maxWork: 2e7 });
    // It takes 501, and 513 cut it into halves of halves.
    assert(cover.centers.length <= 513 && cover.radius <= 1, `${cover.centers.length} centers`);
  });

  it("no center repeats, however soon the work runs out", () => {
    const hall = new Region(polygonOf([SQUARE, ...PILLARS]));
    const dense = new Problem(SQUARE, uniformPoints(SQUARE, 20_000));
    for (const [subject, k] of [[hall, 100], [floor(), 20], [dense, 500]]) {
      const { centers, radius, lowerBound } = subject.kCenter(k, { maxWork: 0 });
      assertEquals(new Set(centers.map(String)).size, k);
      assert(lowerBound > 0.4 * radius, `The bounds are ${lowerBound} and ${radius}`);
    }
  });

  it("a cover of an area that leaves centers over puts them to use", () => {
    const { centers, optimal } = new Region(box(0, 0, 100, 100)).kCenter(5, { maxWork: 3e4 });
    assertEquals([new Set(centers.map(String)).size, optimal], [5, false]);
  });

  it("an office gets centers from a sample, and a bound that its witness forces", () => {
    const region = floor();
    const { radius, lowerBound, witnessPoints } = region.kCenter(60, { maxWork: 0 });
    assert(radius < 2.1 * lowerBound, `The bounds are ${lowerBound} and ${radius}`);
    const table = region.distances(witnessPoints);
    assertEquals(table.length, 61);
    assert(table.every((row, i) => row.every((length, j) => i === j || length >= 2 * lowerBound)));
  });

  it("an office is proven, though its centers are first tried on a sample", () => {
    const { radius, optimal } = floor().kCenter(20, { maxWork: 6e7 });
    // A search that tries them on the whole area alone proves the same.
    assertAlmostEquals(radius, 23.3764, 2e-4);
    assert(optimal);
  });

  it("an office, where straight lines mislead, gets a count from a sample", () => {
    const cover = floor().fewestCenters(12, { maxWork: 1e7 });
    assert(cover.radius <= 12 && cover.lowerBound > 0.4 * cover.radius, `${cover.lowerBound}`);
  });

  it("a count is heard from while its bounds stand still, in one part and in two", () => {
    const rings = [SQUARE, box(200, 0, 320, 120)];
    const region = new Region({
      type: "MultiPolygon",
      crs: null,
      coordinates: rings.map((r) => [r]),
    });
    for (const parts of [1, 2]) {
      const [maxWork, heard] = [new WorkBudget(3e7), []];
      const shouldStop = () => heard.length > 0;
      const onProgress = (bounds) => heard.push(bounds);
      const cover = region.fewestCenters(14, { parts, maxWork, onProgress, shouldStop });
      assertEquals([heard[0].lowerBound, cover.stopReason], [0, "stopped"]);
      assert(maxWork.spent < 1.6e7, `The first word came after ${maxWork.spent} steps`);
    }
  });
});

describe("The bounds of a search", () => {
  const bracket = () =>
    new RadiusBracket(domainFrom([SQUARE], new Work()), { centers: [], radius: 5 });

  it("may cross by rounding, but a false proof throws whichever bound comes last", () => {
    bracket().prove(5 + 1e-12, [0]);
    assertThrows(() => bracket().prove(5.00001, [0]), Error, "This is a bug");
    const proven = bracket();
    proven.prove(4, [0]);
    assertThrows(() => proven.accept({ centers: [], radius: 3.99999 }), Error, "This is a bug");
  });

  it("throw if placing the centers needs fewer than the count's bound", () => {
    const model = { domain: domainFrom([SQUARE], new Work()), existing: [] };
    const search = new CountSearch(model, 5, 5 + 1e-11, 3);
    assertEquals(search.counted({ radius: 5 + 1e-12 }, 2).countLowerBound, 2);
    assertThrows(() => search.counted({ radius: 4.99999 }, 2), Error, "This is a bug");
  });
});
