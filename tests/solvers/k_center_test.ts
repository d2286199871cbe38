import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Problem } from "../../mod.ts";
import { cases, forAll } from "../fixtures/cases.ts";
import { comb, star, uniformPoints } from "../fixtures/shapes.ts";
import { assertCovers, assertOptimal, pose } from "./checks.ts";

/** Takes one or two of a case's points away to be existing facilities. */
function poseWithExisting({ polygon, points }) {
  const count = points.length > 2 ? 1 + points.length % 2 : 1;
  const rest = points.length > 1 ? points.slice(count) : points;
  return { ...pose({ polygon, points: rest }), existing: points.slice(0, count) };
}

describe("kCenter", () => {
  it("has the radius that brute force finds, for k up to 4", () => {
    forAll(cases({ points: [1, 12] }), 500, (input) => {
      const posed = pose(input);
      for (const k of [3, 4]) {
        const cover = posed.problem.kCenter(k);
        assertOptimal(posed, cover, k);
        assertAlmostEquals(cover.radius, posed.oracle.kCenter(k), posed.slack);
      }
    });
  });

  it("is proven by its witness among a hundred points", () => {
    forAll(cases({ points: [40, 120] }), 60, (input) => {
      const posed = pose(input);
      for (const k of [3, 4]) assertOptimal(posed, posed.problem.kCenter(k), k);
    });
  });

  it("soon proves nine centers among teeth and spikes, where straight lines mislead", () => {
    for (const [polygon, radius] of [[comb(2000), 489.4112], [star(2000), 0.7632]]) {
      const problem = new Problem(polygon, uniformPoints(polygon, 1000));
      const cover = problem.kCenter(9, { maxWork: 4_000_000 });
      assert(cover.optimal);
      assertAlmostEquals(cover.radius, radius, 1e-4);
    }
  });

  it("gives the answers of oneCenter and twoCenter", () => {
    forAll(cases({ points: [1, 40] }), 100, (input) => {
      const { problem } = pose(input);
      assertEquals(problem.kCenter(1), problem.oneCenter());
      assertEquals(problem.kCenter(2), problem.twoCenter());
    });
  });

  it("returns all k centers when there are fewer points", () => {
    forAll(cases({ points: [1, 5] }), 50, (input) => {
      const posed = pose(input), cover = posed.problem.kCenter(7);
      assertCovers(posed, cover, 7);
      assertEquals([cover.radius, cover.optimal], [0, true]);
    });
  });

  it("lists existing facilities first, unmoved, and places k more, from 0 to 3", () => {
    forAll(cases({ points: [1, 12] }), 500, (input) => {
      const posed = poseWithExisting(input), { problem, oracle, graph, existing, slack } = posed;
      for (const k of [0, 1, 2, 3]) {
        const cover = problem.kCenter(k, { existing });
        assertOptimal(posed, cover, k, existing);
        assertAlmostEquals(cover.radius, oracle.kCenter(k, existing), slack);
        existing.forEach((given, c) => assert(graph.distance(given, cover.centers[c]) <= slack));
      }
    });
  });
});

describe("fewestCenters", () => {
  function assertFewest(posed, existing) {
    const { problem, oracle, slack } = posed;
    const radii = [0, 1, 2, 3, 4].map((k) => oracle.kCenter(k, existing));
    const reaches = radii.flatMap((r) => [r - 10 * slack, r + 10 * slack, 1.1 * r + 10 * slack]);
    for (const reach of reaches.filter((r) => radii[4] < r && r < Infinity)) {
      const k = radii.findIndex((radius) => radius <= reach);
      const cover = problem.fewestCenters(reach, { existing });
      assertOptimal(posed, cover, k, existing);
      assertAlmostEquals(cover.radius, radii[k], slack);
    }
  }

  it("uses the least number, placed as well as that number allows", () => {
    forAll(cases({ points: [1, 10] }), 300, (input) => assertFewest(pose(input), []));
  });

  it("adds to existing facilities only what they leave to do", () => {
    forAll(cases({ points: [1, 10] }), 300, (input) => {
      const posed = poseWithExisting(input);
      assertFewest(posed, posed.existing);
    });
  });

  it("needs no more than k centers for the radius that kCenter(k) returned", () => {
    forAll(cases({ points: [5, 30] }), 200, (input) => {
      const { problem } = pose(input);
      for (const k of [1, 2, 3]) {
        const { centers } = problem.fewestCenters(problem.kCenter(k).radius);
        assert(centers.length <= k, `${centers.length} centers for the radius of ${k}`);
      }
    });
  });
});
