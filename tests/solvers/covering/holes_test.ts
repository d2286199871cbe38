import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Problem } from "../../../mod.ts";
import { forAll } from "../../fixtures/cases.ts";
import { holedCases } from "../../fixtures/holed_cases.ts";
import { between } from "../../fixtures/shapes.ts";
import { HoledOracle } from "../../oracle/mod.ts";
import {
  assertBest,
  assertFewest,
  bySetCover,
  polygonOf,
  poseHoled,
  roomyCases,
} from "./checks.ts";

const square = (x, y, side) => [[x, y], [x + side, y], [x + side, y + side], [x, y + side]];

describe("Centers around holes", () => {
  it("have the radius that brute force finds, on grids full of ties", () => {
    forAll(roomyCases({ holes: [1, 4], points: [2, 6] }), 40, ({ rings, points }) => {
      const posed = poseHoled(rings, points);
      for (const k of [1, 2, 3]) assertBest(posed, posed.problem.kCenter(k), k);
    });
  });

  it("have it where the mesh is large enough to start without holes and rule out triangles", () => {
    forAll(roomyCases({ holes: [1, 4], points: [1, 7] }), 25, ({ rings, points }) => {
      // More vertices along the walls change no trip.
      const [outer, ...holes] = rings;
      const fine = outer.flatMap((to, i) =>
        Array.from({ length: 128 }, (_, j) => between(outer.at(i - 1), to, j / 128))
      );
      const posed = poseHoled(rings, points);
      const problem = new Problem(polygonOf([fine, ...holes]), points);
      for (const k of [1, 2]) assertBest(posed, problem.kCenter(k), k);
    });
  });

  it("have it beside hairline walls and in hairline gaps too", () => {
    const tight = holedCases({ holes: [1, 4], points: [2, 6], families: ["hairlines", "narrows"] });
    forAll(tight, 40, ({ rings, points }) => {
      const oracle = new HoledOracle(rings, points);
      for (const k of [1, 2, 3]) {
        const { proven, lowerBound } = bySetCover(rings, points, k);
        assert(proven, `k = ${k} is not proven`);
        assertAlmostEquals(lowerBound, oracle.kCenter(k), oracle.graph.tolerance, `k = ${k}`);
      }
    });
  });

  it("stand beside an existing facility", () => {
    forAll(roomyCases({ holes: [1, 4], points: [3, 6] }), 15, ({ rings, points }) => {
      const posed = poseHoled(rings, points.slice(1));
      const options = { existing: [points[0]] };
      for (const k of [0, 1, 2]) assertBest(posed, posed.problem.kCenter(k, options), k, options);
    });
  });

  it("are as few as the reach allows", () => {
    forAll(roomyCases({ holes: [1, 4], points: [3, 6] }), 15, ({ rings, points }) => {
      assertFewest(poseHoled(rings, points));
    });
  });

  it("are never fewer than their own bound, however near the reach is to a tie", () => {
    const floor = polygonOf([square(0, 0, 8), square(6, 6, 1)]);
    const problem = new Problem(floor, [[1, 1], [2, 1], [4, 1], [4.5, 1]]);
    for (let hairs = 0; hairs < 20; hairs++) {
      const { centers, countLowerBound, optimal } = problem.fewestCenters(0.5 - hairs * 1e-12);
      assertEquals([countLowerBound, optimal], [centers.length, true]);
    }
  });

  it("are proven among many points, and the same in any order and on the witness alone", () => {
    forAll(roomyCases({ holes: [3, 12], points: [20, 60] }), 15, ({ rings, points }) => {
      const solve = (some, k) => new Problem(polygonOf(rings), some).kCenter(k);
      for (const k of [1, 2, 5]) {
        const cover = solve(points, k);
        const others = [points.toReversed(), cover.witness.map((q) => points[q])];
        for (const { optimal, radius } of [cover, ...others.map((some) => solve(some, k))]) {
          assert(optimal, `k = ${k} is not proven`);
          assertAlmostEquals(radius, cover.radius, 1e-9);
        }
      }
    });
  });

  it("name no point as a witness that the proof can do without", () => {
    forAll(roomyCases({ holes: [2, 6], points: [15, 30] }), 10, ({ rings, points }) => {
      const solve = (some) => new Problem(polygonOf(rings), some.map((q) => points[q])).twoCenter();
      const { radius, witness } = solve(points.map((_, q) => q));
      for (const spared of witness) {
        assert(solve(witness.filter((q) => q !== spared)).radius < radius, `Point ${spared}`);
      }
    });
  });

  it("need four points to fix one center beside a square island", () => {
    const shores = [[5, 3], [7, 5], [5, 7], [3, 5]];
    const problem = new Problem(polygonOf([square(0, 0, 10), square(3, 3, 4)]), shores);
    const cover = problem.oneCenter();
    assertEquals(cover.witness, [0, 1, 2, 3]);
    assertAlmostEquals(cover.radius, 6, 1e-12);
  });
});
