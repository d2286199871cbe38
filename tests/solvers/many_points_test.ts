import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Problem, Region, twoCenter, WorkBudget } from "../../mod.ts";
import * as shapes from "../fixtures/shapes.ts";
import { constantWidth, lobed, oval, pond, regularStar } from "../fixtures/shores.ts";
import { tolerance } from "../oracle/mod.ts";

function stepsOf(call) {
  const budget = new WorkBudget(Infinity);
  call(budget);
  return budget.spent;
}

/** The least larger radius of two chains. One grows and the other shrinks as their border moves on. */
function bestSplit(ring, extremes) {
  const region = new Region(ring);
  const twice = extremes.concat(extremes);
  const radius = (from, to) => new Problem(region, twice.slice(from, to)).oneCenter().radius;
  let best = Infinity;
  for (let i = 0, j = 1; j < extremes.length; j = Math.max(j, i + 1)) {
    const [inner, outer] = [radius(i, j), radius(j, i + extremes.length)];
    best = Math.min(best, Math.max(inner, outer));
    if (inner > outer) i++;
    else j++;
  }
  return best;
}

describe("Two centers on a smooth shore", () => {
  it("halve a round pond and a regular star", () => {
    const [round, star] = [pond(2000), regularStar(2000)];
    const radius = (tips) => 100 * Math.cos(Math.PI / tips);
    assertAlmostEquals(twoCenter(round, round).radius, radius(2000), tolerance(round));
    assertAlmostEquals(twoCenter(star, star).radius, radius(1000), tolerance(star));
  });

  it("take at most five times the steps for four times the vertices", () => {
    for (const shore of [oval, pond, regularStar]) {
      for (const method of ["auto", "paper"]) {
        const [few, many] = [shore(1000), shore(4000)].map((ring) =>
          stepsOf((maxWork) => assert(twoCenter(ring, ring, { method, maxWork }).optimal))
        );
        assert(many <= 5 * few, `${shore.name}, ${method}: ${few} steps, then ${many}`);
      }
    }
  });

  it("take no walk for each pair where the shore is ragged after all", () => {
    const ring = shapes.star(4000);
    assert(twoCenter(ring, ring, { method: "paper", maxWork: 6_000_000 }).optimal);
  });

  it("take no walk for each pair where the shore's width is nearly constant", () => {
    for (const ring of [lobed(2000), lobed(2000, 7, 1), constantWidth(2000, 5)]) {
      assert(twoCenter(ring, ring, { maxWork: 2_000_000 }).optimal);
    }
  });

  it("take no decision for each pair where the vertices are moved by a hair", () => {
    const random = shapes.seededRandom(1);
    for (const smooth of [lobed(1500), lobed(1500, 7, 1), constantWidth(1500), pond(1500)]) {
      const ring = smooth.map((vertex) => vertex.map((value) => value + 0.01 * random()));
      assert(twoCenter(ring, ring, { maxWork: 1_500_000 }).optimal);
    }
  });

  it("take no longer for each point where a circle has a candidate pair for every other one", () => {
    const [few, many] = [2000, 32_000].map((count) =>
      stepsOf((maxWork) => twoCenter(shapes.square(2), shapes.circlePoints(count), { maxWork })) /
      count
    );
    assert(many < 1.2 * few, `${few} steps a point, then ${many}`);
  });

  it("agree with the paper's steps among near ties, and their witness alone forces the radius", () => {
    const random = shapes.seededRandom(2);
    for (const smooth of [lobed(400), lobed(400, 7, 1), pond(400), regularStar(400, 99)]) {
      const ring = smooth.map((vertex) => vertex.map((value) => value + 0.02 * random()));
      const { radius, witness } = twoCenter(ring, ring);
      for (const points of [ring, witness.map((index) => ring[index])]) {
        const paper = twoCenter(ring, points, { method: "paper" });
        assertAlmostEquals(radius, paper.radius, tolerance(ring));
      }
    }
  });

  it("have a witness that names each point once", () => {
    for (const ring of [pond(102), regularStar(300), constantWidth(102)]) {
      const { witness } = twoCenter(ring, ring);
      assertEquals(witness, [...new Set(witness)]);
    }
  });

  it("are as good as the best split of the hull into two chains", () => {
    const smooth = [oval(206), lobed(203), constantWidth(205, 5)];
    for (const ring of [...smooth, shapes.convex(210), regularStar(430, 20).slice(4)]) {
      const problem = new Problem(ring, ring);
      const best = bestSplit(ring, problem.hull().extremes.map((index) => ring[index]));
      assertAlmostEquals(problem.twoCenter({ method: "paper" }).radius, best, tolerance(ring));
      assertAlmostEquals(problem.twoCenter().radius, best, tolerance(ring));
    }
  });
});

describe("Among thousands of points", () => {
  const filled = Object.values(shapes.FAMILIES).map((family) => {
    const polygon = family(300);
    const points = shapes.uniformPoints(polygon, 1500).concat(shapes.cornerPoints(polygon, 40));
    return { polygon, points };
  });
  // From 3,000 points on, the search starts on a sample.
  const crowded = filled.map(({ polygon, points }) => {
    return { polygon, points: points.concat(shapes.uniformPoints(polygon, 2000)) };
  });

  it("two centers reach every point, and their witness alone forces the radius", () => {
    for (const { polygon, points } of [...filled, ...crowded]) {
      const problem = new Problem(polygon, points);
      const cover = problem.twoCenter();
      const longest = problem.tripLengths(cover).reduce((a, b) => Math.max(a, b));
      const forced = twoCenter(polygon, cover.witness.map((index) => points[index])).radius;
      assertAlmostEquals(longest, cover.radius, tolerance(polygon));
      assertAlmostEquals(forced, cover.radius, tolerance(polygon));
    }
  });

  it("a search that is cut short still has a true cover, and reports only finite bounds", () => {
    for (const { polygon, points } of [filled[0], crowded[0]]) {
      const problem = new Problem(polygon, points);
      const best = problem.twoCenter().radius;
      const onProgress = ({ lowerBound, upperBound }) => assert(lowerBound + upperBound < Infinity);
      for (let maxWork = 0; maxWork < 100_000; maxWork = 1.3 * maxWork + 500) {
        const cover = problem.twoCenter({ maxWork, onProgress });
        const longest = problem.tripLengths(cover).reduce((a, b) => Math.max(a, b));
        assertAlmostEquals(longest, cover.radius, tolerance(polygon));
        assert(cover.lowerBound <= best + tolerance(polygon));
      }
    }
  });

  it("the hull is that of the extreme points of small groups", () => {
    for (const { polygon, points } of filled) {
      const extremesOf = (indices) =>
        new Problem(polygon, indices.map((index) => points[index])).hull().extremes
          .map((at) => indices[at]);
      // Fewer than 256 points are scanned without a sample.
      let extremes = [];
      for (let next = 0; next < points.length;) {
        const group = extremes.toSorted((a, b) => a - b);
        do group.push(next++); while (group.length < 255 && next < points.length);
        extremes = extremesOf(group);
      }
      assertEquals(new Problem(polygon, points).hull().extremes, extremes);
    }
  });
});
