import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Problem, Region, WorkBudget } from "../../mod.ts";
import { cases, forAll } from "../fixtures/cases.ts";
import { spiral, uniformPoints } from "../fixtures/shapes.ts";

/** A room with a wall, on whole numbers, where many trips tie exactly. */
const ROOM = [[0, 0], [12, 0], [12, 8], [7, 8], [7, 2], [5, 2], [5, 8], [0, 8]];

describe("among many existing facilities", () => {
  it("each point has a nearest one", () => {
    forAll(cases({ points: [20, 40] }), 150, ({ polygon, points }) => {
      const region = new Region(polygon);
      const existing = points.slice(0, 12).concat(polygon.slice(0, 4));
      const problem = new Problem(region, points.concat(polygon));
      const lengths = problem.tripLengths(problem.kCenter(0, { existing }));
      points.concat(polygon).forEach((point, at) => {
        const trips = existing.map((facility) => region.distance(facility, point));
        assertAlmostEquals(lengths[at], Math.min(...trips), 1e-12 * Math.max(...trips));
      });
    });
  });

  it("the first of those that tie has the point, in sight or behind a corner", () => {
    const points = [[1, 4], [7, 1.5], [8, 7], [12, 8]];
    for (let first = 0; first < 12; first++) {
      // The two places are both 5 from the corner at (5, 2).
      const far = Array(first).fill([0, 8]);
      const existing = far.concat(Array.from({ length: 12 }, (_, at) => at % 2 ? [1, 5] : [2, 6]));
      const { assignment } = new Problem(ROOM, points).kCenter(0, { existing });
      assertEquals([...assignment], [first + 1, first, first, first]);
    }
  });

  it("a hundred in a row along a spiral take no more steps than fifteen would alone", () => {
    const ring = spiral(10_000);
    const problem = new Problem(ring, uniformPoints(ring, 10_000));
    const row = Array.from({ length: 100 }, (_, at) => ring[at]);
    const [one, forth, back] = [row.slice(0, 1), row, row.toReversed()].map((existing) => {
      const maxWork = new WorkBudget(0);
      problem.kCenter(0, { existing, maxWork });
      return maxWork.spent;
    });
    assert(Math.max(forth, back) < 15 * one, `${forth} and ${back} steps, against ${one}`);
  });
});
